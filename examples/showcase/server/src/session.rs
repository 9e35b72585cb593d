//! A name in a cookie. It stands in for a real sign-in, and checks nothing.

use axum::http::header::{COOKIE, SET_COOKIE};
use axum::http::{HeaderMap, StatusCode};
use axum::response::IntoResponse;
use axum::routing::get;
use axum::{Json, Router};

const MAX_NAME: usize = 20;

pub fn router() -> Router {
    let read = async |headers: HeaderMap| Json(walker(&headers));
    let sign_out = async || [(SET_COOKIE, "walker=; Path=/; Max-Age=0")];
    Router::new().route("/session", get(read).post(sign_in).delete(sign_out))
}

pub fn walker(headers: &HeaderMap) -> Option<String> {
    let mut cookies = headers.get(COOKIE)?.to_str().ok()?.split("; ");
    cookies.find_map(|cookie| cookie.strip_prefix("walker=")).map(str::to_owned)
}

async fn sign_in(name: String) -> Result<impl IntoResponse, (StatusCode, &'static str)> {
    if !(1..=MAX_NAME).contains(&name.len())
        || !name.chars().all(|letter| letter.is_ascii_alphanumeric())
    {
        return Err((
            StatusCode::UNPROCESSABLE_ENTITY,
            "A name has up to 20 letters from A to Z, or digits.",
        ));
    }
    Ok([(SET_COOKIE, format!("walker={name}; Path=/; HttpOnly; SameSite=Lax"))])
}

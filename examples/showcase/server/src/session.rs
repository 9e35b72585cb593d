//! A name in a cookie. It stands in for a real sign-in, and checks nothing.

use axum::http::HeaderMap;
use axum::http::header::{COOKIE, SET_COOKIE};
use axum::response::IntoResponse;
use axum::routing::get;
use axum::{Json, Router};

use crate::{Refusal, refuse};

const MAX_NAME: usize = 30;

pub fn router() -> Router {
    let read = async |headers: HeaderMap| Json(walker(&headers));
    let sign_out = async || [(SET_COOKIE, "walker=; Path=/; Max-Age=0")];
    Router::new().route("/session", get(read).post(sign_in).delete(sign_out))
}

/// The name of the visitor who is signed in.
pub fn walker(headers: &HeaderMap) -> Option<String> {
    let mut cookies = headers.get(COOKIE)?.to_str().ok()?.split("; ");
    let name = cookies.find_map(|cookie| cookie.strip_prefix("walker="))?;
    Some(urlencoding::decode(name).ok()?.into_owned())
}

async fn sign_in(name: String) -> Result<impl IntoResponse, Refusal> {
    let name = name.trim();
    if !(1..=MAX_NAME).contains(&name.chars().count()) {
        return Err(refuse(format!("A name has from 1 to {MAX_NAME} characters.")));
    }
    // A cookie can't hold spaces, semicolons or accents, so the name is encoded.
    let name = urlencoding::encode(name);
    Ok([(SET_COOKIE, format!("walker={name}; Path=/; HttpOnly; SameSite=Lax"))])
}

//! Landscapes, drawn from their number.

use axum::Router;
use axum::extract::Path;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

pub fn router() -> Router {
    let picture = async |Path(number)| ([(CONTENT_TYPE, "image/svg+xml")], landscape(number));
    Router::new().route("/pictures/{number}", get(picture))
}

fn landscape(number: u8) -> String {
    let seed = f64::from(number);
    let hue = seed * 47.0 % 360.0;
    let ridge = |layer: f64| {
        let point = |step: u8| {
            let x = f64::from(step);
            let y = 130.0
                + layer * 50.0
                + 34.0 * (x * (1.9 - layer * 0.4) + seed * (layer + 2.0)).sin();
            format!("L{} {y:.0}", x * 60.0)
        };
        let (line, light) = ((0..=8).map(point).collect::<String>(), 58.0 - layer * 17.0);
        format!(r#"<path d="M0 300{line}V300z" fill="hsl({hue} 24% {light}%)"/>"#)
    };
    let (sun, ridges) = (60.0 + seed * 97.0 % 360.0, [0.0, 1.0, 2.0].map(ridge).concat());
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 480 300">
        <path d="M0 0H480V300H0z" fill="hsl({hue} 48% 86%)"/>
        <circle cx="{sun}" cy="70" r="28" fill="#fff8e1"/>{ridges}</svg>"##
    )
}

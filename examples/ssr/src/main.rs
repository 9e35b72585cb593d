#[cfg(target_arch = "wasm32")]
fn main() {
    sycamore::hydrate_to(|| ssr::shell(None), &sycamore::web::document());
}

#[cfg(not(target_arch = "wasm32"))]
#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let build = std::env::args().nth(1).ok_or("pass the folder that holds app.js")?;
    let port = std::env::var("PORT").map_or(Ok(0), |port| port.parse())?;
    let listener = tokio::net::TcpListener::bind(("127.0.0.1", port)).await?;
    let address = listener.local_addr()?;
    println!("Open http://{address}/");
    Ok(axum::serve(listener, ssr::server::router(build.as_ref(), address)).await?)
}

use std::io::ErrorKind;

use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let build = std::env::args().nth(1).ok_or("pass the folder that holds app.js")?;
    let listener = match std::env::var("PORT") {
        Ok(port) => TcpListener::bind(format!("127.0.0.1:{port}")).await?,
        Err(_) => match TcpListener::bind("127.0.0.1:8080").await {
            Err(error) if error.kind() == ErrorKind::AddrInUse => {
                TcpListener::bind("127.0.0.1:0").await?
            }
            usual => usual?,
        },
    };
    println!("The showcase is at http://{}/", listener.local_addr()?);
    Ok(axum::serve(listener, showcase_server::router(build.as_ref())).await?)
}

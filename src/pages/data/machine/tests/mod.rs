mod app;
mod properties;
mod server;

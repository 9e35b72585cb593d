//! Starts a page's load before the click.

mod preloader;
mod queue;
mod triggers;

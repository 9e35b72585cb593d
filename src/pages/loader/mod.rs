//! Holds a page back by fetching its data first, and building it only then.

mod component;
mod driver;
mod handle;
mod hooks;
mod host;
mod hydration;
mod load;
mod loaded;
mod preload;
mod server;

pub use component::{LoadedPage, LoadedPageProps};
pub use handle::{PageLoader, create_page_loader};
pub use loaded::Loaded;

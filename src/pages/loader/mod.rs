//! Holds a page back by fetching its data first, and building it only then.
//!
//! Imports run one way: `loaded`, `load`, `host`, `driver`, `handle`, and then all that adds a method
//! to a handle or shows a page.

mod component;
mod driver;
mod handle;
mod host;
mod hydration;
mod layouts;
mod live;
mod load;
mod loaded;
mod page_data;
mod page_identity;
mod preload;
mod refresh;
mod remount;
mod server;

pub use component::{LoadedPage, LoadedPageProps};
pub(super) use handle::visit_around;
pub use handle::{PageLoader, create_page_loader, use_page_loader};
pub use loaded::Loaded;
pub(super) use refresh::{Revalidation, outdate_loads};

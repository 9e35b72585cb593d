//! The loader, which fetches a page's data first and builds the page only when the data is there.
//!
//! Each of these modules imports only from those before it: `loaded`, `load`, `host`, `driver`,
//! `handle`, and then the modules that add methods to a handle or show a page.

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

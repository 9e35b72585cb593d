//! Lists that load as the reader scrolls.

mod backstop;
mod component;
mod driver;
mod guard;
mod list;
mod loader;
mod machine;
mod options;
mod place;
mod repeats;
mod sentinel;
mod tab_stop;
mod types;

pub use component::{InfiniteLoader, InfiniteLoaderProps};
pub use list::{InfiniteList, create_infinite_list, create_infinite_list_with};
pub use loader::{LoaderOptions, create_infinite_loader};
pub use options::ListOptions;
pub use types::{Batch, ListStatus};

#[cfg(test)]
mod properties;

//! A small cache around an async function, which pages share.

mod core;
mod handle;
mod keys;
mod request;
mod stale;
mod table;

pub use handle::{CacheOptions, LoadCache, create_load_cache};

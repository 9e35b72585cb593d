//! Holds a page back by building it off the document, and waiting for its loads.

mod component;
mod hydration;
mod kept_loads;
mod pages;
mod server;

pub use component::{Outlet, OutletProps};

//! The outlet, which builds the next page off the document, and shows it when its async tasks end.

mod component;
mod hydration;
mod kept_loads;
mod pages;
mod server;

pub use component::{Outlet, OutletProps};

//! Layouts that stay while their pages change.
//!
//! `answer` wraps an answer's page in a layout. `slot` is the place inside a layout, which is a `Host`
//! like that of `LoadedPage`. `stack` knows the layouts on screen, and has the loader show its pages in
//! the innermost slot.

mod answer;
mod layout;
mod slot;
mod stack;
mod titles;

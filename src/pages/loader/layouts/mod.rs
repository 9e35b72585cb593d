//! Layouts that stay while their pages change.
//!
//! `answer` wraps an answer's page in a layout. `slot` is the place of a layout's `children`, which
//! is a `Host` like that of `LoadedPage`. `stack` tracks the layouts on screen, and directs the
//! loader's pages to the innermost slot.

mod answer;
mod layout;
mod slot;
mod stack;
mod titles;

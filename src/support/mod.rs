//! Helpers that the rest of the crate builds on: Sycamore's internals, the DOM, scopes and timers.

pub(crate) mod alarm;
pub(crate) mod browser;
pub(crate) mod cell;
pub(crate) mod decimal;
pub(crate) mod internals;
pub(crate) mod keyboard;
pub(crate) mod markers;
pub(crate) mod reactive;
pub(crate) mod region;
pub(crate) mod spare_scopes;
pub(crate) mod stage;
pub(crate) mod stylesheet;
pub(crate) mod successor;
pub(crate) mod utf8;
pub(crate) mod values;
pub(crate) mod waiting;

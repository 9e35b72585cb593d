//! Drives the machine against models of the browser and of the app.

mod app;
mod browser;
mod properties;
mod rules;

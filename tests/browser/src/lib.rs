//! Drives real browsers over WebDriver, for the end-to-end tests and the benchmarks.

mod browser;
mod driver;
mod problems;
pub mod sites;
mod tab;

use std::path::PathBuf;
use std::str::FromStr;
use std::sync::LazyLock;

pub use browser::Browser;
pub use driver::{Engine, chromium_arguments};
pub use tab::Tab;
use tokio::runtime::Runtime;

static RUNTIME: LazyLock<Runtime> = LazyLock::new(|| Runtime::new().unwrap());

/// A folder that the scripts prepare, and name in an environment variable.
pub fn prepared(variable: &str) -> PathBuf {
    let cure = "run this through scripts/test or scripts/bench";
    std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set: {cure}")).into()
}

/// The number in an environment variable, or `default` if that isn't set.
pub fn number_in<T: FromStr>(variable: &str, default: T) -> T {
    let parse =
        |text: String| text.parse().unwrap_or_else(|_| panic!("{variable} must be a whole number"));
    std::env::var(variable).map_or(default, parse)
}

//! Drives real browsers over WebDriver, for the end-to-end tests and the benchmarks.

mod browser;
mod driver;
pub mod sites;
mod tab;

use std::path::PathBuf;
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

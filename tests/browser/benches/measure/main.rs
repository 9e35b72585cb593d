//! The measurements that need a browser. `scripts/bench` builds the apps, and names the parts.

mod bar;
mod blocked;
mod navigation;
mod site;
mod tools;

use browser_tests::{Browser, Engine, chromium_arguments};
use serde_json::json;

fn main() {
    let parts = std::env::args().nth(1).unwrap_or_default();
    let browser = Browser::start(Engine::Chromium);
    let version = browser.new_tab().devtools("Browser.getVersion", json!({}));
    println!("\n{}", version["product"].as_str().unwrap());
    for part in parts.split_whitespace() {
        match part {
            "bar" => {
                bar::main_thread(&browser);
                bar::delay(&browser);
                blocked::measure(&tracing_browser());
            }
            "navigation" => {
                navigation::speed(&browser);
                navigation::memory(&browser);
            }
            _ => {}
        }
    }
}

/// Capturing frames is slow, so it gets a browser of its own.
fn tracing_browser() -> Browser {
    let categories = "blink.user_timing,disabled-by-default-devtools.screenshot";
    let capabilities = json!({
        "goog:loggingPrefs": { "performance": "ALL" },
        "goog:chromeOptions": {
            "args": chromium_arguments(),
            "perfLoggingPrefs": { "traceCategories": categories },
        },
    });
    Browser::with_capabilities(Engine::Chromium, capabilities)
}

//! The measurements that need a browser. `scripts/bench` builds the apps, and names the parts.

mod bar;
mod blocked;
mod click;
mod hydration;
mod in_view;
mod infinite;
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
                blocked::measure(&logging_browser());
            }
            "navigation" => {
                navigation::speed(&browser);
                navigation::layouts(&browser);
                navigation::memory(&browser);
            }
            "queue" => {
                navigation::queue(&browser);
            }
            "click" => {
                click::measure(&browser);
                click::back(&browser);
            }
            "hydration" => {
                hydration::measure(&browser);
                hydration::replacement(&browser);
            }
            "in-view" => in_view::measure(&browser),
            "infinite" => {
                infinite::measure(&browser);
                infinite::scroll_steps(&browser);
            }
            _ => {}
        }
    }
}

/// Its log holds the frames of a screencast. Keeping a log would slow the other measurements.
fn logging_browser() -> Browser {
    let capabilities = json!({
        "goog:loggingPrefs": { "performance": "ALL" },
        "goog:chromeOptions": { "args": chromium_arguments() },
    });
    Browser::with_capabilities(Engine::Chromium, capabilities)
}

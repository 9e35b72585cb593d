//! What the server writes to its standard error. A test reads that by running itself in a child process.
#![cfg(not(target_arch = "wasm32"))]

use std::process::Command;

use sycamore_loading_bar::Loaded;

#[test]
fn a_debug_build_says_that_a_redirect_drops_its_data() {
    const NAME: &str = "a_debug_build_says_that_a_redirect_drops_its_data";
    if std::env::var_os(NAME).is_some() {
        let _ = Loaded::redirect("/").with_data("Saved");
        let _ = Loaded::page(Default::default).with_data("Saved");
        return;
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    let output = child.args([NAME, "--nocapture"]).env(NAME, "child").output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    let count = errors.matches("a redirect drops its data").count();
    assert_eq!(count, usize::from(cfg!(debug_assertions)), "{errors}");
}

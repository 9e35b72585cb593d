use browser_tests::{Tab, prepared, sites};
use serde_json::json;

const HEADING: &str = "document.querySelector('h1')?.textContent";

#[track_caller]
pub fn assert_accessible(tab: &Tab) {
    let axe = prepared("NPM_PACKAGES").join("axe-core/node_modules/axe-core/axe.min.js");
    if tab.get("!window.axe") == true {
        tab.run(&std::fs::read_to_string(axe).unwrap());
    }
    let violations = "(await axe.run()).violations.map((v) => [v.id, v.nodes.map((n) => n.html)])";
    assert_eq!(tab.get(violations), json!([]));
}

browser_tests! {
    fn the_bar_alone_follows_a_request_on_the_stock_router(tab) {
        tab.visit(&sites::serve_example("bar-alone"));
        tab.expect(HEADING, "Home");
        tab.click("[href='/report']");
        let cycle = ["loading", "doneLoading", "cleanupLoading", "waiting"];
        tab.expect(&format!("[{HEADING}, logged('bar:')]"), json!(["Report", cycle]));
    }
}

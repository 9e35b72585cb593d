//! What earlier releases stored still restores. The values were read from Chromium, after the
//! fixture of commit e0c8cdb had been scrolled to 1234 px at this origin and address.

use browser_tests::{Tab, sites};
use serde_json::{Value, json};

fn assert_restores(tab: &Tab, positions: &str, entry: Value) {
    sites::at_fixed_origin(|origin| {
        tab.visit(&format!("{origin}/outside"));
        tab.run(&format!("sessionStorage['sycamore-loading-bar:scroll'] = '{positions}'"));
        tab.run(&format!("window.name = JSON.stringify({entry})"));
        tab.visit(&format!("{origin}/caf%C3%A9?q=1#part"));
        tab.expect("[heading(), scrollY]", json!(["coffee", 1234]));
    });
}

browser_tests! {
    fn version_1_restores_by_its_stamp(tab) {
        let state = json!({ "sycamore-loading-bar": [1, 1770654386, 6] });
        assert_restores(tab, "1,1666699900,0,640,105740477,0,1234", json!({ "hideNavigationApi": true, "state": state }));
    }

    fn version_1_restores_by_its_key_in_the_navigation_api(tab) {
        assert_restores(tab, "1,1442097691,0,640,1636344664,0,1234", json!({ "entryKey": "b43770b0-2cb4-4963-adb3-6e3754985e47" }));
    }
}

use browser_tests::Tab;
use fantoccini::key::Key;
use serde_json::json;

use crate::steps::Steps;

const FIELDS: &str = "<input name=q value='é &amp;+=%😀'><input name=action value=1><input name=q value=2>
    <textarea name=text>a&#10;b</textarea><input type=checkbox name=off><input name=disabled disabled>
    <select name=many multiple><option selected>x<option selected>y</select><input type=file name=file>
    <input type=hidden name=_charset_><button name=other value=no>Other</button>";

/// Controls with these names hide members of their form.
const HIDING_NAMES: [&str; 7] =
    ["getAttribute", "closest", "matches", "cloneNode", "method", "target", "elements"];

fn submit(tab: &Tab, html: &str) {
    tab.run(&format!("offer(`{html}`); window.same = true"));
    tab.click("#send");
}

browser_tests! {
    fn the_url_is_the_one_that_the_browser_makes(tab) {
        for form in [
            format!("<form action='/b?old#part'>{FIELDS}<button id=send name=go value=yes>Go</button></form>"),
            "<form method=post action=/no><input name=q value=1><button id=send formmethod=GET formaction=c>Go</button></form>".into(),
            format!("<form action='/b'>{}<button id=send>Go</button></form>", HIDING_NAMES.map(|name| format!("<input name={name} value=1>")).concat()),
            "<form action='/b'><input name=q value=disable><button id=send name=go value=yes>Go</button></form>".into(),
            "<form id=far method=other></form><button id=send form=far>Go</button>".into(),
        ] {
            let mut addresses = Vec::new();
            for forms in [false, true] {
                tab.open_with("/app/short/a?old", json!({ "forms": forms }));
                tab.run("document.onsubmit = ({ submitter }) => { submitter.disabled = Boolean($('[value=disable]')) }");
                submit(tab, &form.replace("'/b", "'/app/b"));
                tab.expect("[window.ready, Boolean(window.same), location.search != '?old']", [true, forms, true]);
                addresses.push(tab.get("location.href"));
            }
            assert_eq!(addresses[0], addresses[1]);
        }
    }

    fn a_search_is_a_navigation_with_the_attributes_of_links(tab) {
        tab.open_with("/a", json!({ "forms": true }));
        let length = tab.get("history.length");
        tab.run("offer('<form action=/slow/b data-nav-keep data-nav-replace><input id=q name=q></form>'); await scrollAndSettle(500)");
        tab.click("#q");
        tab.press('x');
        tab.press(Key::Enter);
        tab.expect("[logged('nav:').at(-1), barState()]", ["Form /a /slow/b?q=x", "loading"]);
        tab.release("b");
        tab.rests_on("b", "/slow/b?q=x");
        tab.still("[scrollY, history.length, document.activeElement.id]", json!([500, length, "q"]));
        tab.follow("/slow/c");
        tab.run("offer('<form action=/d></form>'); $('form').requestSubmit()");
        tab.release("c");
        tab.rests_on("c", "/slow/c");
    }

    fn other_forms_are_left_alone(tab) {
        tab.open_with("/app/a", json!({ "forms": true }));
        tab.run("addEventListener('submit', (event) => (log(`taken:${event.defaultPrevented}`), event.preventDefault()))");
        for (form, button) in [
            ("method=POST", ""),
            ("method=dialog", ""),
            ("", "formmethod=post"),
            ("target=_blank", ""),
            ("", "formtarget=frame"),
            ("action=/outside", ""),
            ("rel=external", ""),
            ("accept-charset=latin1", ""),
            ("", "data-nav-reload"),
        ] {
            tab.forget_events();
            submit(tab, &format!("<form {form}><button id=send name=q {button}>Go</button></form>"));
            tab.expect("events", ["taken:false"]);
        }
        tab.run("offer('<form action=b><button id=send>Go</button></form>'); $('form').onsubmit = () => false");
        tab.click("#send");
        tab.still("address()", "/app/a");
    }

    fn the_same_search_loads_again_and_controls_hide_no_attribute(tab) {
        tab.open_with("/a", json!({ "forms": true }));
        let controls = HIDING_NAMES.map(|name| format!("<input type=hidden name={name}>")).concat();
        tab.run(&format!("offer('<div data-nav-keep><form action=/slow/b data-nav-replace>{controls}<button id=send>Go</button><a id=link href=/c>link</a></form></div>'); await scrollAndSettle(500)"));
        let length = tab.get("history.length");
        for builds in [2, 3] {
            tab.click("#send");
            tab.release("b");
            tab.expect("[logged('built:').length, history.length, scrollY]", json!([builds, length, 500]));
        }
        tab.click("#link");
        tab.expect("[heading(), history.length, scrollY]", json!(["c", length, 500]));
    }
}

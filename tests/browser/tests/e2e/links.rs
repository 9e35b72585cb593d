use browser_tests::{Tab, sites};
use fantoccini::key::Key;
use serde_json::json;

use crate::steps::Steps;

/// Notes whether the app took each click, and then keeps the browser from acting on it.
fn intercept_clicks(tab: &Tab) {
    tab.run(
        "for (const type of ['click', 'auxclick']) addEventListener(type, (event) => {
            log(`taken:${event.defaultPrevented}`);
            event.preventDefault();
        })",
    );
}

#[track_caller]
fn assert_left_to_browser(tab: &Tab, case: &str) {
    tab.wait("logged('taken:').length");
    let state = tab.get("frames2().then(() => [logged('taken:'), logged('nav:'), logged('bar:')])");
    assert_eq!(state, json!([["false"], [], []]), "{case}");
    tab.forget_events();
}

browser_tests! {
    fn links_that_are_not_the_apps_are_left_to_the_browser(tab) {
        tab.open("/app/");
        intercept_clicks(tab);
        tab.forget_events();
        let other = format!("<a id=link href='{}/app/a'>x</a>", *sites::OTHER_ORIGIN);
        for html in [
            "<a id=link href='mailto:a@example.com'>x</a>",
            "<a id=link href='tel:1'>x</a>",
            "<a id=link href='${URL.createObjectURL(new Blob())}'>x</a>",
            &other,
            "<a id=link href='/a'>x</a>",
            "<a id=link href='/apple'>x</a>",
            "<a id=link href='a' download>x</a>",
            "<a id=link href='a' target=_BLANK>x</a>",
            "<a id=link href='a' target=frame>x</a>",
            "<base target=_blank><a id=link href='a'>x</a>",
            "<a id=link href='a' rel='noopener EXTERNAL'>x</a>",
            "<a id=link href='a' data-nav-reload>x</a>",
            "<a id=link href='http://['>x</a>",
            "<a id=link>x</a>",
            "<p contenteditable><a id=link href='a'>x</a></p>",
        ] {
            tab.run(&format!("offer(`{html}`)"));
            tab.click("#link");
            assert_left_to_browser(tab, html);
        }
    }

    fn modified_clicks_are_left_to_the_browser(tab) {
        tab.open("/");
        intercept_clicks(tab);
        tab.run("offer('<a id=link href=/a>link</a>')");
        tab.forget_events();
        for key in [Key::Control, Key::Shift, Key::Alt, Key::Meta] {
            tab.press_mouse("#link", 0, Some(key.into()));
            assert_left_to_browser(tab, &format!("{key:?}"));
        }
    }

    #[skip(WebKit; "its driver presses the middle button, but releases the left")]
    fn middle_clicks_are_left_to_the_browser(tab) {
        tab.open("/");
        intercept_clicks(tab);
        tab.run("offer('<a id=link href=/a>link</a>')");
        tab.forget_events();
        tab.press_mouse("#link", 1, None);
        assert_left_to_browser(tab, "the middle button");
    }

    fn a_prevented_click_is_no_navigation(tab) {
        tab.open("/");
        tab.run("offer('<a id=link href=/a>link</a>'); $('#link').onclick = () => false");
        tab.click("#link");
        tab.still("[address(), logged('nav:')]", json!(["/", ["none"]]));
    }

    fn unusual_links_are_navigations(tab) {
        tab.open_with("/", json!({ "portal": true }));
        let shape = "<rect id=link width=40 height=40 />";
        for (name, html) in [
            ("svg", format!("<svg><a href=/svg>{shape}</a></svg>")),
            ("xlink", format!("<svg><a xlink:href=/xlink>{shape}</a></svg>")),
            ("icon", format!("<a href=/icon><svg width=40 height=40>{shape}</svg></a>")),
            ("self", "<a id=link href=/self target=_SELF>link</a>".into()),
            ("unflagged", "<p data-nav-reload><a id=link href=/unflagged data-nav-reload=false>link</a>".into()),
        ] {
            tab.run(&format!("offer(`{html}`)"));
            tab.press_mouse("#link", 0, None);
            tab.rests_on(name, &format!("/{name}"));
        }
        tab.run("offer('<span id=host></span>'); $('#host').attachShadow({ mode: 'open' }).innerHTML = '<a href=/shadow>link</a>'");
        tab.press_mouse("#host", 0, None);
        tab.rests_on("shadow", "/shadow");
        tab.click("#in-portal");
        tab.rests_on("portal", "/portal");
        tab.run("offer('<a id=link href=/keyboard>link</a>'); $('#link').focus()");
        tab.press(Key::Enter);
        tab.rests_on("keyboard", "/keyboard");
        tab.expect("logged('nav:').filter((event) => event.startsWith('Link')).length", 8);
    }

    fn addresses_find_their_route_and_keep_query_and_hash(tab) {
        tab.open("/short/start");
        for (href, heading, address) in [
            ("../a", "a", "/a"),
            ("/?x=1", "home", "/?x=1"),
            ("/a?next=/b/c#d", "a", "/a?next=/b/c#d"),
            ("/caf%C3%A9", "coffee", "/caf%C3%A9"),
            ("/a/", "a", "/a/"),
            ("/café", "coffee", "/caf%C3%A9"),
            ("/100%", "100%", "/100%"),
        ] {
            tab.follow(href);
            tab.rests_on(heading, address);
        }
        tab.expect("logged('nav:').filter((event) => event.startsWith('Link')).length", 7);
        tab.open("/caf%C3%A9");
        tab.rests_on("coffee", "/caf%C3%A9");
    }

    fn a_base_is_honoured(tab) {
        tab.open("/app/short/start");
        tab.rests_on("start", "/app/short/start");
        tab.follow("app?q=1");
        tab.rests_on("app", "/app/app?q=1");
        tab.command("goto", "./");
        tab.rests_on("home", "/app/");
        tab.command("navigate", "/app/b");
        tab.rests_on("b", "/app/b");
        tab.expect_log("page", &["/short/start", "/app?q=1", "/", "/b"]);
    }

    fn a_relative_link_on_the_old_page_keeps_its_meaning(tab) {
        tab.open("/short/start");
        tab.follow("/slow/a");
        tab.loading("a");
        tab.follow("next");
        tab.rests_on("next", "/short/next");
    }

    fn the_current_url_and_hashes_are_no_navigation(tab) {
        tab.open_with("/a", json!({ "hash": true }));
        let length = tab.get("history.length");
        tab.follow("/a");
        tab.still("history.length", length);
        tab.follow("#part");
        tab.wait("Math.abs($('#part').getBoundingClientRect().top) < 1 && $(':target')");
        tab.expect("logged('hash:').at(-1)", "#part");
        tab.expect("logged('page:').at(-1)", "/a#part");
        tab.follow("#");
        tab.expect("scrollY", 0);
        tab.command("goto", "#part");
        tab.wait("scrollY > 1000");
        tab.follow("/a");
        tab.expect("[scrollY, address(), logged('hash:').at(-1)]", json!([0, "/a", ""]));
        tab.still_log("nav", &["none"]);
        tab.still_log("built", &["a"]);
    }

    fn links_and_goto_can_replace_the_entry_or_load_in_full(tab) {
        tab.open("/");
        tab.follow("/a");
        tab.follow_with("/b", "data-nav-replace");
        tab.rests_on("b", "/b");
        tab.run("history.back()");
        tab.rests_on("home", "/");
        let in_full = |heading: &str, address: &str, go: &dyn Fn()| {
            tab.run("window.old = true");
            go();
            tab.wait("window.ready && !window.old");
            tab.rests_on(heading, address);
        };
        in_full("c", "/c", &|| tab.follow_with("/c", "data-nav-reload"));
        in_full("d", "/d", &|| tab.command("goto", "/d reload"));
        in_full("d", "/d#part", &|| tab.command("goto", "#part reload"));
        in_full("e", "/e", &|| tab.command("goto", &format!("{}/e", *sites::OTHER_ORIGIN)));
    }
}

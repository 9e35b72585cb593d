use browser_tests::Tab;
use fantoccini::key::Key;
use serde_json::json;

use crate::steps::Steps;

fn open(tab: &Tab, path: &str) {
    tab.open_with(path, json!({ "preload": true }));
    tab.forget_events();
}

/// Returns once the pointer has rested on a new link for long enough.
fn rest_on(tab: &Tab, html: &str) {
    tab.hover("#first");
    tab.run(&format!(
        "offer(`{html}`); $('#link').addEventListener('pointerover', () => setTimeout(log, 20, 'rested:'), {{ once: true }})"
    ));
    tab.hover("#link");
    tab.wait("logged('rested:').length");
    tab.run("window.events = events.filter((event) => event != 'rested:')");
}

browser_tests! {
    fn a_click_joins_the_load_that_a_hover_began_unseen(tab) {
        open(tab, "/");
        rest_on(tab, "<a id=link href=/held/a>link</a>");
        tab.loading("a");
        tab.still("[events, address()]", json!([["load:/held/a"], "/"]));
        tab.click("#link");
        tab.expect("barState()", "loading");
        tab.release("a");
        tab.rests_on("a", "/held/a");
        tab.still_log("load", &["/held/a"]);
    }

    fn a_result_is_used_once_and_shows_no_bar(tab) {
        open(tab, "/");
        tab.command("preload", "slow/a");
        tab.release("a");
        tab.still("events", ["load:/slow/a"]);
        tab.command("goto", "/slow/a");
        tab.rests_on("a", "/slow/a");
        tab.still("[logged('bar:'), logged('mounted:'), timers.size]", json!([[], ["a true"], 0]));
        tab.command("goto", "/");
        tab.command("goto", "/slow/a");
        tab.expect_log("load", &["/slow/a", "/", "/slow/a"]);
    }

    fn the_keyboard_and_a_touch_preload_too(tab) {
        open(tab, "/short/a");
        tab.run("offer('<a id=link href=/slow/b>link</a>'); $('#layout-input').focus()");
        tab.press(Key::Tab);
        tab.loading("b");
        // No driver here has a touch screen.
        tab.run("$('#link').href = '/slow/c'; $('#link').dispatchEvent(new PointerEvent('pointerdown', { pointerType: 'touch', bubbles: true }))");
        tab.loading("c");
    }

    fn a_redirect_waits_for_the_click(tab) {
        tab.open_with("/", json!({ "open": ["check"] }));
        for (when, name) in [("await", "a"), ("resource", "b")] {
            let url = format!("/redirect/{when}/goto/{name}");
            tab.forget_events();
            tab.command("preload", &url);
            tab.still("events", [format!("load:{url}"), "redirecting:".to_owned()]);
            tab.command("goto", &url);
            tab.rests_on(name, &format!("/{name}"));
            tab.still_log("load", &[&url, &format!("/{name}")]);
        }
    }

    fn it_skips_what_it_should(tab) {
        open(tab, "/a");
        for html in [
            "<a id=link href=/b target=_blank>link</a>",
            "<a id=link href=/b download>link</a>",
            "<a id=link href=/b data-nav-reload>link</a>",
            "<a id=link href=mailto:a@example.com>link</a>",
            "<a id=link href=/a#part>link</a>",
            "<p data-nav-preload=false><a id=link href=/b>link</a></p>",
        ] {
            rest_on(tab, html);
            tab.still_log("load", &[]);
        }
        rest_on(tab, "<p data-nav-preload=false><a id=link href=/b data-nav-preload>link</a></p>");
        tab.expect_log("load", &["/b"]);
        tab.run("Object.defineProperty(navigator, 'connection', { value: { saveData: true } })");
        rest_on(tab, "<a id=link href=/c>link</a>");
        tab.still_log("load", &["/b"]);
    }

    fn a_navigation_a_refresh_a_call_and_time_drop_the_results(tab) {
        tab.open_with("/a", json!({ "open": ["b"] }));
        let drops: [&dyn Fn(); 4] = [
            &|| tab.command("goto", "/c"),
            &|| tab.command("refresh", ""),
            &|| tab.command("forget_preloads", ""),
            &|| tab.run("const now = performance.now.bind(performance); performance.now = () => now() + 10_000"),
        ];
        for drop_them in drops {
            tab.forget_events();
            tab.command("preload", "/slow/b");
            drop_them();
            tab.command("goto", "/slow/b");
            tab.rests_on("b", "/slow/b");
            tab.expect("logged('load:/slow/b').length", 2);
            tab.command("goto", "/a");
        }
    }

    fn a_sweep_over_a_thousand_links_keeps_loads_bounded(tab) {
        open(tab, "/");
        tab.run("offer([...Array(1000).keys()].map((n) => `<a href=/held/${n}></a>`).join(''));
            window.sweep = async (type) => {
                for (const link of $('#corner').children) await link.dispatchEvent(new PointerEvent(type, { bubbles: true }));
            };
            await sweep('pointerover')");
        tab.expect_log("load", &["/held/999"]);
        tab.run("await sweep('pointerdown')");
        tab.still("gates.size", 3);
        tab.run("settings.open = { includes: () => true }; [...gates.keys()].forEach(release); await sweep('pointerdown')");
        tab.still("logged('load:').length - logged('load-ended:').length", 8);
    }

    fn a_link_is_preloaded_as_it_comes_on_screen(tab) {
        tab.open("/cards/a");
        tab.still("gates.has('seen')", false);
        tab.run("$('#card').scrollIntoView()");
        tab.release("seen");
        tab.click("#card a");
        tab.rests_on("seen", "/slow/seen");
    }

    fn a_preload_steers_nothing_through_the_apps_handle_and_reads_its_own_address(tab) {
        open(tab, "/a?id=old");
        tab.command("preload", "/steering/b?id=new");
        tab.loading("b");
        tab.run("await frames2()");
        tab.release("b");
        tab.still("events", ["load:/steering/b?id=new", r#"param:Some("new")"#]);
        tab.command("goto", "/steering/b?id=new");
        tab.rests_on("steered", "/steered");
    }

    fn the_link_under_the_pointer_is_preloaded_again_after_a_navigation(tab) {
        open(tab, "/");
        rest_on(tab, "<a id=link href=/slow/1>Next</a>");
        tab.click("#link");
        tab.run("$('#link').href = '/slow/2'");
        tab.release("1");
        tab.loading("2");
    }

    fn a_link_that_the_pointer_has_left_makes_way_and_one_can_wait_for_the_press(tab) {
        open(tab, "/");
        tab.command("preload", "/slow/asked");
        for name in ["a", "b", "c"] {
            rest_on(tab, &format!("<a id=link href=/slow/{name}>link</a>"));
            tab.loading(name);
        }
        tab.expect_log("dropped", &["a", "b"]);
        rest_on(tab, "<p data-nav-preload=press><a id=link href=/slow/d>link</a></p>");
        tab.run("$('#link').focus()");
        tab.still("gates.has('d')", false);
        tab.run("$('#link').onclick = () => false");
        tab.click("#link");
        tab.loading("d");
    }

    fn the_link_that_takes_the_place_of_a_clicked_one_under_the_pointer_is_preloaded(tab) {
        tab.open_with("/next/1", json!({ "preload": true }));
        for number in 2..5 {
            tab.click_over("#next");
            tab.expect("heading()", number.to_string());
            tab.expect("logged('load:').at(-1)", format!("/next/{}", number + 1));
        }
    }
}

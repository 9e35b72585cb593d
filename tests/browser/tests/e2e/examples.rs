use browser_tests::{Tab, prepared, sites};
use fantoccini::key::Key;
use serde_json::json;

use crate::steps::Steps;

const HEADING: &str = "document.querySelector('h1')?.textContent";
const BAR: &str = "document.querySelector('.loading-bar').dataset.state";

#[track_caller]
pub fn assert_accessible(tab: &Tab) {
    let axe = prepared("NPM_PACKAGES").join("axe-core/node_modules/axe-core/axe.min.js");
    if tab.get("!window.axe") == true {
        tab.run(&std::fs::read_to_string(axe).unwrap());
    }
    let violations = "(await axe.run()).violations.map((v) => [v.id, v.nodes.map((n) => n.html)])";
    assert_eq!(tab.get(violations), json!([]));
}

/// Holds back the page's requests until `proceed()`.
fn pause_requests(tab: &Tab) {
    tab.run(
        "const [send, waiting] = [window.fetch.bind(window), []];
        window.proceed = () => waiting.splice(0).map((go) => go()).length;
        window.fetch = (request) => new Promise((go) => waiting.push(go)).then(() => send(request))",
    );
}

fn open_showcase(tab: &Tab, path: &str) {
    tab.visit(&format!("{}{path}", *sites::SHOWCASE));
    slide_to_end(tab, "#latency", Key::Home);
    // A driver refuses to click while a transition covers the page.
    tab.click("#fade");
    tab.run("window.$ = (selector) => document.querySelector(selector)");
    tab.watch_console();
}

fn slide_to_end(tab: &Tab, slider: &str, key: Key) {
    tab.click(slider);
    tab.press(key);
}

browser_tests! {
    fn the_showcase_loads_fails_and_redirects_accessibly(tab) {
        open_showcase(tab, "/");
        assert_accessible(tab);
        tab.click("#preload");
        pause_requests(tab);
        let mut old = "Pick a trail";
        for (id, requests, heading) in [("ridge", 1, "Long Ridge"), ("ford", 1, "This trail is closed"), ("quarry", 2, "Long Ridge")] {
            tab.click("#forget");
            tab.click(&format!("nav [href$={id}]"));
            let message = format!("On the way to /trails/{id}…");
            tab.expect(&format!("[{HEADING}, {BAR}, $('.message').textContent]"), [old, "loading", &message]);
            tab.expect("$('[data-nav-pending]').pathname", format!("/trails/{id}"));
            assert_accessible(tab);
            for _ in 0..requests {
                tab.wait("proceed()");
            }
            tab.expect(&format!("[{HEADING}, {BAR}, $('.message').textContent]"), [heading, "waiting", ""]);
            assert_accessible(tab);
            old = heading;
        }
        tab.expect("$('[aria-current]').textContent", "Slow");
    }

    fn the_showcase_preloads_and_caches(tab) {
        open_showcase(tab, "/");
        pause_requests(tab);
        tab.hover("nav [href$=ridge]");
        tab.wait("proceed()");
        for (href, heading) in [("/trails/ridge", "Long Ridge"), ("/", "Pick a trail"), ("/trails/ridge", "Long Ridge")] {
            tab.click(&format!("header [href='{href}']"));
            tab.expect(HEADING, heading);
        }
    }

    fn the_showcase_searches_guards_and_uploads(tab) {
        open_showcase(tab, "/");
        tab.click("#q");
        tab.press('y');
        tab.press(Key::Enter);
        tab.expect(&format!("[{HEADING}, $('#results')?.children.length]"), json!(["Walks like “y”", 10]));
        assert_accessible(tab);

        tab.click("nav [href='/notes']");
        pause_requests(tab);
        tab.run("scrollTo(0, 1e6)");
        tab.click("#upload");
        for percent in (0..100).step_by(10) {
            tab.expect("$('.loading-bar').getAttribute('aria-valuenow')", percent.to_string());
            tab.wait("proceed()");
        }
        tab.run("scrollTo(0, 0)");
        tab.click("#note");
        tab.press('x');
        tab.click(".brand");
        tab.wait("$('dialog').open");
        assert_accessible(tab);
        tab.click("#stay");
        tab.click(".brand");
        tab.click("#discard");
        tab.expect(HEADING, "Pick a trail");
    }

    fn the_showcases_delay_control_is_live(tab) {
        open_showcase(tab, "/");
        pause_requests(tab);
        slide_to_end(tab, "#delay", Key::End);
        tab.run("window.start = performance.now()");
        tab.click("nav [href$=meadow]");
        tab.expect(BAR, "loading");
        assert!(tab.number("performance.now() - start") >= 2000.0);
    }

    fn the_scenery_loads_and_reacts_as_the_reader_scrolls(tab) {
        open_showcase(tab, "/scenery");
        let pictures = "[...document.images].filter((image) => image.naturalWidth).map((image) => image.alt)";
        tab.wait("$('.waymarks li .tag')");
        tab.still(&format!("[$('.banner').dataset.shown, {pictures}.length < 8]"), json!(["false", true]));
        tab.run("$('.waymarks').scrollIntoView({ block: 'center' }); $('.waymarks').scrollTop = 9999");
        tab.wait("$('#furthest').textContent.includes('40')");
        tab.run("scrollTo(0, 99999)");
        tab.wait(&format!("{pictures}.includes('Hills, view 24') && $('.banner').dataset.shown == 'true'"));
        tab.wait("$('figure:last-child [data-reveal=from-below]')");
        tab.run("scrollBy(0, -1500)");
        tab.wait("$('[data-reveal=from-above]') && !$('[data-reveal=from-below]')");
        tab.wait("document.getAnimations().length == 0");
        assert_accessible(tab);
    }

    fn the_logbook_searches_fails_and_survives_back(tab) {
        open_showcase(tab, "/");
        tab.click("#preload");
        tab.run("const send = fetch.bind(window); window.requests = 0; window.fetch = (r) => (window.requests++, send(r))");
        tab.click("nav [href='/logbook']");
        for loaded in 1..=6 {
            tab.expect("$('#loaded')?.textContent", (loaded * 50).to_string());
            tab.run("scrollTo(0, 1e6)");
        }
        tab.expect("$('#loaded').textContent", "350");
        tab.run("scrollTo(0, 8800)");
        tab.wait("!$(`[href='/logbook/1'], [href='/logbook/350']`)");
        tab.run("window.middle = () => document.elementFromPoint(400, 350).closest('a')");
        tab.wait("middle()");
        // The list corrects the scroll once that has been still for ten frames.
        tab.run("for (let frame = 0; frame < 14; frame++) await new Promise(requestAnimationFrame); window.href = middle().pathname; middle().id = 'chosen'");
        let scrolled = tab.get("scrollY");
        tab.click("#chosen");
        tab.wait("$('.tag')?.textContent == href.replace('/logbook/', 'Walk ')");
        tab.run("history.back()");
        tab.wait("middle()?.pathname == href");
        tab.still("[scrollY, requests, $('#loaded').textContent]", json!([scrolled, 8, "350"]));
        assert_accessible(tab);

        tab.click("#failing");
        tab.click("#term");
        tab.press('y');
        tab.expect("$('.infinite-loader').textContent", "Loading failed.Retry");
        tab.click("#failing");
        tab.click(".infinite-loader button");
        tab.wait("$('.walks li') && [...document.querySelectorAll('.walks li')].every((row) => row.textContent.includes('y'))");
    }

    fn the_bar_alone_follows_a_request_on_the_stock_router(tab) {
        tab.visit(&sites::serve_example("bar-alone"));
        tab.expect(HEADING, "Home");
        tab.click("[href='/report']");
        let cycle = ["loading", "doneLoading", "cleanupLoading", "waiting"];
        tab.expect(&format!("[{HEADING}, logged('bar:')]"), json!(["Report", cycle]));
    }

    fn the_showcase_saves_searches_and_retries_in_place(tab) {
        open_showcase(tab, "/trails/meadow");
        tab.click("#tip");
        tab.run("window.field = $('#tip'); window.tips = $('#tips').children.length");
        for key in ['a', Key::Enter.into(), 'b'] {
            tab.press(key);
        }
        tab.expect("[$('#tips').children.length > tips, document.activeElement == field, field.value]", json!([true, true, "b"]));
        assert_accessible(tab);

        tab.click("nav [href$=ford]");
        tab.click("#dry");
        tab.click("#retry");
        tab.expect(HEADING, "Mill Ford");

        open_showcase(tab, "/search?q=mist");
        tab.click("#q");
        tab.run("window.field = $('#q')");
        tab.press('y');
        tab.press(Key::Enter);
        tab.expect("[document.title, document.activeElement == field]", json!(["Walks like “misty” · Waymarks", true]));
    }

    fn the_showcase_aborts_the_request_of_a_load_or_a_cache_that_is_dropped(tab) {
        open_showcase(tab, "/");
        tab.click("#preload");
        pause_requests(tab);
        tab.run("const send = fetch; window.signals = []; window.fetch = (request) => (signals.push(request.signal), send(request))");
        for (requests, control) in [(1, "nav [href$=ridge]"), (2, ".search button"), (3, "nav [href$=meadow]")] {
            tab.click(control);
            tab.expect("signals.length", requests);
        }
        tab.wait("proceed()");
        tab.expect(HEADING, "Meadow Loop");
        tab.still("signals.map((signal) => signal.aborted)", [true, true, false]);
    }

    fn the_showcase_signs_in_refuses_a_tip_and_signs_out(tab) {
        open_showcase(tab, "/trails/meadow");
        tab.wait("$('#tip')");
        tab.click("#sign-in");
        tab.type_into("#name", &format!("Ada{}", Key::Enter));
        tab.expect(&format!("[{HEADING}, $('.account').textContent]"), ["Meadow Loop", "Ada Sign out"]);
        tab.type_into("#tip", &format!("x://{}", Key::Enter));
        tab.expect("[$('[role=alert]')?.textContent, $('#tip').value]", ["A tip can't hold a link.", "x://"]);
        assert_accessible(tab);
        tab.type_into("#tip", &format!("{}{}", Key::Backspace, Key::Enter));
        tab.wait("$('#tips').textContent.includes('x:/ (Ada)') && !$('[role=alert]')");
        tab.click("#sign-out");
        tab.wait("$('#sign-in')");
    }

    fn back_to_a_trail_past_its_age_shows_it_with_no_bar_and_with_the_draft(tab) {
        open_showcase(tab, "/trails/meadow");
        tab.type_into("#tip", "half");
        tab.click(".brand");
        tab.expect(HEADING, "Pick a trail");
        pause_requests(tab);
        tab.run("const now = Date.now; window.Date.now = () => now() + 31_000; history.back()");
        tab.expect(&format!("[{HEADING}, {BAR}, $('#tip')?.value]"), ["Meadow Loop", "waiting", "half"]);
        tab.wait("proceed()");
    }
}

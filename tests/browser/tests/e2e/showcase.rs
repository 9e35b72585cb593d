//! The showcase's pages and its frame. What it saves is tested in `showcase_writes`.

use browser_tests::{Tab, sites};
use fantoccini::key::Key;
use serde_json::json;

use crate::examples::assert_accessible;
use crate::steps::Steps;

pub const HEADING: &str = "document.querySelector('h1')?.textContent";
pub const BAR: &str = "document.querySelector('.loading-bar').dataset.state";

/// Holds back the page's requests until `proceed()` lets the waiting ones go, or `unpause()` all.
pub fn pause_requests(tab: &Tab) {
    tab.run(
        "const [send, waiting] = [window.fetch.bind(window), []];
        window.proceed = () => waiting.splice(0).map((go) => go()).length;
        window.unpause = () => (window.fetch = send, proceed());
        window.fetch = (request) => new Promise((go) => waiting.push(go)).then(() => send(request))",
    );
}

fn open_showcase(tab: &Tab, path: &str) {
    open_as(tab, None, &format!("{}{path}", *sites::SHOWCASE));
}

/// Opens the showcase with no latency, as this walker or as a guest.
pub fn open_as(tab: &Tab, walker: Option<&str>, url: &str) {
    // The cookie of an earlier test may be left. All sites share it, so the fixture's API can set it.
    let method = if walker.is_some() { "POST" } else { "DELETE" };
    tab.run(&format!(
        "await fetch('/api/session', {})",
        json!({ "method": method, "body": walker })
    ));
    tab.visit(url);
    tab.run("window.$ = (selector) => document.querySelector(selector)");
    tab.watch_console();
    slide_to_end(tab, "#latency", Key::Home);
    // A driver refuses to click while a transition covers the page.
    tab.click("#fade");
    tab.expect("$('#walker').textContent", walker.unwrap_or_default());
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
        tab.expect("$('header [aria-current]').textContent", "Slow");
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

    fn the_search_stays_in_place_and_its_field_follows_the_address(tab) {
        open_showcase(tab, "/");
        let state = "[document.title, $('#q').value]";
        tab.type_into("#q", &format!("mist{}", Key::Enter));
        tab.expect(&format!("[{HEADING}, $('#results')?.children.length]"), json!(["Walks like “mist”", 10]));
        assert_accessible(tab);
        pause_requests(tab);
        tab.type_into("#q", &format!("y{}!", Key::Enter));
        tab.run("window.field = $('#q'); unpause()");
        tab.expect(state, ["Walks like “misty” · Waymarks", "misty!"]);
        tab.still("document.activeElement == field", true);
        tab.run("history.back()");
        tab.expect(state, ["Walks like “mist” · Waymarks", "mist"]);
    }

    fn the_failing_page_says_why_it_loads_and_can_fail_again(tab) {
        open_showcase(tab, "/");
        tab.click("nav [href$=ford]");
        tab.click("#dry");
        tab.click("#retry");
        tab.expect(HEADING, "Mill Ford");
        for (link, heading) in [(".brand", "Pick a trail"), ("nav [href$=ford]", "Mill Ford")] {
            tab.click(link);
            tab.expect(HEADING, heading);
        }
        tab.wait("$('main').textContent.includes('no longer fails, because')");
        tab.click("#flood");
        tab.expect(&format!("[{HEADING}, $('#dry')?.checked]"), json!(["This trail is closed", false]));
    }

    fn an_unknown_address_offers_the_way_home_and_no_retry(tab) {
        open_showcase(tab, "/");
        for path in ["/nowhere", "/trails/nowhere", "/trails/meadow%3Fx", "/logbook/99999"] {
            tab.run(&format!("Object.assign($('.cards a'), {{ href: '{path}' }}).click()"));
            tab.expect(&format!("[{HEADING}, $('#retry')]"), json!(["Off the map", null]));
            tab.click("main [href='/']");
            tab.expect(HEADING, "Pick a trail");
        }
    }

    #[skip(Firefox, WebKit; "only Chromium's driver can emulate a width")]
    fn the_message_and_the_header_fit_a_phone_and_a_tablet(tab) {
        open_as(tab, Some("Augusta Ada King of Lovelace"), &format!("{}/scenery", *sites::SHOWCASE));
        pause_requests(tab);
        tab.run("scrollTo(0, 1500); $('nav [href$=ridge]').click()");
        tab.expect("$('.message').textContent", "On the way to /trails/ridge…");
        let fits = |width: u32| {
            let metrics = json!({ "width": width, "height": 700, "deviceScaleFactor": 1, "mobile": false });
            tab.devtools("Emulation.setDeviceMetricsOverride", metrics);
            tab.expect("innerWidth", width);
            tab.wait("scrollY > 500 && document.documentElement.scrollWidth <= innerWidth");
            tab.wait("(({ top, left, right }) => top >= 0 && top < 100 && left >= 0 && right <= innerWidth)($('.message').getBoundingClientRect())");
        };
        fits(375);
        fits(820);
        tab.wait("$('header').offsetHeight < 70");
        // The next test gets this tab.
        tab.devtools("Emulation.clearDeviceMetricsOverride", json!({}));
    }
}

use browser_tests::Tab;
use serde_json::json;

use crate::steps::Steps;

const TEXT: &str = "$('#lazy').textContent";
const HEIGHT: &str = "$('#lazy').getBoundingClientRect().height";

fn reveal(tab: &Tab, pixels: i32) {
    tab.run(&format!("await reveal('#lazy', {pixels}); await frames2()"));
}

fn leave(tab: &Tab) {
    tab.run("await scrollAndSettle(0); await frames2()");
}

fn follow_to_section_20(tab: &Tab) {
    tab.follow("#section-20");
    let top = "Math.trunc($('#section-20').getBoundingClientRect().top / 2) + 0";
    let seen = format!("[Boolean($('#section-20 b')), {top}, timers.size + frameRequests.size]");
    tab.expect(&seen, json!([true, 0, 0]));
}

browser_tests! {
    fn it_is_built_when_it_comes_near_and_then_stays(tab) {
        tab.open("/view/lazy");
        reveal(tab, -220);
        tab.still(&format!("[{TEXT}, {HEIGHT}, logged('lazy:')]"), json!(["soon", 300, []]));
        reveal(tab, -180);
        tab.expect(&format!("[{TEXT}, {HEIGHT} > 450]"), json!(["content", true]));
        leave(tab);
        tab.still(&format!("[{TEXT}, logged('lazy:'), observers.size]"), json!(["content", ["built"], 0]));
    }

    fn unloading_keeps_the_measured_size(tab) {
        tab.open_with("/view/lazy", json!({ "unload": true }));
        let place = "$('#after').getBoundingClientRect().top + scrollY";
        reveal(tab, 100);
        tab.expect(TEXT, "content");
        let loaded = tab.get(place);
        leave(tab);
        tab.expect(&format!("[{TEXT}, {place}]"), json!(["soon", loaded]));
        reveal(tab, 100);
        tab.expect(&format!("[{TEXT}, {place}]"), json!(["content", loaded]));
        tab.expect_log("lazy", &["built", "disposed", "built"]);
    }

    fn it_is_not_unloaded_while_it_holds_focus_or_has_no_size(tab) {
        tab.open_with("/view/lazy", json!({ "unload": true }));
        reveal(tab, 300);
        tab.click("#inside");
        leave(tab);
        tab.run("$('#also-inside').focus({ preventScroll: true }); await frames2()");
        tab.still(TEXT, "content");
        tab.click("#first");
        tab.expect(TEXT, "soon");

        reveal(tab, 300);
        tab.expect(TEXT, "content");
        tab.run("$('main').hidden = true; await frames2()");
        tab.still(TEXT, "content");
    }

    fn async_content_keeps_the_placeholder_and_starts_no_bar(tab) {
        tab.open_with("/view/lazy", json!({ "async": true, "layout": "suspense" }));
        reveal(tab, 100);
        tab.loading("lazy");
        tab.still(&format!("[heading(), {TEXT}, {HEIGHT}, logged('lazy-shown:')]"), json!(["lazy", "soon", 300, []]));
        tab.release("lazy");
        tab.expect(&format!("[{TEXT}, logged('lazy-shown:').length]"), json!(["content", 1]));
        tab.still("[logged('bar:'), logged('nav:')]", json!([[], ["none"]]));
    }

    fn a_load_is_dropped_when_the_content_or_its_page_goes(tab) {
        tab.open_with("/view/lazy", json!({ "async": true, "unload": true }));
        reveal(tab, 100);
        tab.loading("lazy");
        leave(tab);
        tab.expect_log("dropped", &["lazy"]);
        reveal(tab, 100);
        tab.expect_log("lazy", &["built", "disposed", "built"]);
        tab.follow("/a");
        tab.rests_on("a", "/a");
        tab.expect("[logged('dropped:'), observers.size]", json!([["lazy", "lazy"], 0]));
    }

    fn a_loading_resource_survives_unloading_and_navigating(tab) {
        tab.open_with("/view/lazy", json!({ "resource": true, "unload": true }));
        for loads in [1, 2] {
            reveal(tab, 100);
            tab.expect("gates.get('lazy')?.length", loads);
            if loads == 1 {
                leave(tab);
                tab.run("await frames2()");
            }
        }
        tab.follow("/a");
        tab.rests_on("a", "/a");
        tab.release("lazy");
        tab.expect("[logged('lazy:'), observers.size]", json!([["built", "built", "disposed", "disposed"], 0]));
    }

    fn a_sideways_list_keeps_its_widths(tab) {
        tab.open("/view/container");
        let built = "[...$('#strip').children].flatMap((slide, index) => slide.firstElementChild ? [index] : [])";
        tab.expect(&format!("[{built}.includes(3), {built}.includes(7)]"), [true, false]);
        tab.run("$('#strip').scrollLeft = 1200");
        tab.expect(&format!("[{built}.includes(0), $('#strip li').offsetWidth, observers.size]"), json!([false, 130, 1]));
    }

    fn back_lands_on_the_same_content_whatever_was_reserved(tab) {
        let top = "$('#section-12').getBoundingClientRect().top";
        for (unload, loader) in [(false, false), (true, true)] {
            tab.open_with("/view/sections", json!({ "unload": unload, "loader": loader }));
            for number in [2, 4, 6, 9, 12] {
                tab.run(&format!("$('#section-{number}').scrollIntoView()"));
                tab.wait(&format!("$('#section-{number} b')"));
            }
            tab.run("await frames2(); await frames2()");
            let before = tab.get(top);
            tab.follow("/a");
            tab.run("history.back()");
            tab.wait("$('#section-12 b')");
            tab.still(top, before);
        }
    }

    fn a_smooth_hash_link_past_them_reaches_its_target(tab) {
        tab.open_with("/view/sections", json!({ "theme": "smooth" }));
        follow_to_section_20(tab);
    }

    fn a_smooth_hash_link_reaches_its_target_though_frames_come_late(tab) {
        tab.open_with("/view/sections", json!({ "theme": "smooth" }));
        tab.run("addEventListener('click', () => { for (const end = performance.now() + 300; performance.now() < end;); })");
        follow_to_section_20(tab);
    }

    fn printing_builds_them_all(tab) {
        let built = "document.querySelectorAll('.section b').length";
        tab.open_with("/view/sections", json!({ "unload": true }));
        tab.wait(built);
        if tab.engine == browser_tests::Engine::Chromium {
            tab.run(&format!("addEventListener('beforeprint', () => log(`printed:${{{built}}}`))"));
            tab.devtools("Page.printToPDF", json!({}));
        } else {
            // Only Chromium's driver can print.
            tab.run(&format!("dispatchEvent(new Event('beforeprint')); log(`printed:${{{built}}}`); dispatchEvent(new Event('afterprint'))"));
        }
        tab.expect_log("printed", &["30"]);
        tab.wait(&format!("{built} > 0 && {built} < 5"));
    }
}

//! `with_loading_bar` in an app on the stock router, and a bar inside a panel.

use serde_json::json;

use crate::steps::Steps;

const MODES: [&str; 3] = ["sync", "blocking", "streaming"];
const STATE: &str = "[heading() ?? null, barState()]";

browser_tests! {
    fn a_page_can_be_left_while_its_resource_loads(tab) {
        tab.open("/ssr/sync-alone/plain");
        tab.click("#resource");
        tab.expect(STATE, ["", "loading"]);
        tab.click("#other");
        tab.expect(STATE, ["other", "waiting"]);
        tab.click("#resource");
        tab.release("resource");
        tab.expect(STATE, ["resource", "waiting"]);
    }

    fn a_shell_may_make_elements_on_mount_and_clicks_with_no_request_bring_no_warning(tab) {
        for mode in MODES {
            tab.open(&format!("/ssr/{mode}-alone-restless/plain"));
            tab.expect("$('kbd')?.textContent", "mounted");
            tab.click("#other");
            tab.still(STATE, ["other", "waiting"]);
        }
    }

    fn a_page_with_its_own_suspense_shows_the_bar(tab) {
        for mode in MODES {
            tab.open(&format!("/ssr/{mode}-alone/plain"));
            tab.click("#suspense");
            tab.expect(STATE, json!([null, "loading"]));
            tab.release("suspense");
            tab.expect(STATE, ["suspense", "waiting"]);
        }
    }

    fn a_hydrated_async_page_goes_at_a_click_and_a_message_waits_for_hydration(tab) {
        for mode in ["blocking", "streaming"] {
            tab.open(&format!("/ssr/{mode}-alone/suspense"));
            tab.expect("barState()", "loading");
            tab.still("$('nav em')", json!(null));
            tab.release("suspense");
            tab.wait("$('nav em')");
            tab.click("#other");
            tab.expect("[$('main').textContent, barState()]", ["other", "waiting"]);
        }
    }

    fn calls_overlap_and_nest_outside_any_root(tab) {
        tab.open("/ssr/sync-alone/plain");
        tab.command("wrap", "a");
        tab.command("wrap", "b");
        tab.expect("barState()", "loading");
        tab.release("a");
        tab.still("barState()", "loading");
        tab.release("b");
        tab.expect_log("bar", &["loading", "doneLoading", "cleanupLoading", "waiting"]);
    }

    fn a_call_ahead_of_the_bar_counts_and_is_no_navigation(tab) {
        tab.open_with("/", json!({ "wrapsAtStart": true }));
        tab.expect("[barState(), $('#state').dataset.custom, logged('nav:')]", json!(["loading", "loading", ["none"]]));
        tab.release("early");
        tab.rests_on("home", "/");
    }

    fn a_contained_bar_lies_in_its_panel_and_follows_only_its_own_busy(tab) {
        let bar = "$('#framed .loading-bar')";
        let states = format!("[barState(), {bar}.dataset.state]");
        tab.open_with("/", json!({ "panel": true }));
        tab.run("app.run('hold'); app.run('progress', '0.5'); app.run('fail')");
        tab.expect("barState()", "loading");
        tab.still(&states, ["loading", "waiting"]);
        tab.command("panel", "on");
        tab.expect(&states, ["loading", "loading"]);
        tab.still(
            &format!("(({{ x, y, width }}) => [x, y, width, {bar}.parentNode.hasAttribute('popover'), {bar}.getAttribute('aria-valuenow')])({bar}.parentNode.getBoundingClientRect())"),
            json!([50, 300, 200, false, null]),
        );
        tab.command("unhold", "");
        tab.expect(&states, ["waiting", "loading"]);
        tab.forget_events();
        tab.command("panel", "off");
        tab.expect(&states, ["waiting", "waiting"]);
        tab.still_log("touch", &["aria-hidden"]);
    }

    fn a_contained_bar_stays_in_view_in_a_scrolled_panel(tab) {
        tab.open_with("/", json!({ "panel": true }));
        tab.run("const gap = $('#framed').appendChild(document.createElement('div')); gap.className = 'gap';
            $('#framed').style.overflow = 'auto'; $('#framed').scrollTop = 689");
        tab.command("panel", "on");
        let top = "$('#framed .loading-bar').getBoundingClientRect().top";
        tab.expect(top, 300);
        tab.run("$('#framed').scrollTop = 100");
        tab.expect(top, 300);
    }

    fn the_bar_stays_on_top_when_a_popover_with_autofocus_opens(tab) {
        tab.open("/");
        tab.command("hold", "");
        tab.expect("barState()", "loading");
        tab.run("offer('<button id=opener popovertarget=menu>Menu</button><div id=menu popover><input id=inside autofocus></div>');
            $('.loading-bar-container').addEventListener('beforetoggle', (event) => log(`layer:${event.newState}`))");
        tab.click("#opener");
        tab.expect(
            "[document.activeElement.id, $('.loading-bar-container').matches(':popover-open'), $('#menu').matches(':popover-open'), logged('layer:').at(-1)]",
            json!(["inside", true, true, "open"]),
        );
    }
}

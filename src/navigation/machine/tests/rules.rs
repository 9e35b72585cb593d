//! One test for each rule of the machine that the random tests in `properties.rs` can't check.

use super::app::App;
use crate::navigation::machine::{Caller, Event, Landing, Timing};
use crate::navigation::types::NavigationOutcome::*;
use crate::navigation::types::{GotoOptions, NavigationType};

/// Runs `test` once with the loader and once with outlets, in an app that is at rest on `/home`.
fn in_both(test: impl Fn(&mut App)) {
    for timing in [Timing::AtStart, Timing::AtCommit] {
        println!("{timing:?}");
        let mut app = App::open("/home", timing);
        app.rest();
        app.landings.clear();
        app.endings.clear();
        test(&mut app);
    }
}

#[test]
fn the_timing_decides_when_the_address_and_the_route_change() {
    in_both(|app| {
        app.click("/slow/a");
        app.run_microtasks();
        let early = if app.timing == Timing::AtStart { "/slow/a" } else { "/home" };
        assert_eq!(
            (app.browser.url(), app.route.url(), app.shows()),
            (early, early, Some("/home"))
        );
        app.rest();
        assert_eq!(app.browser.urls(), ["/home", "/slow/a"]);
    });
}

#[test]
fn the_latest_wins_and_a_repeat_joins() {
    in_both(|app| {
        for url in ["/slow/a", "/slow/b", "/slow/b"] {
            app.click(url);
            app.run_microtasks();
        }
        app.rest();
        assert_eq!(app.outcomes(), [Some(Superseded), Some(Completed), Some(Completed)]);
        assert_eq!((app.browser.urls(), app.builds), (vec!["/home", "/slow/b"], 3));
    });
}

#[test]
fn a_redirect_makes_one_entry_after_a_link_and_none_after_back() {
    in_both(|app| {
        app.click("/slow/to/to/a");
        app.rest();
        assert_eq!(app.browser.urls(), ["/home", "/a"]);
        app.browser.entries[0].url = "/to/b".into();
        app.go(-1);
        app.rest();
        assert_eq!((app.browser.urls(), app.shows()), (vec!["/b", "/a"], Some("/b")));
    });
}

#[test]
fn a_loop_stops_after_twenty_redirects_on_the_page_that_it_left() {
    in_both(|app| {
        app.click("/slow/loop");
        app.rest();
        assert_eq!((app.loops, app.builds), (1, 1 + 21));
        assert_eq!((app.browser.url(), app.shows()), ("/home", Some("/home")));
    });
}

#[test]
fn code_that_outruns_the_server_is_no_loop() {
    in_both(|app| {
        for index in 0..50 {
            app.goto(&format!("/slow/{index}"), Caller::App);
            app.run_microtasks();
        }
        app.rest();
        assert_eq!((app.loops, app.shows()), (0, Some("/slow/49")));
    });
}

#[test]
fn back_restores_and_knows_how_far_it_went() {
    in_both(|app| {
        for url in ["/a", "/b"] {
            app.click(url);
            app.rest();
        }
        app.go(-2);
        assert_eq!(app.machine.navigation().unwrap().delta, Some(-2));
        app.rest();
        assert_eq!(app.landings, [Landing::Fresh, Landing::Fresh, Landing::Restore]);
    });
}

#[test]
fn a_refused_write_is_left_to_the_browser() {
    in_both(|app| {
        app.refuses_writes = true;
        app.click("/a");
        app.rest();
        assert_eq!((app.outcomes(), app.shows()), (vec![Some(Cancelled)], Some("/home")));
        assert_eq!(app.left_to_browser.take().unwrap().0.url(), "/a");
    });
}

#[test]
fn the_page_being_left_steers_only_for_the_visitor_or_within_itself() {
    in_both(|app| {
        app.click("/slow/a");
        app.run_microtasks();
        app.goto("/home?timer", Caller::PageBeingLeft);
        app.send(Event::VisitorActed);
        app.goto("/home?typed", Caller::PageBeingLeft);
        app.goto("/home?trailing", Caller::PageBeingLeft);
        app.rest();
        assert_eq!(app.outcomes(), [Superseded, Cancelled, Superseded, Completed].map(Some));
    });
}

#[test]
fn a_return_to_the_page_on_screen_cancels_and_builds_nothing() {
    in_both(|app| {
        app.browser.entries[0].url = "/slow/a".into();
        app.click("/b");
        app.rest();
        app.go(-1);
        app.run_microtasks();
        let builds = app.builds;
        app.go(1);
        app.rest();
        assert_eq!((app.outcomes(), app.builds), (vec![Some(Completed), Some(Cancelled)], builds));
        assert_eq!((app.route.url(), app.shows()), ("/b", Some("/b")));
    });
}

#[test]
fn a_redirect_inherits_the_options() {
    in_both(|app| {
        let options = GotoOptions::default().keep_position(true).replace(true);
        app.request("/slow/to/to/a", NavigationType::Link, options, Caller::App);
        app.rest();
        assert_eq!((app.browser.urls(), &*app.landings), (vec!["/a"], &[Landing::Keep][..]));
    });
}

#[test]
fn a_link_to_the_current_page_lands_again_and_a_goto_does_not() {
    in_both(|app| {
        app.goto("/home", Caller::App);
        app.click("/home");
        app.rest();
        assert_eq!((&*app.landings, app.builds), (&[Landing::Fresh][..], 1));
    });
}

#[test]
fn a_rewritten_address_is_the_pages_and_back_from_a_pushed_one_builds_nothing() {
    in_both(|app| {
        for (url, replace) in [("/home?tab", true), ("/home?modal", false)] {
            app.browser.write(url, replace);
            app.look(Event::Observed);
            assert_eq!(app.machine.page().unwrap().url(), url);
        }
        app.go(-1);
        app.rest();
        assert_eq!((app.machine.page().unwrap().url(), app.builds), ("/home?tab", 1));
    });
}

#[test]
fn a_refresh_during_a_load_starts_it_over_and_does_not_undo_the_click() {
    in_both(|app| {
        app.click("/slow/a");
        app.run_microtasks();
        app.refresh();
        app.rest();
        assert_eq!((app.browser.urls(), app.builds), (vec!["/home", "/slow/a"], 3));
    });
}

#[test]
fn a_refusal_changes_nothing_and_can_be_resumed() {
    in_both(|app| {
        app.click("/a");
        app.rest();
        app.refusing_guards = 1;
        app.click("/b");
        app.run_microtasks();
        app.go(-1);
        app.rest();
        assert_eq!(
            (app.browser.urls(), app.browser.url(), app.builds),
            (vec!["/home", "/a"], "/a", 2)
        );
        assert_eq!(app.outcomes(), [Completed, Cancelled].map(Some));
        // The visitor pressed Back after the link, so resuming the refused link does nothing.
        while let Some(question) = app.refused.pop() {
            app.resume(question);
            app.rest();
            assert_eq!((app.shows(), app.browser.urls()), (Some("/home"), vec!["/home", "/a"]));
        }
    });
}

#[test]
fn redirects_and_hashes_do_not_ask() {
    in_both(|app| {
        app.click("/slow/to/a");
        app.refusing_guards = 1;
        app.rest();
        app.click("/a#part");
        assert_eq!((app.shows(), app.refused.len()), (Some("/a"), 0));
    });
}

#[test]
fn a_refused_write_that_differs_in_its_hash_alone_still_loads_in_full() {
    let mut app = App::open("/slow/a", Timing::AtCommit);
    app.run_microtasks();
    app.refuses_writes = true;
    app.click("/slow/a#part");
    app.rest();
    assert!(app.reloads);
}

#[test]
fn resuming_asks_the_guards_that_were_not_asked() {
    in_both(|app| {
        app.click("/a");
        app.rest();
        app.refusing_guards = 2;
        app.go(-1);
        for asked in [1, 2] {
            app.rest();
            let question = app.refused.pop().unwrap();
            assert_eq!((question.asked, app.browser.url(), app.shows()), (asked, "/a", Some("/a")));
            app.resume(question);
        }
        app.rest();
        assert_eq!((app.browser.index, app.shows(), app.refused.len()), (0, Some("/home"), 0));
    });
}

#[test]
fn a_hash_link_during_a_load_gives_that_up_and_builds_nothing() {
    in_both(|app| {
        app.click("/slow/a");
        app.run_microtasks();
        app.refusing_guards = 1;
        app.click("/home#part");
        app.rest();
        assert_eq!((app.outcomes(), app.builds), (vec![Some(Cancelled), Some(Completed)], 2));
        assert_eq!((app.browser.urls(), app.route.path()), (vec!["/home", "/home#part"], "/home"));
    });
}

#[test]
fn a_refresh_a_hash_and_a_cancelled_link_keep_the_visit_and_back_does_not() {
    in_both(|app| {
        let first = app.machine.visit();
        app.refresh();
        app.rest();
        app.click("/slow/a");
        app.run_microtasks();
        app.click("/home#part");
        app.rest();
        assert_eq!(app.machine.visit(), first);
        app.click("/b");
        app.rest();
        app.go(-1);
        app.rest();
        assert_eq!(app.shows(), Some("/home"));
        assert_ne!(app.machine.visit(), first);
    });
}

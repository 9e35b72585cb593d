//! The manual's recipes, as the manual has them.

use std::time::Duration;

use browser_tests::{Tab, sites};
use fantoccini::key::Key;
use serde_json::json;

use crate::steps::Steps;

const TEXT: &str = "document.body.innerText.replace(/\\s+/g, ' ')";
/// These are run by `the_recipes_for_the_server_hydrate`.
const ON_SERVER: [&str; 2] = ["html", "server"];
/// These have no loader that a test can refresh.
const NO_REFRESH: [&str; 6] =
    ["at_once", "loader", "outlets", "portal", "resource", "suspense_task"];
/// These bring their own loading, or have none.
const NO_WAIT: [&str; 4] = ["fresh", "layouts", "loader", "outlets"];

/// Where the recipe is opened, and a text that it shows there.
fn expectation(recipe: &str) -> (&'static str, &'static str) {
    match recipe {
        "account" => ("/sign-in", "Sign in"),
        "at_once" => ("/", "Ada"),
        "autosave" | "editor" => ("/", ""),
        "bar" | "hiding" | "slides" | "spinner" | "status" | "outlets" => ("/", "page"),
        "chapter" => ("/", "on screen"),
        "comments" => ("/", "First!"),
        "contents" => ("/", "Contents"),
        "dialog" => ("/gallery?photo=heron", "heron"),
        "draft" => ("/", "Reply"),
        "flash" => ("/old-offer", "That offer has expired."),
        "description" | "form" | "own_error" | "suspense_task" => ("/", "Topic"),
        "expired" => ("/", "Send"),
        "upload" => ("/", "Upload"),
        "note" | "save_and_leave" => ("/", "Save"),
        "todos" => ("/", "three"),
        "fresh" => ("/", "Page 1"),
        "dialog_path" => ("/photos/heron", "heron"),
        "layouts" => ("/project/1/tasks", "The tasks"),
        "live" => ("/?q=abc", "3 hits"),
        "loader" => ("/post/1", "Post 1"),
        "log" => ("/", "Line 250"),
        "nested" => ("/topic/1", "Topic Page 1"),
        "numbers" | "windowed" => ("/", "Row 1"),
        "panel" => ("/", "Settings"),
        "polling" => ("/", "Score: 1"),
        "portal" => ("/", "Tools"),
        "resource" => ("/", "12"),
        "reveal" => ("/", "Hello"),
        "search" => ("/", "Search"),
        "sort" => ("/", "Newest"),
        "table" => ("/", "49"),
        _ => panic!("say what the recipe `{recipe}` shows"),
    }
}

#[track_caller]
fn shows(tab: &Tab, text: &str) {
    tab.wait(&format!("$('main > *') && {TEXT}.includes({})", json!(text)));
}

fn open(tab: &Tab, recipe: &str, path: &str) {
    tab.open_with(path, json!({ "recipe": recipe, "open": ["page", "read"] }));
}

fn refresh(tab: &Tab) {
    tab.forget_events();
    tab.command("refresh_data", "");
    tab.expect_log("refreshed", &["true"]);
}

fn go_through(tab: &Tab, recipe: &str) {
    let (path, text) = expectation(recipe);
    tab.open_with(path, json!({ "recipe": recipe }));
    if !NO_WAIT.contains(&recipe) {
        tab.loading("page");
        tab.follow("/away");
        tab.expect("heading()", "away");
    }
    tab.release_all();
    tab.run("window.answersAtOnce = true");
    tab.run(&format!("offer('<a id=link href={path}></a>'); $('#link').click()"));
    shows(tab, text);
    tab.wait("!document.getAnimations().some((animation) => animation.effect.pseudoElement)");
    let field = "main :is(input:not([type=checkbox]), textarea)";
    let has_field = tab.get(&format!("Boolean($('{field}'))")) == true;
    if has_field {
        tab.type_into(field, "x");
    }
    if !NO_REFRESH.contains(&recipe) {
        refresh(tab);
        shows(tab, text);
    }
    if has_field {
        tab.still(&format!("$('{field}').value"), "x");
        // Two of the recipes would ask before they are left.
        tab.type_into(field, &Key::Backspace.to_string());
    }
    tab.expect("[barState(), problems]", json!(["waiting", []]));
}

/// Opens a recipe in the browser alone, and then hydrated from the server's markup.
fn on_both_sides(tab: &Tab, recipe: &str, path: &str, test: impl Fn()) {
    open(tab, recipe, path);
    test();
    tab.visit(&format!("{}{path}", sites::serve_server_recipes()));
    tab.wait("$('main[data-hydrated]')");
    tab.still(
        "[logged('asked:'), sent.every((heading) => heading.isConnected)]",
        json!([[], true]),
    );
    tab.run("settings.open = ['read']");
    test();
}

browser_tests! {
    fn each_recipe_can_be_left_while_it_loads_and_keeps_typed_text_through_a_refresh(tab) {
        // The tutorial's steps are whole apps, which `tutorial.rs` runs.
        let is_run_here = |name: &&&str| !ON_SERVER.contains(name) && !name.starts_with("tutorial_");
        for recipe in fixture::recipes::NAMES.iter().filter(is_run_here) {
            go_through(tab, recipe);
        }
    }

    fn the_form_replies_and_goes_with_its_record(tab) {
        open(tab, "form", "/");
        tab.type_into("input", &format!("hi{}more", Key::Enter));
        shows(tab, "Sending…");
        tab.release("write");
        tab.expect("[$('li')?.textContent, $('input').value]", ["hi", "more"]);
        tab.run("window.answer = ''; settings.open = ['page']");
        for (status, text) in [(503, "out of date"), (404, "It is gone")] {
            tab.run("window.answer = ''");
            tab.type_into("input", &format!("x{}", Key::Enter));
            tab.release("write");
            tab.loading("read");
            tab.run(&format!("window.answer = '{status}'; release('read')"));
            shows(tab, text);
        }
    }

    fn signing_in_follows_next_within_the_origin_and_signing_out_returns(tab) {
        let host = sites::OTHER_ORIGIN.trim_start_matches("http:");
        let topic = "/topic/c++%2F%3F?a=1&b=%26".to_owned();
        for (start, end) in [(topic.clone(), topic), (format!("/sign-in?next={host}/x"), format!("{host}/x")), (format!("/sign-in?next=http:{host}/x"), "/".to_owned())] {
            open(tab, "account", &start);
            tab.type_into("input", "Ada");
            tab.click("main button");
            tab.release("write");
            tab.expect("[heading(), location.origin, address()]", ["Ada", &sites::FIXTURE, &end]);
            tab.click("main button");
            tab.release("write");
            shows(tab, "Sign in");
        }
    }

    fn a_flash_message_follows_a_redirect_and_never_a_hover(tab) {
        let state = "[$('p[role=status]').textContent, address()]";
        tab.open_with("/", json!({ "recipe": "flash" }));
        tab.release("page");
        shows(tab, "Offers");
        tab.hover("main a");
        tab.loading("page");
        tab.release_all();
        tab.still(state, ["", "/"]);
        tab.click("main a");
        tab.expect(state, ["That offer has expired.", "/?flash=expired"]);
        tab.follow("/away");
        tab.expect(state, ["", "/away"]);
    }

    fn a_page_shows_its_own_error_over_its_last_good_data(tab) {
        open(tab, "own_error", "/");
        shows(tab, "Topic");
        for (status, text) in [("429", "The server is busy."), ("", "")] {
            tab.run(&format!("window.answer = '{status}'"));
            refresh(tab);
            tab.expect("[heading(), $('[role=alert]').textContent]", ["Topic", text]);
        }
    }

    fn text_outlasts_an_expired_session_and_can_be_sent_again(tab) {
        let state = "[$('textarea').value, $('[role=alert] a')?.target ?? '']";
        open(tab, "expired", "/");
        tab.type_into("textarea", "hi");
        for (status, expected) in [("401", ["hi", "_blank"]), ("", ["", ""])] {
            tab.run(&format!("window.answer = '{status}'"));
            tab.click("main button");
            tab.release("write");
            tab.expect(state, expected);
        }
    }

    fn an_upload_reports_its_progress_after_its_page_is_left(tab) {
        open(tab, "upload", "/");
        shows(tab, "page");
        tab.click("button");
        tab.loading("part 0");
        tab.follow("/away");
        tab.expect("heading()", "away");
        tab.release("part 0");
        shows(tab, "Sending part 2 of 2");
        tab.expect("$('[aria-valuenow]')?.getAttribute('aria-valuenow')", "50");
        tab.release("part 1");
        shows(tab, "Uploaded.");
    }

    fn a_suspense_task_keeps_the_old_page_until_it_ends(tab) {
        tab.open_with("/away", json!({ "recipe": "suspense_task", "open": ["page"] }));
        tab.expect("heading()", "away");
        tab.follow("/");
        tab.loading("read");
        tab.expect("[heading(), barState()]", ["away", "loading"]);
        tab.release("read");
        tab.expect("heading()", "Topic");
    }

    fn a_description_comes_and_goes_with_its_page(tab) {
        let description = "$('meta[name=description]')?.content ?? ''";
        open(tab, "description", "/");
        tab.expect(description, "A discussion of Topic");
        tab.follow("/away");
        tab.expect(description, "");
    }

    fn data_on_a_redirect_gets_a_warning(tab) {
        open(tab, "flash", "/dropped");
        shows(tab, "Offers");
        tab.expect_message("a redirect drops its data");
    }

    fn a_search_that_fails_keeps_its_field(tab) {
        open(tab, "live", "/");
        tab.run("await frames2(); window.answer = '500'");
        tab.type_into("input", &format!("a{}", Key::Enter));
        shows(tab, "The search failed");
        tab.still("[$('input').value, document.activeElement.name]", ["a", "q"]);
    }

    fn a_failed_load_can_be_tried_again_and_an_expired_session_ends_at_the_sign_in(tab) {
        tab.open_with("/sign-in?next=/topic", json!({ "recipe": "account", "open": ["page", "read"], "answer": "503" }));
        shows(tab, "Try again");
        tab.run("window.answer = ''");
        tab.click("main button");
        shows(tab, "Sign in");
        tab.type_into("input", "Ada");
        tab.click("main button");
        tab.loading("write");
        tab.run("settings.open = ['page']; release('write')");
        tab.loading("read");
        tab.run("window.answer = '401'; settings.open = ['page', 'read']; release('read')");
        tab.expect("address()", "/sign-in?next=%2Ftopic");
        shows(tab, "Sign in");
    }

    fn a_draft_in_a_nested_layout_stays_while_its_pages_change(tab) {
        open(tab, "nested", "/topic/1");
        tab.type_into("textarea", "x");
        tab.click("main a");
        shows(tab, "Page 2");
        tab.still("$('textarea').value", "x");
        tab.follow("/");
        tab.wait("!$('textarea')");
    }

    fn a_dialog_closes_by_link_escape_and_back_and_focus_returns(tab) {
        for (start, href) in [("/gallery", "/gallery?photo=heron"), ("/gallery?by-path", "/gallery/heron")] {
            open(tab, "dialog", start);
            tab.wait("$('section > a')");
            tab.run(&format!("window.opener_ = $('section > a'); opener_.href = '{href}'"));
            let closes: [&dyn Fn(); 3] = [&|| tab.click("dialog a"), &|| tab.press(Key::Escape), &|| tab.run("history.back()")];
            for close in closes {
                tab.click("section > a");
                tab.expect("[$('dialog').open, $('h2').textContent, address()]", json!([true, "heron", href]));
                tab.run("$('dialog input').value = ''");
                tab.type_into("dialog input", "x");
                refresh(tab);
                tab.still("$('dialog input').value", "x");
                close();
                tab.expect("[$('dialog').open, address(), document.activeElement == opener_]", json!([false, "/gallery", true]));
            }
        }
    }

    fn the_guards_keep_or_save_the_text_and_then_let_go(tab) {
        open(tab, "editor", "/");
        tab.type_into("textarea", "x");
        tab.follow("/away");
        tab.still("$('textarea').value", "x");
        tab.click("main button");
        tab.expect("heading()", "away");
        open(tab, "autosave", "/");
        tab.type_into("textarea", "x");
        tab.follow("/away");
        tab.expect("heading()", "away");
    }

    fn the_server_recipe_survives_loads_that_panic_or_never_end(_tab) {
        // With one thread, a render that kept it or spoiled it would fail the next.
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().max_blocking_threads(1).build().unwrap();
        let patience = Duration::from_secs(30);
        let answer = |url: &str, limit| {
            let answer = fixture::recipes::server::answer(url, limit);
            runtime.block_on(async { tokio::time::timeout(patience, answer).await }).expect(url)
        };
        for (path, status) in [("/broken-load", 500), ("/broken-page", 500), ("/endless-load", 504), ("/endless-part", 504), ("/endless-resource", 504)] {
            for url in [path.to_owned(), format!("{path}?waits")] {
                let limit = if status == 504 { Duration::from_millis(20) } else { patience };
                assert_eq!(answer(&url, limit).0, status, "{url}");
                let (status, html) = answer("/?name=Ada&waits", patience);
                assert!(status == 200 && html.contains("Ada"), "after {url}: {html}");
            }
        }
    }

    fn the_recipes_for_the_server_hydrate(tab) {
        let origin = sites::serve_server_recipes();
        for (path, heading, keeps_nodes) in [("/?name=Ada", "Hello, Ada", true), ("/stream?name=Ada", "Hello, Ada", true), ("/static/x?name=Ada", "Hello, Ada", false), ("/article", "Article", true)] {
            tab.visit(&format!("{origin}{path}"));
            tab.wait("$('main[data-hydrated]')");
            tab.expect("[heading(), sent.includes($('h1')), gates.size, problems]", json!([heading, keeps_nodes, 0, []]));
        }
    }

    fn a_draft_survives_back_and_a_failed_write_but_never_returns_once_sent(tab) {
        let leave_and_return = || {
            tab.follow("/away");
            tab.expect("heading()", "away");
            tab.run("history.back()");
            tab.wait("$('main input')");
        };
        open(tab, "draft", "/");
        tab.type_into("main input", "hi");
        leave_and_return();
        tab.type_into("main input", &format!("{0}more{0}", Key::Enter));
        tab.run("window.answer = '503'");
        tab.release("write");
        tab.expect("[$('main input').value, $('main [role=alert]').textContent]", ["hi more", "It wasn't sent."]);
        tab.run("window.answer = ''");
        tab.press(Key::Enter);
        tab.loading("write");
        leave_and_return();
        tab.release("write");
        tab.expect("barState()", "waiting");
        tab.still("$('main input').value", "");
    }

    fn a_click_between_tabs_makes_one_request_and_an_error_shows_inside_the_layouts(tab) {
        on_both_sides(tab, "layouts", "/project/1/tasks", || {
            tab.type_into("textarea", "x");
            tab.forget_events();
            tab.click("[href$=notes]");
            tab.expect("[$('section').textContent, logged('asked:'), document.title]", json!(["The notes", ["notes 1"], "Project 1"]));
            tab.run("window.answer = '503'");
            tab.click("[href$=tasks]");
            tab.expect("[$('section').textContent, $('header').textContent, $('textarea').value]", ["failed", "Team", "x"]);
        });
    }

    fn a_dialog_with_its_own_path_opens_and_closes_over_a_list_that_stays(tab) {
        on_both_sides(tab, "dialog_path", "/photos", || {
            tab.wait("window.opener_ = $('section > a')");
            let closes: [&dyn Fn(); 3] = [&|| tab.click("dialog a"), &|| tab.press(Key::Escape), &|| tab.run("history.back()")];
            for close in closes {
                tab.click("section > a");
                tab.expect("[$('dialog').open, $('h2').textContent, address()]", json!([true, "heron", "/photos/heron"]));
                close();
                tab.expect("[$('dialog').open, address(), document.activeElement == opener_]", json!([false, "/photos", true]));
            }
        });
    }
}

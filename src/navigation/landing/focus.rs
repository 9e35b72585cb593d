//! Moves focus as a page load would, and announces the new page.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Interval;
use sycamore::prelude::*;
use web_sys::Element;

use super::announcer::Announcer;
use super::fragment::fragment_element;
use super::patience::look_repeatedly;
use crate::navigation::machine::{Landing, Moment};
use crate::navigation::runtime::LandingHandler;
use crate::navigation::types::NavigationTarget;
use crate::support::browser::{dispatch, listen, nodes_of, property};
use crate::support::keyboard::{body, copy_caret, focused, start_tabbing_at, try_focus};
use crate::support::reactive::cleanup;
use crate::support::successor::{is_unique, only_like};

/// How long to wait for the document's title to change after a navigation. After that, the
/// unchanged title is announced as the new page's.
const SAME_TITLE_MS: u32 = 2000;
const SIDELINED_MS: u32 = 500;

/// The attribute that marks an `autofocus` element in a layout that has stayed across a navigation.
/// [`focus_target`] skips such an element.
pub(crate) const AUTOFOCUS_USED: &str = "data-nav-stayed";

#[derive(Default)]
struct Focus {
    /// What had focus when the navigation started, or just before a swap that keeps focus.
    before: Cell<Option<Element>>,
    /// The visitor has typed since the navigation started.
    has_typed: Cell<bool>,
    /// The title of the page that is being left.
    old_title: Cell<Option<String>>,
    announcer: Announcer,
    late_content: Cell<Option<Interval>>,
}

/// Manages focus until the current scope ends.
pub(crate) fn manage_focus() -> Rc<dyn LandingHandler> {
    let focus = Rc::new(Focus::default());
    let (typing, ending) = (focus.clone(), focus.clone());
    listen("input", Box::new(move |_| typing.has_typed.set(true)));
    cleanup(move || {
        ending.announcer.remove();
        ending.late_content.take();
    });
    focus
}

impl LandingHandler for Focus {
    fn handle(self: Rc<Self>, moment: &Moment) {
        self.announcer.add();
        match moment {
            Moment::Departing => {
                self.late_content.take();
                self.has_typed.set(false);
                self.before.set(focused());
            }
            Moment::Started => self.old_title.set(Some(document().title())),
            Moment::Swapping(Landing::Keep) => self.before.set(focused().filter(is_unique)),
            // Clear the text selection: one that spans the old page would grow to cover all of the
            // new page.
            Moment::Swapping(_) => {
                let selection = document().get_selection().ok().flatten();
                selection
                    .filter(|selection| property(selection, "isCollapsed") == false)
                    .map(|selection| selection.remove_all_ranges());
            }
            Moment::Updated => self.before.set(None),
            Moment::Arrived(Landing::Keep, ..) => _ = self.carry_over(),
            Moment::Mounted(Landing::First, address) => self.land(address, None),
            Moment::Mounted(Landing::Fresh | Landing::Restore, address) => {
                let old_title = self.old_title.take().unwrap_or_default();
                self.land(address, Some(old_title));
            }
            _ => {}
        }
    }
}

/// Elements with `autofocus` that are kept inert until this value is dropped. Otherwise the
/// browser, which doesn't know that the fragment should have focus, would focus one of them in the
/// next frame.
struct Sidelined(Vec<Element>);

impl Drop for Sidelined {
    fn drop(&mut self) {
        self.0.iter().for_each(|element| _ = element.remove_attribute("inert"));
    }
}

/// Focuses the element that `hash` points to, or else one with `autofocus`. `None` if the page has
/// neither.
fn focus_target(hash: &str) -> Option<Sidelined> {
    let mut candidates =
        nodes_of(document().query_selector_all("[autofocus]:not([inert],[data-nav-stayed])"));
    let Some(fragment) = fragment_element(hash) else {
        return candidates.iter().any(try_focus).then(|| Sidelined(Vec::new()));
    };
    start_tabbing_at(&fragment);
    candidates.retain(|other| {
        !other.contains(Some(&fragment)) && other.set_attribute("inert", "").is_ok()
    });
    Some(Sidelined(candidates))
}

impl Focus {
    /// Sets the focus on a new page, and announces its title. `old_title` is `None` for the first
    /// page, which isn't announced.
    ///
    /// A fragment or `[autofocus]` takes focus at once. The move to `body` and the announcement
    /// come from a timer: the first paint needs neither, and each would force a layout ahead of it.
    fn land(self: Rc<Self>, address: &NavigationTarget, mut old_title: Option<String>) {
        let before = self.before.take();
        let may_move = move || focused().is_none_or(|now| Some(now) == before);
        let mut found = may_move().then(|| focus_target(address.hash())).flatten();
        let (mut lacks_target, mut must_start_over) = (found.is_none(), old_title.is_some());
        let (focus, address) = (self.clone(), address.clone());
        self.late_content.set(Some(look_repeatedly(Box::new(move |waited, is_last| {
            old_title.take_if(|old| focus.announce_unless(old));
            if waited == SAME_TITLE_MS
                && let Some(title) = &old_title
            {
                focus.announcer.announce(title);
            }
            found.take_if(|_| waited % SIDELINED_MS == 0);
            lacks_target &= may_move();
            if lacks_target {
                found = focus_target(address.hash());
                lacks_target = found.is_none();
            }
            if std::mem::take(&mut must_start_over)
                && lacks_target
                && let Some(body) = body()
            {
                start_tabbing_at(&body);
            }
            let awaits_fragment = lacks_target && !address.hash().is_empty();
            if is_last || (old_title.is_none() && !awaits_fragment && found.is_none()) {
                focus.late_content.take();
            }
        }))));
    }

    /// Announces the document's title, unless it is still `old_title`. Returns whether it did.
    fn announce_unless(&self, old_title: &str) -> bool {
        let title = document().title();
        if title != old_title {
            self.announcer.announce(&title);
        }
        title != old_title
    }

    /// If the swap removed the focused element, focuses its counterpart in the new page, and copies
    /// over the caret and anything that the visitor has typed meanwhile.
    fn carry_over(&self) -> Option<()> {
        let old = self.before.take().filter(|_| focused().is_none())?;
        let new = only_like(&old).filter(try_focus)?;
        let has_typed = self.has_typed.take();
        if has_typed {
            for name in ["value", "checked"] {
                let _ = js_sys::Reflect::set(&new, &name.into(), &property(&old, name));
            }
        }
        copy_caret(&old, &new);
        has_typed.then(|| dispatch(&new, "input"))
    }
}

//! Work shared by all `Lazy` sections: building them for print, and correcting the scroll to a hash
//! link's target when sections grow on the way.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo_events::{EventListener, EventListenerOptions};
use gloo_render::{AnimationFrame, request_animation_frame};
use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

use crate::scrolling::STILL_FRAMES;
use crate::support::browser::{jump_into_view, property};

pub(super) trait Section {
    fn set_printing(self: Rc<Self>, is_printing: bool);
}

thread_local! {
    static GROUP: RefCell<Weak<Group>> = const { RefCell::new(Weak::new()) };
}

/// A scroll to the target of a hash link. The browser fixes the destination when the scroll starts,
/// so the scroll misses if the page grows meanwhile.
struct Journey {
    url: String,
    has_page_grown: bool,
}

/// The state and the window listeners that all `Lazy` sections share. The group lives as long as
/// any section does.
#[derive(Default)]
pub(super) struct Group {
    sections: RefCell<Vec<Weak<dyn Section>>>,
    journey: RefCell<Option<Journey>>,
    scroll_end: Cell<Option<AnimationFrame>>,
    listeners: Cell<Vec<EventListener>>,
}

impl Group {
    pub(super) fn shared() -> Rc<Self> {
        GROUP.with_borrow_mut(|shared| {
            shared.upgrade().unwrap_or_else(|| {
                let group = Self::new();
                *shared = Rc::downgrade(&group);
                group
            })
        })
    }

    fn new() -> Rc<Self> {
        let group = Rc::new(Self::default());
        let on = |name: &'static str, handler: fn(Rc<Self>, &Event)| {
            let (group, options) =
                (Rc::downgrade(&group), EventListenerOptions::run_in_capture_phase());
            EventListener::new_with_options(&window(), name, options, move |event| {
                group.upgrade().into_iter().for_each(|group| handler(group, event));
            })
        };
        let mut listeners = vec![
            on("beforeprint", |group, _| group.set_printing(true)),
            on("afterprint", |group, _| group.set_printing(false)),
            on("click", Self::on_click),
            on("scroll", |group, _| group.wait_for_scroll_end(STILL_FRAMES)),
        ];
        for name in ["wheel", "pointerdown", "keydown"] {
            listeners.push(on(name, |group, _| drop(group.journey.take())));
        }
        group.listeners.set(listeners);
        group
    }

    pub(super) fn add(&self, section: Weak<dyn Section>) {
        let mut sections = self.sections.borrow_mut();
        if sections.len() == sections.capacity() {
            sections.retain(|section| section.strong_count() > 0);
        }
        sections.push(section);
    }

    /// Tells every `Lazy` section that printing starts or ends. Loops, because building a section
    /// may add nested sections.
    fn set_printing(&self, is_printing: bool) {
        let mut done = Vec::new();
        while let sections @ [_, ..] = &*self.sections.take() {
            sections
                .iter()
                .filter_map(Weak::upgrade)
                .for_each(|section| section.set_printing(is_printing));
            done.extend_from_slice(sections);
        }
        self.sections.replace(done);
    }

    pub(super) fn note_growth(&self) {
        if let Some(journey) = &mut *self.journey.borrow_mut() {
            journey.has_page_grown = true;
        }
    }

    fn on_click(self: Rc<Self>, click: &Event) {
        let link = click
            .target()
            .and_then(|target| target.dyn_into::<Element>().ok()?.closest("[href*='#']").ok()?);
        let url = link.and_then(|link| property(&link, "href").as_string());
        self.journey.replace(url.map(|url| Journey { url, has_page_grown: false }));
        self.wait_for_scroll_end(STILL_FRAMES);
    }

    fn wait_for_scroll_end(self: Rc<Self>, frames_left: u8) {
        if frames_left == 0 {
            self.correct_journey();
        } else if self.journey.borrow().is_some() {
            let group = Rc::downgrade(&self);
            self.scroll_end.set(Some(request_animation_frame(move |_| {
                if let Some(group) = group.upgrade() {
                    group.wait_for_scroll_end(frames_left - 1);
                }
            })));
        }
    }

    /// Jumps to the hash link's target if the page grew during the scroll. The jump may build more
    /// sections, and then this function runs again.
    fn correct_journey(self: Rc<Self>) -> Option<()> {
        let Journey { url, .. } = self.journey.take().filter(|journey| journey.has_page_grown)?;
        let target = document()
            .query_selector(":target")
            .ok()?
            .filter(|_| window().location().href().as_ref() == Ok(&url))?;
        jump_into_view(&target);
        self.journey.replace(Some(Journey { url, has_page_grown: false }));
        self.wait_for_scroll_end(STILL_FRAMES);
        Some(())
    }
}

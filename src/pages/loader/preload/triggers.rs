//! What starts a preload: the pointer, focus, the app's code, or a link that comes on screen.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use sycamore::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, MouseEvent};

use super::preloader::Preloader;
use crate::navigation::{app_link, has_setting, use_navigating};
use crate::pages::loader::handle::PageLoader;
use crate::support::browser::{link_at, listen, property};
use crate::support::cell::RefCell;
use crate::support::reactive::effect;

/// How long the pointer must stay on a link to start a preload. Any less is just passing over.
const REST_MS: u32 = 20;

#[derive(Clone, Copy, PartialEq)]
enum Trigger {
    /// The pointer or focus rests on the link.
    Resting,
    Pressed,
    #[cfg(feature = "in-view")]
    InView,
}

fn preload_link(preloader: &Preloader, link: &Element, trigger: Trigger) {
    let waits_for_press = has_setting(link, "data-nav-preload", "press");
    if !has_setting(link, "data-nav-preload", "false")
        && (trigger == Trigger::Pressed || !waits_for_press)
        && let Some(link) = app_link(link)
    {
        preloader.preload(&link.href, trigger == Trigger::Resting);
    }
}

/// Tracks the link under the pointer, to preload it once the pointer has rested there.
struct Pointer {
    preloader: Rc<Preloader>,
    link: RefCell<Option<Element>>,
    /// Where in the viewport the pointer last entered or pressed a link.
    place: Cell<(f32, f32)>,
    resting: Cell<Option<Timeout>>,
}

impl Pointer {
    fn hear(&self, name: &str, event: &Event) {
        let link = link_at(event);
        if link.is_some() {
            self.resting.take();
            if let Some(event) = event.dyn_ref::<MouseEvent>() {
                self.place.set((event.client_x() as f32, event.client_y() as f32));
            }
        }
        match (name, link) {
            ("pointerover" | "pointerout", link) => {
                self.link.replace(link.filter(|_| name == "pointerover"));
                self.rest();
            }
            ("focusin", Some(link)) => preload_link(&self.preloader, &link, Trigger::Resting),
            (_, Some(link)) if property(event, "button").is_falsy() => {
                preload_link(&self.preloader, &link, Trigger::Pressed);
            }
            _ => {}
        }
    }

    fn rest(&self) {
        let (preloader, link) = (self.preloader.clone(), self.link.borrow().clone());
        let (x, y) = self.place.get();
        // If the link is replaced under a still pointer, WebKit fires no event until the pointer
        // moves. So look the new link up by its position.
        let successor = move || document().element_from_point(x, y)?.closest(":any-link").ok()?;
        self.resting.set(link.map(|link| {
            Timeout::new(REST_MS, move || {
                if let Some(link) = Some(link).filter(|link| link.is_connected()).or_else(successor)
                {
                    preload_link(&preloader, &link, Trigger::Resting);
                }
            })
        }));
    }
}

impl PageLoader {
    /// Starts a link's load when the pointer rests on it, when it takes focus and when it is
    /// touched, until the current scope ends. The click joins that load, or uses its result.
    ///
    /// A preload shows nothing, builds no page and follows no redirect. It skips what a click would
    /// leave to the browser, the current page, links under `data-nav-preload="false"`, and visitors
    /// who have asked to save data. A link under `data-nav-preload="press"` waits until it is
    /// pressed. On the server, this does nothing.
    ///
    /// | Preloads are kept few | |
    /// |---|---|
    /// | The pointer or focus moves to another link | The last link's unfinished load is dropped. |
    /// | Three are running | Others wait, newest first. Only the newest eight are remembered. |
    /// | One has answered | It serves one click, within 10 s of its start. At most 8 are kept. |
    /// | One has failed | It is dropped, and the click loads again. |
    /// | A navigation or a refresh | All are dropped. |
    /// | A navigation has ended | The link under the pointer is preloaded again. |
    pub fn preload_links(self) {
        let Some(preloader) = Preloader::of(self) else { return };
        let pointer = Rc::new(Pointer {
            preloader,
            link: RefCell::default(),
            place: Cell::default(),
            resting: Cell::new(None),
        });
        for name in ["pointerover", "pointerout", "pointerdown", "focusin"] {
            let pointer = pointer.clone();
            listen(name, Box::new(move |event| pointer.hear(name, event)));
        }
        // Preload the link under the pointer again after each navigation, which drops all preloads
        // and may have changed the link's target.
        let page = use_navigating().page();
        effect(move || {
            page.track();
            pointer.rest();
        });
    }

    /// Starts the load of `url`, as [`preload_links`](Self::preload_links) would for a link to it.
    pub fn preload(self, url: &str) {
        Preloader::of(self).inspect(|preloader| preloader.preload(url, false));
    }

    /// Preloads a link's page whenever the element of the node ref `link` comes on screen. That
    /// element is the link itself, or a container such as a card, whose first link is then used.
    #[cfg(feature = "in-view")]
    pub fn preload_in_view(self, link: sycamore::web::NodeRef) {
        let Some(preloader) = Preloader::of(self) else { return };
        let options = crate::scrolling::in_view::InViewOptions::default().on_enter(move |entry| {
            let element = entry.raw().target();
            let inside = element.query_selector(":any-link").ok().flatten();
            preload_link(&preloader, &inside.unwrap_or(element), Trigger::InView);
        });
        crate::scrolling::in_view::create_in_view(link, options);
    }

    /// Drops what has been preloaded. Call it after a write or a sign-out, so that the next click
    /// loads afresh. A navigation and a refresh do so too, and a preload lasts ten seconds at most.
    pub fn forget_preloads(self) {
        if let Some(driver) = self.driver() {
            driver.preloads.get().inspect(|preloads| preloads.forget());
        }
    }
}

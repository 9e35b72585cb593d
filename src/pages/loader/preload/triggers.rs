//! What starts a preload: the pointer, focus, the app's code, or a link that comes on screen.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use web_sys::{Element, Event};

use super::preloader::Preloader;
use crate::navigation::{app_link, flag};
use crate::pages::loader::handle::PageLoader;
use crate::support::browser::{link_at, listen, property};

/// A pointer that stays on a link for less is just passing over it.
const REST_MS: u32 = 20;

fn preload_link(preloader: &Preloader, link: &Element) {
    if flag(link, "[data-nav-preload]") != Some(false)
        && let Some(link) = app_link(link)
    {
        preloader.preload(&link.href);
    }
}

impl PageLoader {
    /// Starts a link's load when the pointer rests on it, when it takes focus and when it is
    /// touched, until the current scope ends. The click joins that load, or uses its result.
    ///
    /// A preload shows nothing, builds no page and follows no redirect. It skips what a click would
    /// leave to the browser, the current page, links under `data-nav-preload="false"`, and visitors
    /// who have asked to save data. On the server, this does nothing.
    pub fn preload_links(self) {
        let Some(preloader) = Preloader::of(self) else { return };
        let resting = Rc::new(Cell::new(None));
        for name in ["pointerover", "pointerout", "pointerdown", "focusin"] {
            let (preloader, resting) = (preloader.clone(), resting.clone());
            let handler = move |event: &Event| {
                resting.take();
                let Some(link) = link_at(event).filter(|_| name != "pointerout") else { return };
                if name == "pointerover" {
                    let preloader = preloader.clone();
                    resting
                        .set(Some(Timeout::new(REST_MS, move || preload_link(&preloader, &link))));
                } else if property(event, "button").is_falsy() {
                    preload_link(&preloader, &link);
                }
            };
            listen(name, Box::new(handler));
        }
    }

    /// Starts the load of `url`, as [`preload_links`](Self::preload_links) would for a link to it.
    pub fn preload(self, url: &str) {
        Preloader::of(self).inspect(|preloader| preloader.preload(url));
    }

    /// Preloads the link in `link`, or the first one inside that element, whenever it comes on
    /// screen.
    #[cfg(feature = "in-view")]
    pub fn preload_in_view(self, link: sycamore::web::NodeRef) {
        let Some(preloader) = Preloader::of(self) else { return };
        let options = crate::scrolling::in_view::InViewOptions::default().on_enter(move |entry| {
            let element = entry.raw().target();
            let inside = element.query_selector(":any-link").ok().flatten();
            preload_link(&preloader, &inside.unwrap_or(element));
        });
        crate::scrolling::in_view::create_in_view(link, options);
    }

    /// Drops what has been preloaded. Call it after a write or a sign-out, so that the next click
    /// loads afresh. A navigation and a refresh do so too, and a preload lasts ten seconds at most.
    pub fn forget_preloads(self) {
        let preloader = self.driver().and_then(|driver| driver.parts.get::<Preloader>());
        preloader.inspect(|preloader| preloader.forget());
    }
}

//! Runs the swap of pages inside a view transition.

use std::cell::Cell;
use std::rc::Rc;

use js_sys::Promise;
use js_sys::futures::JsFuture;
use sycamore::futures::spawn_local;
use sycamore::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Event, HtmlElement};

use super::press::hand_presses_on;
use crate::navigation::runtime::{FlushStep, Runtime, SwapGate};
use crate::navigation::types::Navigation;
use crate::support::browser::{call, listen, nodes_of, property};
use crate::support::cell::RefCell;
use crate::support::reactive::{cleanup, effect, of_root};
use crate::support::stylesheet::Stylesheet;

/// CSS that keeps the bar live during a view transition. The bar has a transition name of its own,
/// so it is no part of the page's snapshot, and these rules draw it on top with no animation.
const BAR_RULES: &str = "::view-transition-old(loading-bar){display:none}\
    ::view-transition-group(loading-bar),::view-transition-new(loading-bar){animation:none}\
    ::view-transition-group(loading-bar){z-index:2147483647}";

/// Changes the pages inside `document.startViewTransition`, until the current scope ends. By
/// default the browser fades from one to the other, and the app's CSS can do more. Call it in the
/// layout.
///
/// ```no_run
/// # use sycamore::prelude::*;
/// # fn layout(page: View) -> View {
/// sycamore_loading_bar::enable_view_transitions();
/// view! { main { (page) } }
/// # }
/// ```
///
/// There is no transition for the first page, under reduced motion, in a browser without them,
/// after a swipe that the browser has animated itself, and for a navigation that [opts
/// out](crate::GotoOptions::no_transition). On the server, this does nothing.
///
/// The new page is scrolled into position before its snapshot is taken. The bar is in neither
/// snapshot, and is drawn live above them under the name `loading-bar`.
///
/// A press or a navigation during a transition ends it at once. Browsers send that press to the
/// root element, so the crate hands it on to what is under the pointer, with focus and the caret. A
/// drag, a slider and the list of a `select` take a second press.
pub fn enable_view_transitions() {
    if is_ssr!() {
        return;
    }
    let runtime = Runtime::of_root();
    let transitions = of_root(Rc::<Transitions>::default);
    transitions.users.update(|users| users + 1);
    runtime.set_swap_gate(transitions.clone());

    let stylesheet = Stylesheet::new(BAR_RULES).inspect(|sheet| sheet.apply_around(&document()));
    let swiped = transitions.clone();
    let on_popstate = move |event: &Event| {
        swiped.is_browsers_own.set(property(event, "hasUAVisualTransition").is_truthy());
    };
    listen("popstate", Box::new(on_popstate));
    let pressed = transitions.clone();
    hand_presses_on(move || pressed.running.borrow_mut().as_mut().is_some_and(Running::skip));

    let watching = transitions.clone();
    effect(move || match runtime.signals().navigation.get_clone() {
        Some(navigation) => watching.yield_to(&navigation),
        None => watching.is_browsers_own.set(false),
    });
    cleanup(move || {
        transitions.users.update(|users| users - 1);
        drop(stylesheet);
    });
}

#[derive(Clone, Copy, PartialEq)]
enum Step {
    /// The browser is taking the old page's snapshot.
    Capturing,
    Swapped,
}

struct Running {
    transition: JsValue,
    navigation: Navigation,
    step: Step,
    is_skipped: bool,
}

#[derive(Default)]
struct Transitions {
    users: Cell<u32>,
    running: RefCell<Option<Running>>,
    is_browsers_own: Cell<bool>,
}

fn prefers_reduced_motion() -> bool {
    let query = call(&window(), "matchMedia", &"(prefers-reduced-motion:reduce)".into());
    query.is_some_and(|query| property(&query, "matches").is_truthy())
}

impl SwapGate for Transitions {
    fn may_swap(self: Rc<Self>, runtime: &Rc<Runtime>) -> bool {
        let navigation = runtime.ask(|machine| machine.navigation().cloned()).flatten();
        let Some(navigation) = navigation.filter(|navigation| navigation.from.is_some()) else {
            return true;
        };
        self.yield_to(&navigation);
        // A later outlet of the same navigation joins the transition that is running.
        if let Some(running) = &*self.running.borrow() {
            return running.step != Step::Capturing;
        }
        if self.users.get() == 0
            || runtime.options().no_transition
            || self.is_browsers_own.get()
            || document().hidden()
            || prefers_reduced_motion()
        {
            return true;
        }
        self.start(runtime.clone(), navigation).is_none()
    }
}

impl Transitions {
    fn start(self: Rc<Self>, runtime: Rc<Runtime>, navigation: Navigation) -> Option<()> {
        property(&document(), "startViewTransition").is_function().then_some(())?;
        // Only the first bar gets the transition name, because two elements with one name would
        // abort the transition.
        let bars =
            nodes_of(document().query_selector_all(".loading-bar-container:not([data-contained])"));
        for (bar, name) in bars.iter().zip(["loading-bar"].into_iter().chain(std::iter::repeat("")))
        {
            let _ = bar
                .unchecked_ref::<HtmlElement>()
                .style()
                .set_property("view-transition-name", name);
        }
        let (transitions, swapping) = (self.clone(), navigation.clone());
        // A one-shot closure doesn't leak here: the browser calls `update` exactly once, even for a
        // transition that is skipped.
        let update = Closure::once_into_js(move || transitions.swap(&runtime, swapping));
        // Record the transition before starting it, because a polyfill of `startViewTransition` may
        // call `update` synchronously.
        self.running.replace(Some(Running {
            transition: JsValue::NULL,
            navigation: navigation.clone(),
            step: Step::Capturing,
            is_skipped: false,
        }));
        let Some(transition) = call(&document(), "startViewTransition", &update) else {
            self.running.take();
            return None;
        };
        // Awaiting both promises handles the rejections of a skipped transition, which would
        // otherwise be reported as unhandled.
        let [ready, finished] = ["ready", "finished"]
            .map(|name| JsFuture::from(Promise::resolve(&property(&transition, name))));
        if let Some(running) = &mut *self.running.borrow_mut() {
            running.transition = transition;
        }
        spawn_local(async move {
            let _ = (ready.await, finished.await);
            self.running.borrow_mut().take_if(|running| running.navigation == navigation);
        });
        Some(())
    }

    /// The view transition's update callback, which lets the pages swap. The browser takes the new
    /// snapshot when the returned promise resolves, two of the runtime's microtasks later: one
    /// swaps and scrolls, and the next follows `on_mount`.
    fn swap(self: Rc<Self>, runtime: &Rc<Runtime>, navigation: Navigation) -> Promise {
        if let Some(running) =
            self.running.borrow_mut().as_mut().filter(|running| running.navigation == navigation)
        {
            running.step = Step::Swapped;
        }
        Promise::new(&mut |resolve, _| {
            let (later, mut flushes) = (runtime.clone(), 0);
            if !runtime.is_alive() {
                let _ = resolve.call0(&JsValue::NULL);
            }
            runtime.add_task(
                FlushStep::EndTransition,
                Box::new(move || {
                    flushes += 1;
                    if flushes == 1 {
                        later.schedule()
                    } else {
                        drop(resolve.call0(&JsValue::NULL))
                    }
                    flushes > 1
                }),
            );
        })
    }

    fn yield_to(&self, navigation: &Navigation) {
        let older = self.running.borrow_mut().take_if(|running| running.navigation != *navigation);
        older.map(|mut older| older.skip());
    }
}

impl Running {
    /// Ends this view transition at once. Returns `false` if it had been skipped already.
    fn skip(&mut self) -> bool {
        call(&self.transition, "skipTransition", &JsValue::NULL);
        !std::mem::replace(&mut self.is_skipped, true)
    }
}

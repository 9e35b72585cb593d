//! The `LoadingBar` component: its props, its markup and the updates to its DOM.

use std::borrow::Cow;
use std::rc::Rc;
use std::time::Duration;

use sycamore::prelude::*;
use sycamore::web::StringAttribute;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::activity::Activity;
use super::contained::{FollowPanel, follow_panel_if};
use super::diagnostics::check_bar;
use super::indicator::{BarState, Delay, run_indicator};
use super::rules::RULES;
use super::state::follow_work;
use crate::support::alarm::millis;
use crate::support::browser::{computed_style, defer, listen, timeout};
use crate::support::decimal;
use crate::support::reactive::{Watched, effect};
use crate::support::stylesheet::Stylesheet;

const DEFAULT_DURATION: Duration = Duration::from_millis(250);

/// The edge of the window that the bar lies along.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BarPosition {
    /// The top edge. This is the default.
    #[default]
    Top,
    /// The bottom edge, for apps that use the top edge for something else.
    Bottom,
}

fn some_condition(condition: MaybeDyn<bool>) -> Option<Box<dyn Fn() -> bool>> {
    Some(Box::new(move || condition.get()))
}

/// The props of [`LoadingBar`].
#[derive(Props)]
pub struct LoadingBarProps {
    /// A signal or a closure. The bar shows while `busy` is `true`, as well as for navigations and
    /// holds.
    #[prop(default, setter(transform = |busy: impl Into<MaybeDyn<bool>>| some_condition(busy.into())))]
    busy: Option<Box<dyn Fn() -> bool>>,
    /// How long work must last before the bar shows.
    #[prop(default, setter(into))]
    delay: Delay,
    /// How long the fill and the fade each take.
    #[prop(default)]
    duration: Option<Duration>,
    /// The bar's colour, as a CSS colour or gradient.
    #[prop(default = MaybeDyn::Static(None), setter(into))]
    color: StringAttribute,
    /// The colour with which the bar ends when the work has
    /// [failed](crate::NavigatingStore::mark_failed).
    #[prop(default = MaybeDyn::Static(None), setter(into))]
    error_color: StringAttribute,
    /// The bar's height, as a CSS length.
    #[prop(default = MaybeDyn::Static(None), setter(into))]
    height: StringAttribute,
    /// The edge that the bar lies along: the top or the bottom.
    #[prop(default)]
    position: BarPosition,
    /// Lays the bar along the edge of its nearest positioned ancestor instead of the window. A
    /// contained bar follows only its own `busy`.
    #[prop(default, setter(transform = |contained: bool| follow_panel_if(contained)))]
    contained: Option<FollowPanel>,
    /// More classes for the container.
    #[prop(default = MaybeDyn::Static(None), setter(into))]
    class: StringAttribute,
    /// The name that assistive technology gives the bar.
    #[prop(default = MaybeDyn::Static(Some(Cow::Borrowed("Loading"))), setter(into))]
    label: StringAttribute,
    /// Leaves the built-in rules out, for an app that links or replaces `loading-bar.css`.
    #[prop(default)]
    unstyled: bool,
}

/// A thin bar along the edge of the window, which shows while a navigation, a hold, a
/// [wrapped future](crate::with_loading_bar) or `busy` lasts longer than the delay. Put it in the
/// root layout; it needs no stylesheet.
///
/// ```
/// # use std::time::Duration;
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::LoadingBar;
/// fn layout() -> View {
///     view! { LoadingBar(delay=Duration::from_millis(100), color="teal") }
/// }
/// # assert!(sycamore::render_to_string(layout).contains(r#"data-state="waiting""#));
/// ```
///
/// # Props
///
/// Every prop is optional.
///
/// - `busy`: a signal or a closure. The bar also shows while `busy` is `true`.
/// - `delay`: how long work must last before the bar shows, as a `Duration` or a signal of one.
///   The default is 200 ms.
/// - `duration`: how long the bar's fill and its fade each take. The default is 250 ms.
/// - `color`: a CSS colour or gradient. The default is `#f96743`. The prop sets the CSS variable
///   `--loading-bar-color`.
/// - `error_color`: the colour with which the bar ends when the work has
///   [failed](crate::NavigatingStore::mark_failed). The default is `#b3261e`. The prop sets
///   `--loading-bar-error-color`.
/// - `height`: a CSS length. The default is `2px`. The prop sets `--loading-bar-height`.
/// - `position`: the edge that the bar lies along. The default is [`BarPosition::Top`].
/// - `contained`: `true` lays the bar along the edge of its nearest positioned ancestor instead of
///   the window. A contained bar follows only its own `busy`.
/// - `class`: more classes for the bar's container.
/// - `label`: the name that assistive technology gives the bar. The default is `Loading`.
/// - `unstyled`: `true` leaves the built-in CSS out, for an app that links or replaces
///   `loading-bar.css`.
///
/// # On the server
///
/// The bar renders its markup in the state `waiting`.
#[component]
pub fn LoadingBar(props: LoadingBarProps) -> View {
    let LoadingBarProps {
        busy,
        delay,
        duration,
        color,
        error_color,
        height,
        position,
        contained: follow_panel,
        class,
        label,
        unstyled,
    } = props;
    let contained = follow_panel.is_some();
    if cfg!(debug_assertions) && is_not_ssr!() {
        check_bar(busy.is_some(), contained);
    }
    let class = move || match class.get_clone() {
        Some(class) => "loading-bar-container ".to_owned() + &class,
        None => "loading-bar-container".to_owned(),
    };
    let position = (position == BarPosition::Bottom).then_some("bottom");
    // A contained bar is no popover, so `raise` and `lower` leave it out of the top layer.
    let (popover, mark) = if contained { (None, Some("")) } else { (Some("manual"), None) };
    // The server hides a contained bar. Until the bar's CSS applies, the container would add a gap
    // to a flex or grid panel.
    let hidden = mark.filter(|_| is_ssr!());
    let view = view! {
        div(class=class, "hidden"=hidden, popover=popover, aria-live="polite", data-position=position, data-contained=mark) {
            div(
                class="loading-bar",
                role="progressbar",
                aria-label=label,
                aria-hidden="true",
                data-state="waiting",
            )
        }
    };
    if is_not_ssr!()
        && let Some(container) = view.as_web_sys().pop()
    {
        let container: HtmlElement = container.unchecked_into();
        set_variables(&container, duration, [color, error_color, height]);
        let state = Rc::new(Watched::new(BarState::Waiting));
        let (changed, duration) = (state.clone(), millis(duration.unwrap_or(DEFAULT_DURATION)));
        let activity = (!contained).then(Activity::of_root);
        let is_busy = follow_work(activity.clone(), busy);
        run_indicator(is_busy, delay, 0.0, duration, Box::new(move |new| changed.set(new)));
        animate(
            container,
            state,
            activity,
            follow_panel,
            if unstyled { None } else { Stylesheet::new(RULES) },
        );
    }
    view
}

/// Writes the bar's props to CSS variables. With `set_property`, unlike a `style` attribute, a
/// value can't inject other properties, and a strict CSP allows the write.
fn set_variables(element: &HtmlElement, duration: Option<Duration>, values: [StringAttribute; 3]) {
    let style = element.style();
    if let Some(duration) = duration {
        let mut text = String::new();
        decimal::push(&mut text, millis(duration) as i32);
        let _ = style.set_property("--loading-bar-duration", &(text + "ms"));
    }
    effect(move || {
        let names = ["--loading-bar-color", "--loading-bar-error-color", "--loading-bar-height"];
        for (name, value) in names.iter().zip(&values) {
            let _ = style.set_property(name, value.get_clone().as_deref().unwrap_or(""));
        }
    });
}

/// Keeps the bar's DOM in step with `state`, and draws the progress and the failure that `activity`
/// reports.
fn animate(
    container: HtmlElement,
    state: Rc<Watched<BarState>>,
    activity: Option<Rc<Activity>>,
    follow_panel: Option<FollowPanel>,
    stylesheet: Option<Stylesheet>,
) {
    let Some(bar) = container.first_element_child() else { return };
    let apply_styles = Rc::new({
        let container = container.clone();
        move || stylesheet.iter().for_each(|stylesheet| stylesheet.apply_around(&container))
    });
    let at_mount = Rc::downgrade(&apply_styles);
    defer(Box::new(move || at_mount.upgrade().map_or((), |apply_styles| apply_styles())));
    let (drawn, mut rendered) = (bar.clone(), BarState::Waiting);
    let applied = Rc::new(Watched::new(BarState::Waiting));
    let drawn_state = applied.clone();
    if let Some(activity) = activity {
        effect(move || activity.draw_report(&drawn, drawn_state.get()));
    }
    effect(move || {
        let state = state.get();
        follow_panel.inspect(|follow| follow(&container, state));
        if std::mem::replace(&mut rendered, state) == state {
            return;
        }
        if state == BarState::Loading {
            // Apply the stylesheet again, since the bar may have been outside the document at
            // mount.
            apply_styles();
            raise(&container);
            // Reading a style forces the browser to compute the styles of the bar's `waiting`
            // state, so that the transition starts from them even if they were never painted.
            computed_style(&bar, "opacity");
            let _ = bar.remove_attribute("aria-hidden");
            // A dialog or a popover that opens later covers the bar and takes focus, so raise the
            // bar on `focusin`. Wait for the next task, because no popover can be shown while
            // another is opening.
            let (container, mut timer) = (container.clone(), None);
            listen(
                "focusin",
                Box::new(move |_| {
                    let container = container.clone();
                    timer.replace(timeout(0, Box::new(move || raise(&container))));
                }),
            );
        } else if state == BarState::Waiting {
            lower(&container);
            let _ = bar.set_attribute("aria-hidden", "true");
        }
        let _ = bar.set_attribute("data-state", state.as_str());
        applied.set(state);
    });
}

/// Puts the bar above everything else in the browser's top layer. In a browser without popovers,
/// the bar relies on its `z-index`.
fn raise(container: &HtmlElement) {
    lower(container);
    let _ = container.show_popover();
}

fn lower(container: &HtmlElement) {
    let _ = container.hide_popover();
}

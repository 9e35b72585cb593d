//! The feature `in-view` at work.

use sycamore::prelude::*;
use sycamore_loading_bar::{InView, InViewOptions, Lazy, Length, ScrollDirection, create_in_view};

use crate::heading;

#[component]
pub fn Scenery() -> View {
    let (hero, title) = (create_node_ref(), heading("Scenery"));
    let options = InViewOptions::default().initial(true).margin(Length::Px(-64));
    let hero_in_view = create_in_view(hero, options);
    let pictures: Vec<View> = (1..=24).map(picture).collect();
    view! {
        div(class="banner", aria-hidden="true", data-shown=(!hero_in_view.get()).to_string()) { "Scenery" }
        section(r#ref=hero, class="hero") {
            (title)
            p(class="lead") {
                "Scroll down. A header slides in when this leaves, each picture is fetched as it
                comes near, and the captions enter from the side that you scroll towards."
            }
        }
        h2(id="waymarks") { "A list in its own scroller" }
        Waymarks {}
        h2 { "Pictures" }
        div(class="gallery") { (pictures) }
    }
}

fn picture(number: u8) -> View {
    let (source, text) = (format!("/api/pictures/{number}"), format!("Hills, view {number}"));
    let image = move || {
        let (source, text) = (source.clone(), text.clone());
        view! { img(src=source, alt=text, width="480", height="300") }
    };
    let caption = create_node_ref();
    let watcher = create_in_view(caption, InViewOptions::default());
    let reveal = move || match (watcher.get(), watcher.vertical_direction()) {
        (false, _) => "away",
        (true, Some(ScrollDirection::Up)) => "from-above",
        (true, _) => "from-below",
    };
    view! {
        figure {
            Lazy(class="frame", view=image)
            figcaption(r#ref=caption, data-reveal=reveal) { span { "View " (number) } }
        }
    }
}

#[component]
fn Waymarks() -> View {
    let (scroller, furthest) = (create_node_ref(), create_signal(0));
    let waymark = move |number: u32| {
        let options = InViewOptions::default().root(scroller).threshold(1.0).once(true);
        let options = options.on_enter(move |_| furthest.set(furthest.get().max(number)));
        view! {
            InView(tag="li", options=options, when_visible=|| view! { span(class="tag") { "Passed" } }) {
                "Waymark " (number)
            }
        }
    };
    let waymarks: Vec<View> = (1..=40).map(waymark).collect();
    view! {
        ul(r#ref=scroller, class="waymarks", tabindex="0", aria-labelledby="waymarks") { (waymarks) }
        p(id="furthest") { "You have come as far as waymark " (furthest.get()) "." }
    }
}

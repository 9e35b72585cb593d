//! The pages of `tests/bench-apps`, on Leptos with its router and its bar. It takes the smallest
//! form that keeps the old page under the bar: flat routes, and no `Suspense`.

use std::time::Duration;

use gloo_timers::future::TimeoutFuture;
use leptos::prelude::*;
use leptos_router::components::{FlatRoutes, Route, Router, RoutingProgress};
use leptos_router::hooks::use_params_map;
use leptos_router::path;

fn param(name: &'static str) -> impl Fn() -> String + Copy {
    let params = use_params_map();
    move || params.read().get(name).unwrap_or_default()
}

#[component]
fn Home() -> impl IntoView {
    view! { <h1>"home"</h1> }
}

#[component]
fn List() -> impl IntoView {
    let rows = param("rows");
    let row = |number: u32| view! { <li><b>"Row "</b><span>{number}</span></li> };
    let rows = move || (0..rows().parse().unwrap_or(0)).map(row).collect_view();
    view! { <h1>{param("name")}</h1><ul>{rows}</ul> }
}

#[component]
fn Slow() -> impl IntoView {
    let millis = param("millis");
    let waited =
        AsyncDerived::new_unsync(move || TimeoutFuture::new(millis().parse().unwrap_or(0)));
    move || waited.get().map(|()| view! { <h1>"slow"</h1> })
}

fn main() {
    mount_to_body(|| {
        let (is_routing, set_is_routing) = signal(false);
        view! {
            <Router set_is_routing>
                <RoutingProgress is_routing max_time=Duration::from_millis(250) />
                <nav><a id="link" href="/">"Go"</a></nav>
                <main>
                    <FlatRoutes fallback=Home>
                        <Route path=path!("/list/:rows/:name") view=List />
                        <Route path=path!("/slow/:millis") view=Slow />
                    </FlatRoutes>
                </main>
            </Router>
        }
    });
}

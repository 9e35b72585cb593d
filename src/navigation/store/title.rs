//! The document's title, on the server and in the browser.

use std::borrow::Cow;
use std::rc::Rc;

use sycamore::prelude::*;
use sycamore::web::NoHydrate;

use super::page::when_shown;
use crate::support::reactive::of_root;

/// What the page has chosen, in a server render.
#[derive(Default)]
struct ServerTitle(Signal<Option<String>>);

fn server_title() -> Signal<Option<String>> {
    of_root(Rc::<ServerTitle>::default).0
}

/// Sets the document's title when the page that calls this is on screen, and never if it doesn't
/// get there. On the server, it sets the text of [`PageTitle`].
pub fn set_page_title(title: impl Into<String>) {
    let title = title.into();
    if is_ssr!() {
        server_title().set(Some(title));
    } else {
        // Unlike `on_page_shown`, this adds nothing to the scope, and so is safe in a signal's `with`.
        when_shown(try_use_context(), Box::new(move || document().set_title(&title)));
    }
}

/// The props of [`PageTitle`].
#[derive(Props)]
pub struct PageTitleProps {
    /// The title of a page that sets none.
    #[prop(default, setter(into))]
    fallback: Cow<'static, str>,
}

/// The `<title>` of a document that the server renders, with the text from [`set_page_title`].
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{PageTitle, set_page_title};
/// #[component]
/// fn Report() -> View {
///     set_page_title("Q&A");
///     view! { h1 { "Q&A" } }
/// }
///
/// let html = sycamore::render_to_string(|| view! {
///     html { head { PageTitle(fallback="Acme") } body { Report {} } }
/// });
/// assert!(html.contains("<title>Q&amp;A</title>"));
/// ```
///
/// In the browser it renders nothing, and leaves the server's element in place.
#[component]
pub fn PageTitle(props: PageTitleProps) -> View {
    let chosen = is_ssr!().then(server_title);
    // Dynamic text would put its markers inside the element, where they are part of the title.
    View::from_dynamic(move || {
        let Some(chosen) = chosen else { return View::new() };
        let text = chosen.get_clone().map_or_else(|| props.fallback.clone(), Cow::from);
        let title = Children::new(|| sycamore::web::tags::title().children(text).into());
        view! { NoHydrate(children=title) }
    })
}

//! The document's title, on the server and in the browser.

use std::borrow::Cow;
use std::rc::Rc;

use sycamore::prelude::*;

use super::page::when_shown;
use crate::support::cell::RefCell;
use crate::support::internals::LateView;
use crate::support::reactive::{of_root, root_values};
use crate::support::stage::{Stage, StageTracker};

/// The title that a page has chosen on the server, and the `<title>` elements that show it. Several
/// renders may share a root, so each item counts only until the page or layout that added it has
/// ended.
#[derive(Default)]
struct ServerTitle {
    chosen: RefCell<Option<(String, StageTracker)>>,
    elements: RefCell<Vec<(LateView, StageTracker)>>,
}

impl ServerTitle {
    fn of_root() -> Rc<Self> {
        of_root(Rc::default)
    }

    fn choose(&self, title: String) {
        let content = try_use_context().unwrap_or_else(StageTracker::of_current_scope);
        for (element, _) in
            self.elements.borrow().iter().filter(|(_, of)| of.stage() != Stage::Ended)
        {
            fill(element, title.clone().into());
        }
        self.chosen.replace(Some((title, content)));
    }

    fn add_element(&self, fallback: Cow<'static, str>) -> View {
        let chosen = self.chosen.borrow().clone().filter(|(_, of)| of.stage() != Stage::Ended);
        let (element, mut elements) = (LateView::default(), self.elements.borrow_mut());
        fill(&element, chosen.map_or(fallback, |(title, _)| title.into()));
        elements.retain(|(_, of)| of.stage() != Stage::Ended);
        elements.push((element.clone(), StageTracker::of_current_scope()));
        element.view()
    }
}

/// Replaces the whole `<title>` element with one that holds `text`. Dynamic text would put
/// hydration markers inside the element, where the browser shows them as part of the title.
fn fill(element: &LateView, text: Cow<'static, str>) {
    element.update(|_| sycamore::web::tags::title().children(text).into());
}

/// Chooses between the title of a page and those of its layouts. Implemented by
/// `layouts::titles::Titles`, which is among the root's values once the app has shown a layout of
/// `Loaded::in_layout`.
pub(crate) trait TitleKeeper {
    /// Takes charge of the `title` that `content`, a page or a layout, has set. Returns `false` if
    /// `content` is not inside a layout: the document's title then has yet to be set.
    fn keep(&self, content: &StageTracker, title: &str) -> bool;
}

/// Sets the document's title when the page that calls this is on screen, and never if it doesn't
/// get there. On the server, it sets the text of [`PageTitle`].
///
/// ```no_run
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::set_page_title;
/// #[component]
/// fn Inbox() -> View {
///     set_page_title("Inbox");
///     view! { h1 { "Inbox" } }
/// }
/// ```
///
/// In a [layout](crate::Loaded::in_layout), it sets the title for the pages that set none.
pub fn set_page_title(title: impl Into<String>) {
    let title = title.into();
    if is_ssr!() {
        ServerTitle::of_root().choose(title);
    } else {
        // Unlike `on_page_shown`, `set_page_title` creates nothing in the current scope, and so is
        // safe to call inside a signal's `with`.
        let content = try_use_context::<StageTracker>();
        when_shown(
            content.clone(),
            Box::new(move || {
                let keeper = root_values().get::<Rc<dyn TitleKeeper>>();
                if !keeper
                    .zip(content)
                    .is_some_and(|(keeper, content)| keeper.keep(&content, &title))
                {
                    document().set_title(&title);
                }
            }),
        );
    }
}

/// The props of [`PageTitle`].
#[derive(Props)]
pub struct PageTitleProps {
    /// The title of a page that doesn't call [`set_page_title`]. Empty by default.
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
///
/// # Props
///
/// `fallback` is the title of a page that doesn't call [`set_page_title`]. It is optional, and
/// empty by default.
#[component]
pub fn PageTitle(props: PageTitleProps) -> View {
    let mut element =
        if is_ssr!() { ServerTitle::of_root().add_element(props.fallback) } else { View::new() };
    View::from_dynamic(move || std::mem::take(&mut element))
}

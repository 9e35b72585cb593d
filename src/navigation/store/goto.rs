//! Navigating from code.

use sycamore::web::is_ssr;

use super::NavigatingStore;
use crate::navigation::types::{Ending, Finished, GotoOptions, NavigationOutcome};

impl NavigatingStore {
    /// Navigates as a link to `url` would. Awaiting the result is optional.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # fn component() -> View {
    /// let navigating = sycamore_loading_bar::use_navigating();
    /// view! { button(on:click=move |_| { navigating.goto("/inbox?unread"); }) { "Inbox" } }
    /// # }
    /// ```
    ///
    /// The result resolves when the navigation ends. With the loader, code that awaits it continues
    /// before the new page's [`on_page_shown`](crate::on_page_shown) callbacks run. With an
    /// [`Outlet`](crate::Outlet), either may come first.
    ///
    /// Called by a page that is loading, `goto` is a redirect, and replaces that page's history
    /// entry. A URL outside the app is left to the browser, and a `javascript:` one is refused.
    ///
    /// On the server, it does nothing and resolves as [`NavigationOutcome::Cancelled`].
    pub fn goto(self, url: &str) -> Finished {
        self.goto_with(url, GotoOptions::default())
    }

    /// [`goto`](Self::goto) with options.
    pub fn goto_with(self, url: &str, options: GotoOptions) -> Finished {
        let ending = Ending::default();
        match self.runtime().filter(|_| !is_ssr!()) {
            Some(runtime) => {
                let content = runtime.ask_any(|machine| self.holder.content(machine));
                runtime.goto(url, options, content, ending.clone());
            }
            None => ending.resolve(NavigationOutcome::Cancelled),
        }
        ending.wait()
    }
}

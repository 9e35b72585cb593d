//! What the store says about a navigation.

use super::outcome::Ending;
use super::{Finished, NavigationTarget};

/// Why a navigation started.
///
/// ```
/// use sycamore_loading_bar::{Navigation, NavigationType};
///
/// fn is_going_back(navigation: &Navigation) -> bool {
///     navigation.kind == NavigationType::Popstate && navigation.delta.is_some_and(|d| d < 0)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NavigationType {
    /// The first page has to load.
    Enter,
    /// A link was followed.
    Link,
    /// The app called [`goto`](crate::NavigatingStore::goto), or `navigate`, `navigate_replace`,
    /// `navigate_no_history` or `refresh` from `sycamore_router`.
    Goto,
    /// The visitor went back or forward.
    Popstate,
    /// A [search form](crate::enable_form_navigation) was submitted.
    Form,
    /// The visitor is leaving the app, reloading it or closing its tab. Only
    /// [guards](crate::on_before_navigate) see this.
    Leave,
}

/// A navigation under way. It equals its clones, and no other navigation.
///
/// ```
/// use sycamore_loading_bar::Navigation;
///
/// fn describe(navigation: &Navigation) -> String {
///     let from = navigation.from.as_ref().map_or("outside", |from| from.path());
///     format!("{:?} from {from} to {}", navigation.kind, navigation.to.path())
/// }
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Navigation {
    /// The page on screen. `None` until a first page has been shown.
    pub from: Option<NavigationTarget>,
    /// The page that is loading.
    pub to: NavigationTarget,
    /// Why the navigation started.
    #[doc(alias = "type")]
    pub kind: NavigationType,
    /// How many history entries a [`Popstate`](NavigationType::Popstate) moved: -1 for Back.
    /// `None` for other kinds, and where the browser gives no way to know.
    pub delta: Option<i32>,
    pub(crate) ending: Ending,
}

impl Navigation {
    /// Resolves when this navigation has ended, at once if it has already.
    ///
    /// ```
    /// use sycamore_loading_bar::{Navigation, NavigationOutcome};
    ///
    /// async fn count_page_view(navigation: Navigation) {
    ///     if navigation.finished().await == NavigationOutcome::Completed {
    ///         println!("viewed {}", navigation.to.path());
    ///     }
    /// }
    /// ```
    pub fn finished(&self) -> Finished {
        self.ending.wait()
    }
}

impl PartialEq for Navigation {
    fn eq(&self, other: &Self) -> bool {
        self.ending.is(&other.ending)
    }
}

impl Eq for Navigation {}

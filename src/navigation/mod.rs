//! Takes the app from one page to the next: the history, the store, guards, scroll and focus.
//!
//! The loader and the outlets reach this module only through [`Navigator`].

mod first_load;
mod guards;
mod history;
mod landing;
mod machine;
mod navigator;
mod router;
mod runtime;
mod store;
mod transitions;
mod types;

pub(crate) use first_load::{FirstLoad, PagePhase, RenderedFor, render_address_note};
pub use guards::{NavigationAttempt, on_before_navigate};
pub use history::ServerRequest;
pub(crate) use landing::AUTOFOCUS_USED;
pub(crate) use navigator::{DueLoad, Navigator, Status};
pub use router::{NavigatingIntegration, enable_form_navigation, enable_pending_links};
pub(crate) use router::{app_link, has_setting};
pub(crate) use runtime::{FlushStep, Hydration, PageSource};
pub(crate) use store::TitleKeeper;
pub use store::{
    Hold, NavigatingStore, PageTitle, PageTitleProps, create_entry_signal, forget_entry_signals,
    on_page_shown, set_page_title, use_navigating, use_page_address, use_page_param,
};
pub use transitions::enable_view_transitions;
pub use types::{
    Finished, GotoOptions, Navigation, NavigationOutcome, NavigationTarget, NavigationType,
};
pub(crate) use types::{LoadFailure, LoadRecord, Outdated, VisitId};

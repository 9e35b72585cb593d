//! The phases of a first load, and the rules that lead from one to the next. There is no DOM here.

use crate::navigation::types::NavigationType;

/// How far the hydration of one reactive root is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RootPhase {
    /// The router is at the address that the markup was rendered for.
    AtRenderedAddress,
    /// The router has moved on to the browser's address. Hydration is still running, or has ended
    /// by itself.
    AtRealAddress,
    /// A navigation's wait for the layout to hydrate has timed out.
    OutOfPatience,
    /// The crate has ended hydration early, so async parts that were still loading were never
    /// hydrated.
    CutShort,
}

/// The state of the app just before pages are built, from which [`RootPhase::step`] decides what to
/// do about hydration.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub(crate) is_hydrating: bool,
    /// The markup has a `Suspense` outside the pages, which may be what is still hydrating.
    pub(crate) has_async_layout: bool,
    pub(crate) navigation: Option<NavigationType>,
    /// A loader or an outlet is about to create elements that the server didn't render.
    pub(crate) needs_new_elements: bool,
}

/// What the runtime does about hydration before it builds pages.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    Proceed,
    /// End hydration first, since Sycamore would panic on an element that the server didn't render.
    CutShort,
    /// Build no page yet. Ending hydration now would leave the layout's async parts unhydrated for
    /// good.
    WaitForLayout,
    /// Build no page, and let the browser load the navigation's address in full.
    LeaveToBrowser,
}

impl RootPhase {
    pub(crate) fn step(self, facts: Facts) -> (Self, Step) {
        match facts.navigation {
            _ if !facts.is_hydrating => (self, Step::Proceed),
            // The first page (`Enter`) never falls back to a full page load, which would only bring
            // the same markup again.
            Some(kind)
                if facts.has_async_layout
                    && kind != NavigationType::Enter
                    && self == Self::OutOfPatience =>
            {
                (self, Step::LeaveToBrowser)
            }
            Some(_) if facts.has_async_layout => (self, Step::WaitForLayout),
            None if !facts.needs_new_elements => (self, Step::Proceed),
            _ => (Self::CutShort, Step::CutShort),
        }
    }

    pub(crate) fn after_patience(self) -> Self {
        if self == Self::CutShort { self } else { Self::OutOfPatience }
    }
}

/// What has become of the page that the server sent to one loader or outlet.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum PagePhase {
    /// The server sent no page, or another page has replaced it.
    #[default]
    Gone,
    /// The server's page is hydrated, and is the right page for the browser's address.
    Hydrated,
    /// The server's page is hydrated, but was rendered without the address's query, so it only
    /// stands in until the real page has loaded.
    HydratedStandIn,
    /// The server's page is on screen as plain markup, and will never be hydrated.
    Inert,
    /// The server's page stood in for the real page, and has been disposed. Its nodes stay in the
    /// document for a moment longer.
    DisposedStandIn,
}

impl PagePhase {
    pub(crate) fn is_hydrated(self) -> bool {
        matches!(self, Self::Hydrated | Self::HydratedStandIn)
    }

    /// Whether the server's page only stands in for the real one, so that the visitor's input in it
    /// must be carried over to the page that replaces it.
    pub(crate) fn is_stand_in(self) -> bool {
        !matches!(self, Self::Gone | Self::Hydrated)
    }

    pub(crate) fn after_disposal(self) -> Self {
        if self.is_stand_in() { Self::DisposedStandIn } else { Self::Gone }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_element_is_made_during_hydration_and_no_link_waits_for_ever() {
        use NavigationType::{Enter, Link};
        use RootPhase::{AtRealAddress, AtRenderedAddress, CutShort, OutOfPatience};
        for phase in [AtRenderedAddress, AtRealAddress, OutOfPatience] {
            for (bits, navigation) in
                (0..8).flat_map(|bits| [None, Some(Enter), Some(Link)].map(|kind| (bits, kind)))
            {
                let [is_hydrating, has_async_layout, needs_new_elements] =
                    [1, 2, 4].map(|bit| bits & bit > 0);
                let facts =
                    Facts { is_hydrating, has_async_layout, navigation, needs_new_elements };
                let (next, step) = phase.step(facts);
                let would_build = navigation.is_some() || needs_new_elements;
                assert_eq!(step == Step::Proceed, !(is_hydrating && would_build), "{facts:?}");
                assert_eq!(next == CutShort, step == Step::CutShort, "{facts:?}");
                assert!(
                    step != Step::CutShort || !has_async_layout || navigation.is_none(),
                    "{facts:?}"
                );
                let later = next.after_patience().step(facts).1;
                let is_stuck_link = is_hydrating && has_async_layout && navigation == Some(Link);
                assert_eq!(later == Step::LeaveToBrowser, is_stuck_link, "{facts:?}");
            }
        }
    }

    #[test]
    fn only_a_stand_in_hands_its_input_on_and_it_does_so_after_its_disposal_too() {
        use PagePhase::{Gone, Hydrated, HydratedStandIn, Inert};
        for (phase, hands_on) in
            [(Gone, false), (Hydrated, false), (HydratedStandIn, true), (Inert, true)]
        {
            let disposed = phase.after_disposal();
            assert_eq!([phase.is_stand_in(), disposed.is_stand_in()], [hands_on; 2], "{phase:?}");
            assert!(!disposed.is_hydrated() && disposed != Inert);
        }
    }
}

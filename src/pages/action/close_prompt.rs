//! Makes the browser ask for confirmation before the tab closes, while an action has unfinished
//! runs.

use gloo_events::{EventListener, EventListenerOptions};
use sycamore::prelude::*;

use super::runner::StatusObserver;
use crate::pages::data::ActionStatus;
use crate::support::browser::ask_before_leaving;
use crate::support::cell::RefCell;

/// Holds a `beforeunload` listener while an action has unfinished runs. The listener belongs to no
/// reactive scope, since a write may outlive its page.
#[derive(Default)]
pub(super) struct ClosePrompt(RefCell<Option<EventListener>>);

impl StatusObserver for ClosePrompt {
    fn follow(&self, status: ActionStatus) {
        let listen = || {
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&window(), "beforeunload", options, ask_before_leaving)
        };
        let listener = self.0.take();
        self.0.replace(status.is_writing.then(|| listener.unwrap_or_else(listen)));
    }
}

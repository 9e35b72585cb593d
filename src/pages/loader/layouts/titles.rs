//! Gives the document the title of the innermost page or layout that has set one.

use std::rc::Rc;

use sycamore::prelude::*;

use crate::navigation::{FlushStep, Navigator, TitleKeeper};
use crate::pages::loader::driver::Driver;
use crate::support::cell::RefCell;
use crate::support::stage::{Stage, StageTracker};

/// The title that each layout on screen has set, outermost first. The page is the last item, if it
/// has set a title.
#[derive(Default)]
pub(super) struct Titles(RefCell<Vec<(StageTracker, Option<String>)>>);

impl Titles {
    pub(super) fn add_layout(&self, layout: StageTracker) {
        self.forget_ended();
        self.0.borrow_mut().push((layout, None));
    }

    /// Sets the document's title once the new page is shown, so that a page with no title gets its
    /// layout's title and not the previous page's.
    pub(super) fn restore_once_shown(self: Rc<Self>, navigator: &Navigator) {
        navigator.add_task(
            FlushStep::PageShown,
            Box::new(move || {
                self.show_innermost();
                true
            }),
        );
    }

    fn forget_ended(&self) {
        self.0.borrow_mut().retain(|(content, _)| content.stage() != Stage::Ended);
    }

    fn show_innermost(&self) {
        self.forget_ended();
        let titles = self.0.borrow();
        titles
            .iter()
            .rev()
            .find_map(|(_, title)| title.as_ref())
            .inspect(|title| document().set_title(title));
    }
}

impl TitleKeeper for Titles {
    fn keep(&self, content: &StageTracker, title: &str) -> bool {
        self.forget_ended();
        let page = Driver::find().and_then(|driver| driver.page_tracker());
        let mut titles = self.0.borrow_mut();
        let is_new = |page: &StageTracker| titles.last().is_some_and(|(last, _)| !last.is(page));
        if let Some(page) = page.filter(|page| content.is_within(page) && is_new(page)) {
            titles.push((page, None));
        }
        let Some((_, kept)) = titles.iter_mut().rfind(|(around, _)| content.is_within(around))
        else {
            return false;
        };
        *kept = Some(title.to_owned());
        drop(titles);
        self.show_innermost();
        true
    }
}

//! Runs the loads that the queue asks for, and shows their answers.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use super::pace::Pace;
use super::queue::{RefreshCommand, RefreshQueue, Screen};
use super::status::RefreshStatus;
use super::write::is_writing_in;
use crate::navigation::Status;
use crate::pages::loader::driver::{Driver, Refreshes};
use crate::pages::loader::load::Load;
use crate::pages::loader::loaded::LoadAnswer;
use crate::pages::loader::refreshed::{RefreshPromise, Refreshed};
use crate::support::cell::RefCell;
use crate::support::stage::{Outdated, Stage};

/// For a load that has failed, and given no status.
const UNKNOWN_FAILURE: u16 = 500;

struct Asker {
    promise: RefreshPromise,
    /// It needs only what the caches hold already.
    takes_old_values: bool,
}

#[derive(Default)]
pub(super) struct Refresher {
    queue: RefCell<RefreshQueue<String, Asker>>,
    /// `Some` while the queue has callers in flight.
    load: RefCell<Option<Load>>,
    /// That load has taken the place of one that a `set` overtook.
    is_restarted: Cell<bool>,
    /// Since the last flush, data has changed or a refresh was asked for.
    has_change: Cell<bool>,
    /// Actions that wait for the refresh of a change, if the page on screen turns out to need one.
    followers: RefCell<Vec<RefreshPromise>>,
    status: RefreshStatus,
    pace: Pace,
}

impl Refreshes for Refresher {
    fn advance(&self, driver: &Rc<Driver>) {
        self.has_change.set(false);
        if self.pace.must_pause() && self.load.borrow().is_none() {
            return;
        }
        let screen = self.look_at_screen(driver);
        let command = self.queue.borrow_mut().next_command(&screen);
        match command {
            Some(RefreshCommand::Start) => self.start(driver, false),
            Some(RefreshCommand::Abort) => self.load.take().map_or((), Load::end),
            None if self.is_overtaken() => self.start(driver, true),
            None => _ = self.follow_answer(driver),
        }
        let is_asked =
            matches!(screen, Screen::Page(_)) && self.queue.borrow().callers().next().is_some();
        self.status.publish(is_asked, driver.shown_load().as_ref().map(Load::tracker));
    }

    fn follow_latest_change(&self) -> Option<Refreshed> {
        let promise = self.has_change.get().then(RefreshPromise::default)?;
        let refreshed = promise.wait();
        self.followers.borrow_mut().push(promise);
        Some(refreshed)
    }
}

impl Refresher {
    /// That of the loader, which the first call makes.
    pub(super) fn of(driver: &Driver) -> Option<&Self> {
        let refreshes = driver.refreshes.get_or_init(|| Rc::<Self>::default());
        (&**refreshes as &dyn Any).downcast_ref()
    }

    pub(super) fn status(&self) -> &RefreshStatus {
        &self.status
    }

    pub(super) fn note_change(&self, driver: &Driver) {
        self.has_change.set(true);
        driver.navigator().schedule();
    }

    pub(super) fn ask(&self, driver: &Driver, promise: RefreshPromise) {
        self.add_asker(driver, Asker { promise, takes_old_values: false });
        self.note_change(driver);
    }

    fn add_asker(&self, driver: &Driver, asker: Asker) {
        let page = driver.navigator().page().map(|page| page.path().to_owned());
        self.queue.borrow_mut().ask(page, asker);
    }

    fn look_at_screen(&self, driver: &Driver) -> Screen<String> {
        let navigator = driver.navigator();
        match (navigator.status(), navigator.page(), driver.shown_load()) {
            (Status::AtRest, Some(page), Some(shown)) => {
                self.ask_if_outdated(driver, &shown);
                return Screen::Page(page.path().to_owned());
            }
            (Status::AtRest, ..) => {}
            (_, None, _) if !navigator.awaits_first_page() => {}
            _ => return Screen::Changing,
        }
        self.followers.take();
        Screen::Empty
    }

    fn ask_if_outdated(&self, driver: &Driver, shown: &Load) {
        if shown.live_page().is_none() && shown.tracker().outdated() == Outdated::Invalidated {
            // Building the page again would end its action, ahead of `on_success`.
            if driver.page_tracker().is_some_and(|page| is_writing_in(&page)) {
                return;
            }
            self.pace.note_rebuild_due(shown.tracker());
        }
        let outdated = shown.tracker().take_outdated();
        if outdated != Outdated::No {
            let takes_old_values = outdated == Outdated::Replaced;
            self.add_asker(driver, Asker { promise: RefreshPromise::default(), takes_old_values });
        }
        for promise in self.followers.take() {
            self.queue.borrow_mut().join(Asker { promise, takes_old_values: true });
        }
    }

    /// Whether the load has read a value that a `set` has replaced. One that has started over may
    /// finish, or changes that come faster than it answers would keep all answers from showing.
    fn is_overtaken(&self) -> bool {
        let is_replaced = |load: &Load| load.tracker().outdated() == Outdated::Replaced;
        !self.is_restarted.get() && self.load.borrow().as_ref().is_some_and(is_replaced)
    }

    fn start(&self, driver: &Driver, is_restart: bool) {
        self.pace.note_start(driver.navigator());
        self.is_restarted.set(is_restart);
        self.queue.borrow_mut().restart();
        let takes_old_values = self.queue.borrow().callers().all(|asker| asker.takes_old_values);
        let start = |page| driver.function().start_with(page, Stage::Draft, takes_old_values);
        // The new load joins the requests of the old one before that lets go of them.
        let load = driver.navigator().page().map(start);
        self.load.replace(load).into_iter().for_each(Load::end);
    }

    fn follow_answer(&self, driver: &Rc<Driver>) -> Option<()> {
        let load = self.load.borrow_mut().take_if(|load| load.has_answer())?;
        let askers = self.queue.borrow_mut().finish();
        driver.navigator().schedule();
        match load.take_answer()? {
            LoadAnswer::Page(_) if load.has_failed() => {
                let status = load.details().and_then(|details| details.status);
                load.end();
                let shown = driver.shown_load()?.tracker().clone();
                self.status.note_failure(status.unwrap_or(UNKNOWN_FAILURE), shown);
            }
            LoadAnswer::Page(page) => {
                self.pace.note_shown(load.tracker());
                driver.replace_page(page, load);
                askers.into_iter().for_each(|asker| asker.promise.fulfil());
            }
            LoadAnswer::Redirect(url) => {
                load.end();
                driver.navigator().redirect(&url);
            }
        }
        Some(())
    }
}

//! Carries out the commands of `DataMachine` for refreshes: runs their loads, and shows their
//! answers.

use std::any::Any;
use std::rc::Rc;

use super::pace::Pace;
use super::status::RefreshStatus;
use crate::navigation::{LoadRecord, Outdated, Status};
use crate::pages::data::{
    Answer, Asker, RefreshCommand, RefreshEvent, RefreshPromise, Scene, Screen, SharedMachine,
};
use crate::pages::loader::driver::{Driver, Refreshes};
use crate::pages::loader::load::Load;
use crate::pages::loader::loaded::LoadAnswer;
use crate::support::cell::RefCell;
use crate::support::stage::Stage;

/// The HTTP status to report for a failed refresh whose load gave no status.
const UNKNOWN_FAILURE: u16 = 500;

pub(super) struct Refresher {
    machine: Rc<SharedMachine>,
    /// The load of the refresh that is running.
    load: RefCell<Option<Load>>,
    status: RefreshStatus,
    pace: Pace,
}

impl Refreshes for Refresher {
    fn advance(&self, driver: &Rc<Driver>) {
        let screen = self.look_at_screen(driver);
        let (visit, is_rebuild) = match &screen {
            Screen::Page(scene) => (
                Some(scene.visit),
                scene.is_plain && scene.shown.outdated() == Outdated::Invalidated,
            ),
            _ => (None, false),
        };
        match self.machine.send_refresh_event(RefreshEvent::Turn(screen)) {
            Some(RefreshCommand::Start { takes_old_values }) => {
                if cfg!(debug_assertions) && is_rebuild {
                    driver.shown_load().inspect(|shown| self.pace.note_rebuild(shown.record()));
                }
                self.start(driver, takes_old_values);
            }
            Some(RefreshCommand::Drop) => {
                self.load.take().into_iter().for_each(Load::end);
                driver.navigator().schedule();
            }
            Some(RefreshCommand::Follow(askers)) => _ = self.follow_answer(driver, askers),
            None => {}
        }
        let shown = driver.shown_load();
        let shown = shown.as_ref().map(Load::record);
        let is_refreshing =
            shown.zip(visit).is_some_and(|(shown, visit)| self.machine.is_refreshing(shown, visit));
        self.status.publish(is_refreshing, shown);
    }
}

/// When the loader ends, tells `DataMachine` that no page is on screen, so that no call of
/// `refresh` and no action keeps waiting for a refresh.
impl Drop for Refresher {
    fn drop(&mut self) {
        self.machine.send_refresh_event(RefreshEvent::Turn(Screen::Empty));
    }
}

impl Refresher {
    /// The part of the loader that runs refreshes, which the first call creates.
    pub(super) fn of(driver: &Driver) -> Option<&Self> {
        let refreshes = driver.refreshes.get_or_init(|| {
            Rc::new(Self {
                machine: driver.function().scope().run_in(SharedMachine::of_root),
                load: RefCell::default(),
                status: RefreshStatus::default(),
                pace: Pace::default(),
            })
        });
        (&**refreshes as &dyn Any).downcast_ref()
    }

    pub(super) fn status(&self) -> &RefreshStatus {
        &self.status
    }

    /// Marks `loads` as outdated, because data that they read has changed. A refresh starts in a
    /// microtask, if one is needed.
    pub(super) fn note_change(&self, driver: &Driver, loads: Vec<LoadRecord>, how: Outdated) {
        self.machine.note_change(loads, how);
        driver.navigator().schedule();
    }

    pub(super) fn ask(&self, driver: &Driver, promise: RefreshPromise) {
        let page = driver.navigator().page();
        self.machine.send_refresh_event(RefreshEvent::Asked(Asker { promise, page }));
        // A write that calls `refresh` may have changed anything. Report a change to every load, so
        // that its action stays pending until the refresh shows.
        self.outdate_all(driver, Outdated::No);
    }

    /// Marks as outdated the load on screen, and every load whose page is on its way to the screen.
    pub(super) fn outdate_all(&self, driver: &Driver, how: Outdated) {
        let (refresh, mut loads) = (self.load.borrow().clone(), Vec::new());
        for load in [driver.shown_load(), driver.next_load(), driver.running_load(), refresh]
            .iter()
            .flatten()
        {
            loads.push(load.record().clone());
        }
        self.note_change(driver, loads, how);
    }

    fn look_at_screen(&self, driver: &Driver) -> Screen {
        let navigator = driver.navigator();
        match (navigator.status(), navigator.visit(), driver.shown_load()) {
            (Status::AtRest, Some(visit), Some(shown)) => Screen::Page(Scene {
                shown: shown.record().clone(),
                visit,
                is_plain: shown.live_page().is_none(),
                answer: self.load.borrow().as_ref().and_then(|load| answer_of(load, driver)),
                may_start: !self.pace.must_pause(),
            }),
            (Status::AtRest, ..) => Screen::Empty,
            (_, None, _) if !navigator.awaits_first_page() => Screen::Empty,
            _ => Screen::Changing,
        }
    }

    fn start(&self, driver: &Driver, takes_old_values: bool) -> Option<()> {
        let navigator = driver.navigator();
        self.pace.note_start(navigator);
        let (to, visit) = (navigator.page()?, navigator.newest_visit());
        let load = driver.function().start(to, Stage::Draft, visit, takes_old_values);
        self.machine.send_refresh_event(RefreshEvent::Started(load.record().clone()));
        // End the previous refresh's load only after starting the new one, so that the cache
        // fetches they share are still awaited, and aren't dropped.
        self.load.replace(Some(load)).map(Load::end)
    }

    fn follow_answer(&self, driver: &Rc<Driver>, askers: Vec<Asker>) -> Option<()> {
        let load = self.load.take()?;
        driver.navigator().schedule();
        match load.take_answer()? {
            LoadAnswer::Page(page) => {
                self.pace.note_shown(load.record());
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

fn answer_of(load: &Load, driver: &Driver) -> Option<Answer> {
    let status = load.details()?.status;
    Some(match load.record().failure() {
        _ if !load.has_page() => Answer::Redirect,
        Some(_) => Answer::Failure(status.unwrap_or(UNKNOWN_FAILURE)),
        None if driver.stays_for(load) => Answer::NewData,
        None => Answer::NewPage,
    })
}

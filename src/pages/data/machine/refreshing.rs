//! When a refresh starts, starts over, waits or shows.

use super::DataMachine;
use super::messages::{Answer, Asker, RefreshCommand, RefreshEvent, Scene, Screen};
use crate::navigation::{LoadRecord, Outdated, VisitId};

/// A refresh whose load is running.
pub(super) struct Refresh {
    /// The refresh's own load. `None` only until [`RefreshEvent::Started`] arrives.
    load: Option<LoadRecord>,
    /// The load on screen, whose data this refresh will replace.
    shown: LoadRecord,
    /// Why the load on screen was outdated when this refresh began. Restored if the refresh is
    /// dropped.
    cause: Outdated,
    askers: Vec<Asker>,
    /// Whether this refresh replaced a running one, as when that had read a value which then
    /// changed.
    has_started_over: bool,
    /// Whether this refresh shows a value from a cache's `set` or `update`, and so waits for no
    /// write.
    is_urgent: bool,
}

impl Refresh {
    /// Whether this refresh must start over, because a cached value was replaced after its load
    /// read it. It starts over only once, or changes that come faster than the load answers would
    /// keep every answer from showing.
    fn is_overtaken(&self) -> bool {
        !self.has_started_over
            && self.load.as_ref().is_some_and(|load| {
                matches!(load.outdated(), Outdated::Revalidated | Outdated::Replaced)
            })
    }
}

impl DataMachine {
    pub(crate) fn handle_refresh(&mut self, event: RefreshEvent) -> Option<RefreshCommand> {
        match event {
            RefreshEvent::Changed(loads, how) => loads.iter().for_each(|load| load.outdate(how)),
            RefreshEvent::Asked(asker) => self.askers.push(asker),
            RefreshEvent::Started(load) => self.refresh.as_mut()?.load = Some(load),
            RefreshEvent::Turn(Screen::Page(scene)) => return self.turn(&scene),
            // Drop the running refresh during a navigation, but keep the calls of `refresh`
            // waiting: the navigation may be cancelled, or keep the page.
            RefreshEvent::Turn(Screen::Changing) => return self.put_off(),
            RefreshEvent::Turn(Screen::Empty) => {
                let command = self.put_off();
                self.askers.clear();
                self.keep_only([None, None]);
                return command;
            }
        }
        None
    }

    /// Whether newer data is on its way for the page that shows the data of `shown`.
    pub(crate) fn is_refreshing(&self, shown: &LoadRecord, visit: VisitId) -> bool {
        self.refresh.is_some()
            || !self.askers.is_empty()
            || (shown.outdated() != Outdated::No && !self.is_writing_in(visit))
    }

    fn turn(&mut self, scene: &Scene) -> Option<RefreshCommand> {
        let Some(refresh) = &self.refresh else { return self.start_if_due(scene) };
        let (load, was_urgent) = (refresh.load.clone(), refresh.is_urgent);
        if refresh.is_overtaken() {
            return self.start(scene, was_urgent);
        }
        self.keep_only([Some(&scene.shown), load.as_ref()]);
        let answer = scene.answer?;
        // Hold a rebuilt page back while the old page's actions are writing, or it lacks their
        // changes. Building it would end those actions, and lose their errors and pending inputs.
        if matches!(answer, Answer::NewPage) && !was_urgent {
            let is_writing = self.is_writing_in(scene.visit);
            if is_writing && scene.shown.outdated() != Outdated::Replaced {
                return None;
            }
            if is_writing
                || self.actions.iter().any(|action| action.is_missed_in(scene.visit, load.as_ref()))
            {
                return self.start(scene, false);
            }
        }
        let askers = self.refresh.take()?.askers;
        if let Answer::NewPage | Answer::NewData = answer {
            self.keep_only([load.as_ref(), None]);
            return Some(RefreshCommand::Follow(askers));
        }
        self.actions.iter_mut().for_each(|action| action.note_refresh_lost(load.as_ref()));
        let Answer::Failure(status) = answer else {
            return Some(RefreshCommand::Follow(Vec::new()));
        };
        scene.shown.note_refresh_failure(status);
        Some(RefreshCommand::Drop)
    }

    fn start_if_due(&mut self, scene: &Scene) -> Option<RefreshCommand> {
        let (shown, path) = (&scene.shown, scene.shown.to().path());
        // Drop the calls of `refresh` that were made on another path. A call survives a change of
        // query, since the new query's load may have begun before the call.
        self.askers.retain(|asker| asker.page.as_ref().is_none_or(|page| page.path() == path));
        if self.askers.is_empty() && shown.outdated() == Outdated::No {
            // No refresh is due, so the actions stop waiting. If the last refresh failed, they
            // still remember which changes the page lacks.
            self.keep_only([shown.refresh_failure().map(|_| shown), None]);
            self.actions.iter_mut().for_each(|action| action.note_refresh_lost(None));
            return None;
        }
        self.keep_only([Some(shown), None]);
        // A plain page's refresh waits for the page's own write: building the page again would end
        // the action before its `on_success` runs.
        let waits_for_write = self.askers.is_empty()
            && scene.is_plain
            && shown.outdated() == Outdated::Invalidated
            && self.is_writing_in(scene.visit);
        if waits_for_write || !scene.may_start { None } else { self.start(scene, false) }
    }

    /// Starts one refresh that serves all waiting calls of `refresh` and all changes of data, in
    /// place of any refresh that is running.
    fn start(&mut self, scene: &Scene, was_urgent: bool) -> Option<RefreshCommand> {
        let is_urgent = was_urgent || scene.shown.outdated() == Outdated::Replaced;
        let has_started_over = self.put_off().is_some();
        let (cause, askers) = (scene.shown.take_outdated(), std::mem::take(&mut self.askers));
        let takes_old_values = askers.is_empty() && cause != Outdated::Invalidated;
        let shown = scene.shown.clone();
        self.refresh =
            Some(Refresh { load: None, shown, cause, askers, has_started_over, is_urgent });
        Some(RefreshCommand::Start { takes_old_values })
    }

    /// Drops the running refresh, and makes it due again: its calls of `refresh` go back to
    /// waiting, and the load on screen is as outdated as before.
    fn put_off(&mut self) -> Option<RefreshCommand> {
        let mut refresh = self.refresh.take()?;
        refresh.shown.outdate(refresh.cause);
        self.askers.append(&mut refresh.askers);
        Some(RefreshCommand::Drop)
    }

    fn is_writing_in(&self, visit: VisitId) -> bool {
        self.actions.iter().any(|action| action.is_writing_in(visit))
    }

    /// Makes every action forget which of its changes a load lacks, for loads other than `loads`.
    fn keep_only(&mut self, loads: [Option<&LoadRecord>; 2]) {
        self.actions.iter_mut().for_each(|action| action.keep_only(loads));
    }
}

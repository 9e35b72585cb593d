//! A model of a loader and of its actions, around the real `DataMachine`.

use super::server::{Change, Request, Response, Server};
use crate::navigation::{LoadRecord, NavigationTarget, Outdated, VisitId};
use crate::pages::data::machine::*;
use crate::pages::data::{RefreshPromise, Refreshed};
use crate::support::stage::{Stage, StageTracker};

pub(super) struct Load {
    pub(super) record: LoadRecord,
    /// The model server's response to this load. `None` until the response arrives.
    pub(super) answer: Option<Response>,
    /// How many changes the model server had saved when the load began.
    pub(super) started_at: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Page {
    /// The index in `App::loads` of the load whose data this page shows.
    pub(super) load: usize,
    pub(super) visit: VisitId,
    pub(super) is_plain: bool,
    /// The index in `App::actions` of this page's action.
    pub(super) action: usize,
}

pub(super) struct Action {
    pub(super) overlap: Overlap,
    /// Identifies the visitor's stay on this action's page. `None` for the layout's action.
    visit: Option<VisitId>,
    waiting: Vec<(RunNumber, Change)>,
    pub(super) writing: Option<(RunNumber, Change)>,
    /// The change of each accepted run, except for runs that a newer run has replaced.
    pub(super) accepted: Vec<Change>,
    /// What `pending_inputs` would hold.
    pub(super) inputs: Vec<(RunNumber, Change)>,
    /// The changes whose write has succeeded.
    pub(super) saved: Vec<Change>,
    pub(super) is_pending: bool,
}

impl Action {
    fn new(overlap: Overlap, visit: Option<VisitId>) -> Self {
        let [waiting, inputs] = [Vec::new(), Vec::new()];
        Self {
            overlap,
            visit,
            waiting,
            writing: None,
            accepted: Vec::new(),
            inputs,
            saved: Vec::new(),
            is_pending: false,
        }
    }

    pub(super) fn is_busy(&self) -> bool {
        self.writing.is_some() || !self.waiting.is_empty()
    }
}

#[derive(Default)]
pub(super) struct App {
    pub(super) machine: DataMachine,
    pub(super) server: Server,
    pub(super) loads: Vec<Load>,
    /// Every action made so far. The first belongs to the layout, and the others to pages.
    pub(super) actions: Vec<Action>,
    pub(super) page: Option<Page>,
    /// The index of the load that navigation is waiting for.
    pub(super) navigation: Option<usize>,
    pub(super) refresh: Option<usize>,
    /// Each call of `refresh`, with how many changes the model server had saved at that time.
    pub(super) askers: Vec<(Refreshed, usize)>,
}

impl App {
    pub(super) fn open(path: &str, overlap: Overlap) -> Self {
        let mut app = Self { actions: vec![Action::new(overlap, None)], ..Self::default() };
        app.navigate(path);
        app
    }

    fn start_load(&mut self, to: NavigationTarget, visit: VisitId) -> usize {
        let record = LoadRecord::new(StageTracker::new(Stage::Draft, None), to, visit, false);
        self.loads.push(Load { record, answer: None, started_at: self.server.log.len() });
        self.server.send(Request::Read(self.loads.len() - 1));
        self.loads.len() - 1
    }

    pub(super) fn navigate(&mut self, path: &str) {
        self.navigation =
            Some(self.start_load(NavigationTarget::new(path, path), VisitId::fresh()));
    }

    pub(super) fn shown(&self) -> Option<&Load> {
        self.page.map(|page| &self.loads[page.load])
    }

    /// How many of the model server's saved changes the page shows.
    pub(super) fn version(&self) -> usize {
        self.shown().and_then(|load| load.answer?).unwrap_or(0)
    }

    /// Invalidates every load that hasn't ended, and returns those loads. The model has one cache
    /// key, which all loads read.
    pub(super) fn invalidate(&mut self) -> Vec<LoadRecord> {
        let alive = [self.page.map(|page| page.load), self.navigation, self.refresh];
        let loads =
            Vec::from_iter(alive.iter().flatten().map(|load| self.loads[*load].record.clone()));
        self.machine.handle_refresh(RefreshEvent::Changed(loads.clone(), Outdated::Invalidated));
        loads
    }

    pub(super) fn poll(&mut self) {
        let (promise, page) =
            (RefreshPromise::default(), self.shown().map(|load| load.record.to().clone()));
        self.askers.push((promise.wait(), self.server.log.len()));
        self.machine.handle_refresh(RefreshEvent::Asked(Asker { promise, page }));
    }

    pub(super) fn run(&mut self, index: usize, change: Change) {
        let action = &mut self.actions[index];
        let command = self
            .machine
            .handle_action(ActionId(index), ActionEvent::Run(action.overlap, action.visit));
        if let Some(ActionCommand::Accept(run)) = command {
            if action.waiting.pop_if(|(other, _)| *other == run).is_some() {
                action.accepted.pop();
                action.inputs.pop();
            }
            action.waiting.push((run, change));
            action.inputs.push((run, change));
            action.accepted.push(change);
        }
    }

    pub(super) fn receive(&mut self, request: Request, response: Response) {
        let change = match request {
            Request::Read(load) => return self.loads[load].answer = Some(response),
            Request::Write(change) => change,
        };
        let is_its = |action: &Action| action.writing.is_some_and(|(_, other)| other == change);
        let index = self.actions.iter().position(is_its).expect("two writes of one action overlap");
        let (run, _) = self.actions[index].writing.take().unwrap();
        let changed = if response.is_some() { self.invalidate() } else { Vec::new() };
        self.actions[index].inputs.retain(|(other, _)| response.is_some() || *other != run);
        self.actions[index].saved.extend(response.map(|_| change));
        self.machine.handle_action(ActionId(index), ActionEvent::WriteEnded);
        self.machine.handle_action(ActionId(index), ActionEvent::Changed(run, changed));
    }

    /// Lets the actions, the refresh and the navigation run until they rest, as the browser's
    /// microtasks would before a frame.
    pub(super) fn run_microtasks(&mut self) {
        for _ in 0..20 {
            (0..self.actions.len()).for_each(|index| self.give_action_its_turn(index));
            if !(self.give_refresh_its_turn() | self.land()) {
                return (0..self.actions.len()).for_each(|index| self.give_action_its_turn(index));
            }
        }
        panic!("it never comes to rest");
    }

    fn give_action_its_turn(&mut self, index: usize) {
        let action = &mut self.actions[index];
        loop {
            match self.machine.handle_action(ActionId(index), ActionEvent::Turn) {
                Some(ActionCommand::Write) => {
                    let (run, change) = action.waiting.remove(0);
                    action.writing = Some((run, change));
                    self.server.send(Request::Write(change));
                }
                Some(ActionCommand::Publish(status)) => {
                    action
                        .inputs
                        .retain(|(run, _)| status.first_unshown.is_some_and(|first| *run >= first));
                    return action.is_pending = status.is_pending;
                }
                _ => return,
            }
        }
    }

    /// Asks `DataMachine` what to do next about refreshing, and carries out its command. Returns
    /// whether there was one.
    fn give_refresh_its_turn(&mut self) -> bool {
        let answer = self.refresh.and_then(|load| self.loads[load].answer);
        let screen = match self.page {
            _ if self.navigation.is_some() => Screen::Changing,
            None => Screen::Empty,
            Some(page) => Screen::Page(Scene {
                shown: self.loads[page.load].record.clone(),
                visit: page.visit,
                is_plain: page.is_plain,
                answer: answer.map(|answer| {
                    answer.map_or(Answer::Failure(503), |_| {
                        if page.is_plain { Answer::NewPage } else { Answer::NewData }
                    })
                }),
                may_start: true,
            }),
        };
        match self.machine.handle_refresh(RefreshEvent::Turn(screen)) {
            Some(RefreshCommand::Start { .. }) => {
                let to = self.shown().unwrap().record.to().clone();
                let load = self.start_load(to, self.page.unwrap().visit);
                self.refresh = Some(load);
                self.machine.handle_refresh(RefreshEvent::Started(self.loads[load].record.clone()));
            }
            Some(RefreshCommand::Drop) => self.refresh = None,
            Some(RefreshCommand::Follow(askers)) => {
                let (load, page) = (self.refresh.take().unwrap(), self.page.unwrap());
                let action = &self.actions[page.action];
                let version = self.loads[load].answer.flatten().unwrap();
                let has_all = action.saved.iter().all(|change| self.server.has(version, *change));
                assert!(
                    !page.is_plain || (!action.is_busy() && has_all),
                    "a rebuild lost a change"
                );
                self.show(load);
                askers.into_iter().for_each(|asker| asker.promise.fulfil());
            }
            None => return false,
        }
        true
    }

    /// Ends the navigation if its load has answered, and returns whether it ended. If the load has
    /// failed, the old page stays.
    fn land(&mut self) -> bool {
        let Some(load) = self.navigation.take_if(|load| self.loads[*load].answer.is_some()) else {
            return false;
        };
        if self.loads[load].answer != Some(None) {
            self.show(load);
        }
        true
    }

    fn show(&mut self, load: usize) {
        let record = &self.loads[load].record;
        let is_plain = record.to().path().starts_with("/plain");
        let stays = !is_plain && self.shown().is_some_and(|shown| shown.record.to() == record.to());
        self.page = Some(match self.page.filter(|_| stays) {
            Some(page) => Page { load, ..page },
            None => {
                self.actions.push(Action::new(self.actions[0].overlap, Some(record.visit())));
                Page { load, visit: record.visit(), is_plain, action: self.actions.len() - 1 }
            }
        });
    }
}

//! Stands ahead of the machine while the app has guards: says what they must be asked, and undoes
//! what they refuse. The machine never hears of a refused navigation.

use super::NavigationMachine;
use super::choice::{Choice, Choices};
use super::messages::{Event, Request};
use super::terms::Caller;
use crate::navigation::types::{
    Ending, GotoOptions, NavigationOutcome, NavigationTarget, NavigationType,
};

/// What the guards are asked, and all that it takes to try again.
#[derive(Clone)]
pub(crate) struct Question {
    pub(crate) to: NavigationTarget,
    pub(crate) kind: NavigationType,
    pub(crate) delta: Option<i32>,
    /// Guards are numbered from 1 as they come. Those up to this one have had their say.
    pub(crate) asked: u32,
    options: GotoOptions,
    /// The key of the entry that `delta` counts from.
    from_key: i32,
    choice: Choice,
}

pub(crate) enum GateCommand {
    /// Hand this to the machine.
    Pass(Event),
    /// Call [`Gate::screen`] with this, since the guards after the numbered one have yet to be asked.
    Screen(Event, u32),
    /// In the next flush, put [`Gate::take_question`] to the guards, and call [`Gate::answer`].
    Ask,
    End(Ending, NavigationOutcome),
    /// Move the history. If no traversal follows soon, call [`Gate::lose_patience`].
    Go(i32),
    /// Push this address, and send the look at the new entry as [`Event::Observed`].
    PushBack(NavigationTarget),
    /// Call [`Gate::resume`] with this, after the work ahead of it.
    Resume(Question),
}

#[derive(Default)]
enum State {
    #[default]
    Open,
    /// The guards are to be asked about the event, or with `None` about resuming.
    Due(Question, Option<Event>),
    /// The guards are running.
    Asking(Question, Option<Event>),
    /// The history is this many entries away from the machine's, and is on its way back.
    Undoing(i32),
    /// The history is on its way to this address, with the app's consent.
    Redoing(NavigationTarget),
}

#[derive(Default)]
pub(crate) struct Gate {
    state: State,
    /// What came up while a question was open, or the history was away.
    held: Vec<GateCommand>,
    choices: Choices,
}

impl Gate {
    pub(crate) fn screen(
        &mut self,
        machine: &NavigationMachine,
        event: Event,
        asked: u32,
    ) -> Vec<GateCommand> {
        match &event {
            Event::VisitorActed => self.choices.note_visitor(),
            Event::Routed(entry, Caller::App) => {
                self.choices.note(machine.page(), &entry.address, NavigationType::Goto);
            }
            _ => {}
        }
        match (&mut self.state, event) {
            // The history is away from the machine's entry, and may have to return.
            (
                State::Due(_, Some(Event::Traversed(_))) | State::Asking(..) | State::Undoing(_),
                Event::Observed(_),
            ) => Vec::new(),
            // A guard's own `goto` is for the later guards to judge.
            (State::Asking(question, _), event @ Event::Requested(_)) => {
                let asked = question.asked;
                self.hold(GateCommand::Screen(event, asked))
            }
            (State::Due(..), event) => self.screen_while_due(machine, event, asked),
            (State::Undoing(_), event @ Event::Requested(_)) => {
                self.hold(GateCommand::Screen(event, asked))
            }
            (State::Undoing(_), Event::Traversed(entry)) if entry.key == machine.current.key => {
                self.open(None)
            }
            // The visitor has pressed Back again, before the first was undone.
            (State::Undoing(away), Event::Traversed(entry)) => {
                let away = entry.moved.map(|moved| away.saturating_add(moved));
                self.undo(machine, away)
            }
            (State::Undoing(_), Event::Resumed(entry)) => {
                self.held.insert(0, GateCommand::Pass(Event::Traversed(entry.clone())));
                self.open(Some(GateCommand::Pass(Event::Resumed(entry))))
            }
            // The history was written where it stood, so there is no way back to take.
            (
                State::Undoing(_),
                event @ (Event::Routed(..) | Event::Written(..) | Event::Stopped),
            ) => self.open(Some(GateCommand::Pass(event))),
            (State::Redoing(to), Event::Traversed(entry)) if entry.address == *to => {
                self.open(Some(GateCommand::Pass(Event::Traversed(entry))))
            }
            (State::Open | State::Redoing(_), event) => match machine.question(&event) {
                Some(question) => {
                    let choice = self.choices.note(machine.page(), &question.to, question.kind);
                    self.ask(Question { asked, choice, ..question }, Some(event))
                }
                None => vec![GateCommand::Pass(event)],
            },
            (_, event) => vec![GateCommand::Pass(event)],
        }
    }

    /// Whether the history has moved to an entry that the machine hasn't heard of, and may never.
    pub(crate) fn hides_traversal(&self) -> bool {
        use State::{Asking, Due, Undoing};
        matches!(
            self.state,
            Due(_, Some(Event::Traversed(_))) | Asking(_, Some(Event::Traversed(_))) | Undoing(_)
        )
    }

    /// Requests wait their turn. What has moved the history meanwhile takes the question's place.
    fn screen_while_due(
        &mut self,
        machine: &NavigationMachine,
        mut event: Event,
        asked: u32,
    ) -> Vec<GateCommand> {
        let is_traversal = matches!(self.state, State::Due(_, Some(Event::Traversed(_))));
        match &event {
            Event::Requested(request) if is_traversal || request.caller != Caller::LoadingPage => {
                return self.hold(GateCommand::Screen(event, asked));
            }
            Event::Routed(entry, _) if is_traversal || entry.key != machine.current.key => {}
            Event::Traversed(_) | Event::Resumed(_) | Event::Stopped => {}
            _ => return vec![GateCommand::Pass(event)],
        }
        if let State::Due(_, Some(overtaken)) = std::mem::take(&mut self.state) {
            self.held.insert(0, GateCommand::Pass(overtaken));
        }
        let mut work = Vec::new();
        for held in self.held.drain(..) {
            match (held, &mut event) {
                (GateCommand::Pass(Event::Traversed(first)), Event::Traversed(second)) => {
                    second.moved = first.moved.zip(second.moved).map(|(a, b)| a.saturating_add(b));
                }
                (GateCommand::Pass(Event::Requested(request)), _)
                | (GateCommand::Screen(Event::Requested(request), _), _) => {
                    work.push(GateCommand::End(request.ending, NavigationOutcome::Superseded));
                }
                (held @ GateCommand::Pass(_), _) => work.push(held),
                _ => {}
            }
        }
        work.push(GateCommand::Screen(event, asked));
        work
    }

    fn ask(&mut self, question: Question, event: Option<Event>) -> Vec<GateCommand> {
        self.state = State::Due(question, event);
        vec![GateCommand::Ask]
    }

    /// `None` if it has been overtaken.
    pub(crate) fn take_question(&mut self) -> Option<Question> {
        match std::mem::take(&mut self.state) {
            State::Due(question, event) => {
                self.state = State::Asking(question.clone(), event);
                return Some(question);
            }
            state => self.state = state,
        }
        None
    }

    /// Call it just before that guard runs. Returns the question as it then stands.
    pub(crate) fn note_asked(&mut self, guard: u32) -> Option<Question> {
        let State::Asking(question, _) = &mut self.state else { return None };
        question.asked = guard;
        Some(question.clone())
    }

    pub(crate) fn answer(
        &mut self,
        machine: &NavigationMachine,
        is_allowed: bool,
    ) -> Vec<GateCommand> {
        if let (State::Asking(question, _), true) = (&self.state, is_allowed) {
            self.choices.note_carried_out(question.choice);
        }
        match std::mem::take(&mut self.state) {
            State::Asking(_, Some(event)) if is_allowed => {
                self.open(Some(GateCommand::Pass(event)))
            }
            State::Asking(question, None) if is_allowed => self.redo(machine, question),
            State::Asking(_, Some(Event::Traversed(entry))) => self.undo(machine, entry.moved),
            State::Asking(_, Some(Event::Requested(request))) => {
                self.open(Some(GateCommand::End(request.ending, NavigationOutcome::Cancelled)))
            }
            _ => self.open(None),
        }
    }

    /// Takes up what a guard has refused, unless the visitor has made a later choice.
    pub(crate) fn resume(&mut self, question: Question) -> Vec<GateCommand> {
        match self.state {
            _ if !self.choices.still_stands(question.choice) => Vec::new(),
            State::Open | State::Redoing(_) => self.ask(question, None),
            _ => self.hold(GateCommand::Resume(question)),
        }
    }

    fn redo(&mut self, machine: &NavigationMachine, question: Question) -> Vec<GateCommand> {
        let Question { to, kind, delta, options, from_key, .. } = question;
        if let Some(delta) = delta.filter(|_| from_key == machine.current.key) {
            let work = self.open(Some(GateCommand::Go(delta)));
            self.state = State::Redoing(to);
            return work;
        }
        let kind = if kind == NavigationType::Popstate { NavigationType::Goto } else { kind };
        let request = Request { to, kind, options, caller: Caller::App, ending: Ending::default() };
        self.open(Some(GateCommand::Pass(Event::Requested(request))))
    }

    /// The history hasn't moved, so the count of entries was off.
    pub(crate) fn lose_patience(&mut self, machine: &NavigationMachine) -> Vec<GateCommand> {
        match self.state {
            State::Undoing(_) => self.undo(machine, None),
            State::Redoing(_) => self.open(None),
            _ => Vec::new(),
        }
    }

    fn undo(&mut self, machine: &NavigationMachine, away: Option<i32>) -> Vec<GateCommand> {
        match away.filter(|away| *away != 0) {
            Some(away) => {
                self.state = State::Undoing(away);
                vec![GateCommand::Go(away.saturating_neg())]
            }
            None => self.open(Some(GateCommand::PushBack(machine.current.address.clone()))),
        }
    }

    fn hold(&mut self, work: GateCommand) -> Vec<GateCommand> {
        self.held.push(work);
        Vec::new()
    }

    fn open(&mut self, first: Option<GateCommand>) -> Vec<GateCommand> {
        self.state = State::Open;
        first.into_iter().chain(self.held.drain(..)).collect()
    }
}

impl NavigationMachine {
    /// `None` unless the event would begin a navigation, and one that is no redirect.
    fn question(&self, event: &Event) -> Option<Question> {
        let (to, kind, delta, options) = match event {
            Event::Requested(Request { to, kind, options, caller, .. }) => {
                // One at rest, as after a refresh, takes away a page that the visitor is using.
                let is_redirect = self.is_redirect(*kind, *caller) && !self.is_at_rest();
                let stays =
                    (self.is_showing(to) && !options.repeats) || self.is_hash_of_old_page(to);
                let is_under_way = self.navigation().is_some_and(|navigation| navigation.to == *to);
                if is_redirect || is_under_way || self.ignores(*caller) || stays {
                    return None;
                }
                let replace = options.replace || *caller == Caller::LoadingPage;
                (to, *kind, None, options.replace(replace))
            }
            Event::Traversed(entry) if !self.is_back_on_page(&entry.address) => {
                let delta = entry.moved.filter(|moved| *moved != 0);
                (&entry.address, NavigationType::Popstate, delta, GotoOptions::default())
            }
            _ => return None,
        };
        Some(Question {
            to: to.clone(),
            kind,
            delta,
            asked: 0,
            options,
            from_key: self.current.key,
            choice: Choice::default(),
        })
    }
}

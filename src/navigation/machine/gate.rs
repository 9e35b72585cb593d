//! Stands ahead of the machine while the app has guards: says what they must be asked, and undoes
//! what they refuse. The machine never hears of a refused navigation.

use super::Machine;
use super::caller::Caller;
use super::messages::{Event, Request};
use crate::navigation::types::{Ending, GotoOptions, NavigationTarget, NavigationType};

/// What the guards are asked, and all that it takes to try again.
#[derive(Clone)]
pub(crate) struct Question {
    pub(crate) to: NavigationTarget,
    pub(crate) kind: NavigationType,
    pub(crate) delta: Option<i32>,
    options: GotoOptions,
    /// The key of the entry that `delta` counts from.
    from_key: i32,
}

pub(crate) enum GateWork {
    /// Hand this to the machine.
    Pass(Event),
    /// Send this again, since the guards have yet to be asked.
    Screen(Event),
    /// Ask the guards, and call [`Gate::answer`] at once.
    Ask(Question),
    Cancel(Ending),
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
    Asking(Event),
    /// The history is this many entries away from the machine's, and is on its way back.
    Undoing(i32),
    /// The history is on its way to this address, with the app's consent.
    Redoing(NavigationTarget),
}

#[derive(Default)]
pub(crate) struct Gate {
    state: State,
    /// What came up while the guards were being asked, or the history was away.
    held: Vec<GateWork>,
}

impl Gate {
    pub(crate) fn screen(&mut self, machine: &Machine, event: Event) -> Vec<GateWork> {
        match (&mut self.state, event) {
            (State::Asking(_) | State::Undoing(_), Event::Observed(_)) => Vec::new(),
            // A guard's own `goto` is not for the guards to judge.
            (State::Asking(_), event @ Event::Requested(_)) => self.hold(GateWork::Pass(event)),
            (State::Undoing(_), event @ Event::Requested(_)) => self.hold(GateWork::Screen(event)),
            (State::Undoing(_), Event::Traversed(entry)) if entry.key == machine.current.key => {
                self.open(None)
            }
            // The visitor has pressed Back again, before the first was undone.
            (State::Undoing(away), Event::Traversed(entry)) => {
                let away = entry.moved.map(|moved| away.saturating_add(moved));
                self.undo(machine, away)
            }
            (State::Undoing(_), Event::Resumed(entry)) => {
                self.held.insert(0, GateWork::Pass(Event::Traversed(entry.clone())));
                self.open(Some(GateWork::Pass(Event::Resumed(entry))))
            }
            // The history was written where it stood, so there is no way back to take.
            (
                State::Undoing(_),
                event @ (Event::Routed(..) | Event::Written(..) | Event::Stopped),
            ) => self.open(Some(GateWork::Pass(event))),
            (State::Redoing(to), Event::Traversed(entry)) if entry.address == *to => {
                self.open(Some(GateWork::Pass(Event::Traversed(entry))))
            }
            (State::Open | State::Redoing(_), event) => match machine.question(&event) {
                Some(question) => {
                    self.state = State::Asking(event);
                    vec![GateWork::Ask(question)]
                }
                None => vec![GateWork::Pass(event)],
            },
            (_, event) => vec![GateWork::Pass(event)],
        }
    }

    pub(crate) fn answer(&mut self, machine: &Machine, is_allowed: bool) -> Vec<GateWork> {
        match std::mem::take(&mut self.state) {
            State::Asking(event) if is_allowed => self.open(Some(GateWork::Pass(event))),
            State::Asking(Event::Traversed(entry)) => self.undo(machine, entry.moved),
            State::Asking(Event::Requested(request)) => {
                self.open(Some(GateWork::Cancel(request.ending)))
            }
            _ => self.open(None),
        }
    }

    /// Carries out what the guards have refused, and doesn't ask them again.
    pub(crate) fn resume(&mut self, machine: &Machine, question: Question) -> Vec<GateWork> {
        if let State::Asking(_) | State::Undoing(_) = self.state {
            return self.hold(GateWork::Resume(question));
        }
        let Question { to, kind, delta, options, from_key } = question;
        if let Some(delta) = delta.filter(|_| from_key == machine.current.key) {
            self.state = State::Redoing(to);
            return vec![GateWork::Go(delta)];
        }
        let kind = if kind == NavigationType::Popstate { NavigationType::Goto } else { kind };
        let request = Request { to, kind, options, caller: Caller::App, ending: Ending::default() };
        vec![GateWork::Pass(Event::Requested(request))]
    }

    /// The history hasn't moved, so the count of entries was off.
    pub(crate) fn lose_patience(&mut self, machine: &Machine) -> Vec<GateWork> {
        match self.state {
            State::Undoing(_) => self.undo(machine, None),
            _ => self.open(None),
        }
    }

    fn undo(&mut self, machine: &Machine, away: Option<i32>) -> Vec<GateWork> {
        match away.filter(|away| *away != 0) {
            Some(away) => {
                self.state = State::Undoing(away);
                vec![GateWork::Go(away.saturating_neg())]
            }
            None => self.open(Some(GateWork::PushBack(machine.current.address.clone()))),
        }
    }

    fn hold(&mut self, work: GateWork) -> Vec<GateWork> {
        self.held.push(work);
        Vec::new()
    }

    fn open(&mut self, first: Option<GateWork>) -> Vec<GateWork> {
        self.state = State::Open;
        first.into_iter().chain(self.held.drain(..)).collect()
    }
}

impl Machine {
    /// `None` unless the event would begin a navigation, and one that is no redirect.
    fn question(&self, event: &Event) -> Option<Question> {
        let (to, kind, delta, options) = match event {
            Event::Requested(Request { to, kind, options, caller, .. }) => {
                let is_redirect = self.is_redirect(*kind, *caller);
                let is_under_way = self.navigation().is_some_and(|navigation| navigation.to == *to);
                if is_redirect || is_under_way || self.ignores(*caller) || self.is_showing(to) {
                    return None;
                }
                (to, *kind, None, *options)
            }
            Event::Traversed(entry) if !self.is_back_on_page(&entry.address) => {
                let delta = entry.moved.filter(|moved| *moved != 0);
                (&entry.address, NavigationType::Popstate, delta, GotoOptions::default())
            }
            _ => return None,
        };
        Some(Question { to: to.clone(), kind, delta, options, from_key: self.current.key })
    }
}

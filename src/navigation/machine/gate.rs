//! The gate, which filters events before the navigation machine while the app has guards. It
//! decides what to ask the guards, and undoes a Back or Forward that they refuse. The machine never
//! hears of a refused navigation.

use super::NavigationMachine;
use super::choice::{Choice, Choices};
use super::messages::{Event, Request};
use super::terms::Caller;
use crate::navigation::types::{
    Ending, GotoOptions, NavigationOutcome, NavigationTarget, NavigationType,
};

/// A navigation that the guards are asked about, with all that is needed to resume it if they
/// refuse.
#[derive(Clone)]
pub(crate) struct Question {
    pub(crate) to: NavigationTarget,
    pub(crate) kind: NavigationType,
    pub(crate) delta: Option<i32>,
    /// The number of the last guard that has been asked, or 0 for none. Guards are numbered from 1,
    /// in the order in which they were added.
    pub(crate) asked: u32,
    options: GotoOptions,
    /// The key of the history entry that `delta` counts from.
    from_key: i32,
    choice: Choice,
}

pub(crate) enum GateCommand {
    /// Send this event to the navigation machine. The guards have allowed it, or needn't be asked.
    Pass(Event),
    /// Call [`Gate::screen`] with this event and guard number, because the guards after that number
    /// have yet to be asked.
    Screen(Event, u32),
    /// In the next microtask, ask the guards about the navigation from [`Gate::take_question`], and
    /// give their decision to [`Gate::answer`].
    Ask,
    End(Ending, NavigationOutcome),
    /// Move through the history by this many entries. If the browser reports no move soon, call
    /// [`Gate::lose_patience`].
    Go(i32),
    /// Undo a Back or Forward of unknown distance: push this address, and send the new history
    /// entry as [`Event::Observed`].
    PushBack(NavigationTarget),
    /// Call [`Gate::resume`] with this refused navigation, once the earlier commands have been
    /// carried out.
    Resume(Question),
}

#[derive(Default)]
enum State {
    #[default]
    Open,
    /// The guards are to be asked in a microtask: about this event, or with `None` about resuming a
    /// navigation that was refused.
    Due(Question, Option<Event>),
    /// The guards are being asked about this navigation right now.
    Asking(Question, Option<Event>),
    /// A refused Back or Forward is being undone. The browser is still this many history entries
    /// away from the entry that the machine knows.
    Undoing(i32),
    /// A guard has resumed a refused Back or Forward, and the browser is moving to this address
    /// again.
    Redoing(NavigationTarget),
}

#[derive(Default)]
pub(crate) struct Gate {
    state: State,
    /// Commands that are postponed until the guards have answered, or a refused Back or Forward has
    /// been undone.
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
            // Don't tell the machine of the current history entry: it may come from a Back or
            // Forward that the guards will undo.
            (
                State::Due(_, Some(Event::Traversed(_))) | State::Asking(..) | State::Undoing(_),
                Event::Observed(_),
            ) => Vec::new(),
            // A `goto` made inside a guard is put only to the guards that come after that one.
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
            // The visitor has pressed Back or Forward again before the first move was undone, so
            // undo both.
            (State::Undoing(away), Event::Traversed(entry)) => {
                let away = entry.moved.map(|moved| away.saturating_add(moved));
                self.undo(machine, away)
            }
            (State::Undoing(_), Event::Resumed(entry)) => {
                self.held.insert(0, GateCommand::Pass(Event::Traversed(entry.clone())));
                self.open(Some(GateCommand::Pass(Event::Resumed(entry))))
            }
            // The history was written, or the router unmounted, before the refused move was undone.
            // The undo can no longer finish, so give it up.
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

    /// Whether the browser has gone Back or Forward to an entry that the machine hasn't been told
    /// of, because the guards may refuse the move or have refused it.
    pub(crate) fn hides_traversal(&self) -> bool {
        use State::{Asking, Due, Undoing};
        matches!(
            self.state,
            Due(_, Some(Event::Traversed(_))) | Asking(_, Some(Event::Traversed(_))) | Undoing(_)
        )
    }

    /// Handles an event that arrives while a navigation is waiting for the guards. A new navigation
    /// is queued behind the waiting one. An event that has already moved the history replaces it.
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

    /// Takes the navigation that is waiting for the guards, and notes that they are being asked.
    /// `None` if there is none, as when a later event has replaced it.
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

    /// Records that the guard with this number is about to be called. Returns the navigation in
    /// question, noting that number, so that a `resume` goes on with the later guards.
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

    /// Retries a navigation that a guard has refused, unless the visitor has chosen another
    /// destination meanwhile.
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

    /// Stops waiting for the history move that was to undo or redo a Back or Forward. The browser
    /// hasn't moved, so the distance must have been wrong.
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
    /// The navigation that `event` would begin, to ask the guards about. `None` if there is none,
    /// or only a redirect.
    fn question(&self, event: &Event) -> Option<Question> {
        let (to, kind, delta, options) = match event {
            Event::Requested(Request { to, kind, options, caller, .. }) => {
                // A redirect while no navigation is under way, as after a refresh, takes away a
                // page that the visitor is using, so the guards are asked about it.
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

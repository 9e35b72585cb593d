//! Stores the app's guards, calls them, and carries out the commands of `Gate`, the state machine
//! that decides when to ask them.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use sycamore::prelude::*;

use super::attempt::NavigationAttempt;
use crate::navigation::history::traverse;
use crate::navigation::machine::{Event, Gate, GateCommand, NavigationMachine, Question};
use crate::navigation::runtime::{FlushStep, Guards, Runtime};
use crate::navigation::types::{NavigationTarget, NavigationType};
use crate::support::browser::{ask_before_leaving, listen_last};
use crate::support::cell::RefCell;
use crate::support::reactive::{cleanup, of_root};
use crate::support::stage::{Stage, StageTracker};

/// How long to wait for the browser to undo or redo a Back or Forward. Such a move takes
/// milliseconds within one document, but never happens if the entry doesn't exist.
const TRAVERSAL_PATIENCE_MS: u32 = 2000;

type Guard = Rc<dyn Fn(&NavigationAttempt)>;

/// Calls `guard` before each navigation, until the current scope ends. If it
/// [cancels](NavigationAttempt::cancel), nothing loads, there is no bar and no history entry, and a
/// Back or Forward is undone.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::on_before_navigate;
/// #[component]
/// fn Editor() -> View {
///     let text = create_signal(String::new());
///     on_before_navigate(move |attempt| if !text.with(String::is_empty) { attempt.cancel() });
///     view! { textarea(bind:value=text) }
/// }
/// # let _ = sycamore::render_to_string(Editor);
/// ```
///
/// When the visitor leaves the app or closes the tab, cancelling brings the browser's own prompt.
/// Redirects and changes of hash don't ask. Nor do the router's `navigate` and its like, which have
/// acted before anyone hears of them. On the server, this does nothing.
///
/// Guards are asked in the order in which they were added, in a microtask after the click or the
/// `goto`. After one that cancels, the rest wait. Its [`resume`](NavigationAttempt::resume), or its
/// own `goto`, asks those.
///
/// If the browser can't tell how far a cancelled Back went, the page's address is pushed again, and
/// the entries ahead are lost. That takes a browser with no Navigation API, and a `history.state`
/// of your own that is no plain object.
pub fn on_before_navigate(guard: impl Fn(NavigationAttempt) + 'static) {
    if is_not_ssr!() {
        Keeper::of(&Runtime::of_root()).add(Box::new(guard));
    }
}

#[derive(Default)]
struct Keeper {
    /// The app's guards in the order in which they were added, each with its number. Numbers only
    /// go up.
    guards: RefCell<Vec<(u32, Guard)>>,
    last_number: Cell<u32>,
    gate: RefCell<Gate>,
    /// The timer that limits the wait for the browser to undo or redo a Back or Forward.
    patience: Cell<Option<Timeout>>,
}

fn shown_page(runtime: &Runtime) -> Option<NavigationTarget> {
    runtime.ask(|machine| machine.page().cloned())?
}

impl Guards for Keeper {
    fn screen(self: Rc<Self>, runtime: &Rc<Runtime>, event: Event) {
        let is_traversal = matches!(event, Event::Traversed(_));
        if is_traversal {
            self.patience.take();
        }
        for command in self.decide(runtime, |gate, machine| gate.screen(machine, event, 0)) {
            match command {
                // Postpone a queued navigation to a microtask. A change of hash fires `popstate`
                // synchronously, and the `popstate` listener is still running here.
                GateCommand::Screen(Event::Requested(_), _) | GateCommand::Resume(_)
                    if is_traversal =>
                {
                    self.in_flush(runtime, move |keeper, runtime| keeper.perform(runtime, command))
                }
                command => self.perform(runtime, command),
            }
        }
    }

    fn hides_traversal(&self) -> bool {
        self.gate.borrow().hides_traversal()
    }
}

impl Keeper {
    fn of(runtime: &Runtime) -> Rc<Self> {
        runtime.in_root(|| {
            of_root(|| {
                let keeper = Rc::new(Self::default());
                let ending = keeper.clone();
                cleanup(move || drop(ending.patience.take()));
                keeper
            })
        })
    }

    fn add(self: Rc<Self>, guard: Box<dyn Fn(NavigationAttempt)>) {
        let (runtime, scope, tracker) =
            (Runtime::of_root(), use_current_scope(), StageTracker::of_current_scope());
        // A guard is skipped unless its page is on screen: a page that is still loading, or is
        // gone, holds none of the visitor's work.
        let guard: Guard = Rc::new(move |attempt| {
            if let Stage::Shown | Stage::Leaving = tracker.stage() {
                scope.run_in(|| untrack(|| guard(attempt.clone())));
            }
        });
        let number = self.last_number.get().saturating_add(1);
        self.last_number.set(number);
        self.guards.borrow_mut().push((number, guard.clone()));
        runtime.set_guards(self.clone());

        let before_unload = move |event: &web_sys::Event| {
            let attempt = NavigationAttempt::new(
                shown_page(&runtime),
                None,
                NavigationType::Leave,
                None,
                None,
            );
            guard(&attempt);
            if attempt.is_cancelled() {
                ask_before_leaving(event);
            }
        };
        listen_last("beforeunload", Box::new(before_unload));
        cleanup(move || self.guards.borrow_mut().retain(|(other, _)| *other != number));
    }

    fn decide(
        &self,
        runtime: &Runtime,
        step: impl FnOnce(&mut Gate, &NavigationMachine) -> Vec<GateCommand>,
    ) -> Vec<GateCommand> {
        let commands = runtime.ask(|machine| step(&mut self.gate.borrow_mut(), machine));
        if commands.is_none() {
            // A guard has unmounted the router, and the navigation machine with it, so forget any
            // navigation that waits for the guards.
            self.gate.take();
        }
        commands.unwrap_or_default()
    }

    fn step(
        self: &Rc<Self>,
        runtime: &Rc<Runtime>,
        step: impl FnOnce(&mut Gate, &NavigationMachine) -> Vec<GateCommand>,
    ) {
        for command in self.decide(runtime, step) {
            self.perform(runtime, command);
        }
    }

    fn in_flush(
        self: &Rc<Self>,
        runtime: &Rc<Runtime>,
        act: impl FnOnce(&Rc<Self>, &Rc<Runtime>) + 'static,
    ) {
        let (keeper, later, mut act) = (self.clone(), runtime.clone(), Some(act));
        let task = move || act.take().map(|act| act(&keeper, &later)).is_some();
        runtime.add_task(FlushStep::AskGuards, Box::new(task));
    }

    fn perform(self: &Rc<Self>, runtime: &Rc<Runtime>, work: GateCommand) {
        match work {
            GateCommand::Pass(event) => runtime.deliver(event),
            GateCommand::Screen(event, asked) => {
                self.step(runtime, |gate, machine| gate.screen(machine, event, asked))
            }
            GateCommand::Ask if self.guards.borrow().is_empty() => self.ask(runtime),
            GateCommand::Ask => self.in_flush(runtime, Self::ask),
            GateCommand::End(ending, outcome) => ending.resolve(outcome),
            GateCommand::Go(delta) => {
                traverse(delta);
                let (keeper, runtime) = (self.clone(), runtime.clone());
                let lose_patience = move || keeper.step(&runtime, Gate::lose_patience);
                self.patience.set(Some(Timeout::new(TRAVERSAL_PATIENCE_MS, lose_patience)));
            }
            GateCommand::PushBack(to) => runtime.push_entry(&to),
            GateCommand::Resume(question) => self.step(runtime, |gate, _| gate.resume(question)),
        }
    }

    /// Asks the guards about each navigation that waits for them. This loops because their decision
    /// may release the next one, which must be decided before any page starts to load.
    fn ask(self: &Rc<Self>, runtime: &Rc<Runtime>) {
        let next = || self.gate.borrow_mut().take_question();
        while let Some(question) = next() {
            let is_allowed = self.is_allowed(runtime, question.asked);
            self.step(runtime, |gate, machine| gate.answer(machine, is_allowed));
        }
    }

    /// Calls the guards numbered above `asked`, in order, and returns whether all allow the
    /// navigation. After a guard that cancels, the rest aren't called until it resumes.
    fn is_allowed(self: &Rc<Self>, runtime: &Rc<Runtime>, asked: u32) -> bool {
        let guards = self.guards.borrow().clone();
        guards.iter().filter(|(number, _)| *number > asked).all(|(number, guard)| {
            let Some(question) = self.gate.borrow_mut().note_asked(*number) else { return false };
            let Question { to, kind, delta, .. } = question.clone();
            let (keeper, later) = (self.clone(), runtime.clone());
            let resume = Box::new(move || {
                later.look(Event::Observed);
                keeper.perform(&later, GateCommand::Resume(question));
            });
            let attempt =
                NavigationAttempt::new(shown_page(runtime), Some(to), kind, delta, Some(resume));
            guard(&attempt);
            !attempt.is_cancelled()
        })
    }
}

//! Signals whose values are kept with a history entry.

use std::any::Any;
use std::cell::Cell;
use std::rc::{Rc, Weak};

use sycamore::prelude::*;

use super::entry_values::EntryValues;
use crate::navigation::machine::{Landing, Moment, NavigationMachine};
use crate::navigation::runtime::{FlushStep, LandingHandler, Runtime};
use crate::navigation::types::NavigationType;
use crate::support::browser::report_error;
use crate::support::cell::RefCell;
use crate::support::reactive::{cleanup, effect, of_root};
use crate::support::stage::{Stage, StageTracker};

type Value = Rc<dyn Any>;

thread_local! {
    /// The entry signals of every reactive root, so that `forget_entry_signals` works even from a
    /// task outside any root.
    static ALL: RefCell<Vec<Weak<EntrySignals>>> = RefCell::default();
}

/// A signal whose value is kept with the history entry of its page, such as a draft, an open tab or
/// a selection. Back and Forward give the value that the entry had when it was left, and a new
/// entry starts from `initial`.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::create_entry_signal;
/// #[component]
/// fn Reply() -> View {
///     let draft = create_entry_signal("draft", String::new());
///     view! { textarea(bind:value=draft) }
/// }
/// # let _ = sycamore::render_to_string(Reply);
/// ```
///
/// A page that a refresh builds again keeps the value. A signal that outlives a navigation, as in a
/// live page or in a layout that stays, keeps its current value on a new entry, and doesn't go back
/// to `initial`. On Back or Forward, it takes the value that was kept for that entry.
///
/// Each signal on a page needs a `name` of its own. If two share a name, an error is logged and
/// only the first is kept, so on Back both start from the first one's value.
///
/// Values stay in memory, for the latest 50 entries, and are never stored. On the server, and with
/// no router, this is a plain signal.
pub fn create_entry_signal<T: Clone>(name: impl Into<String>, initial: T) -> Signal<T> {
    if is_ssr!() {
        return create_signal(initial);
    }
    let (all, name) = (EntrySignals::of_root(), name.into());
    let kept = all.value_for_new_signal(&name);
    let signal = create_signal(kept.as_ref().and_then(downcast).unwrap_or(initial));
    let read = Box::new(move || Rc::new(signal.get_clone()) as Value);
    let write =
        Box::new(move |value: &Value| downcast(value).map_or((), |value| signal.set(value)));
    all.add(name, kept, read, write);
    signal
}

/// Forgets the values of all [entry signals](create_entry_signal), as on signing out. A signal on
/// screen stays as it is, and is kept again only once it changes.
///
/// ```no_run
/// # use sycamore_loading_bar::{NavigatingStore, forget_entry_signals};
/// fn after_signing_out(navigating: NavigatingStore) {
///     forget_entry_signals();
///     navigating.goto("/sign-in");
/// }
/// ```
pub fn forget_entry_signals() {
    for all in ALL.with(|all| all.borrow().clone()).iter().filter_map(Weak::upgrade) {
        all.values.borrow_mut().clear();
        all.signals.borrow().iter().for_each(|signal| drop(signal.latest.take()));
    }
}

fn downcast<T: Clone + 'static>(value: &Value) -> Option<T> {
    value.downcast_ref().cloned().or_else(|| {
        report_error(
            "one name of an entry signal has two types. Give each signal a name of its own.",
        );
        None
    })
}

struct EntrySignal {
    name: String,
    owner: StageTracker,
    /// The key of the history entry that this signal belongs to. `None` until the signal's page is
    /// on screen, so that a page which never shows saves nothing.
    entry: Cell<Option<i32>>,
    /// The saved value that this signal was created with, if any. Cleared once the signal is
    /// attached to a history entry.
    first: RefCell<Option<Value>>,
    /// A copy of the signal's current value. `None` after `forget_entry_signals`, until the signal
    /// changes again.
    latest: RefCell<Option<Value>>,
    write: Box<dyn Fn(&Value)>,
}

/// All entry signals of one reactive root, and their saved values. Created by the root's first
/// `create_entry_signal`.
struct EntrySignals {
    runtime: Rc<Runtime>,
    values: RefCell<EntryValues<Value>>,
    signals: RefCell<Vec<Rc<EntrySignal>>>,
    /// The key of the history entry of the page on screen.
    current: Cell<Option<i32>>,
}

impl EntrySignals {
    fn of_root() -> Rc<Self> {
        of_root(|| {
            let all = Rc::new(Self {
                runtime: Runtime::of_root(),
                values: RefCell::new(EntryValues::new()),
                signals: RefCell::default(),
                current: Cell::new(None),
            });
            all.runtime.set_entry_signals(all.clone());
            if let Some(entry) = all.runtime.ask(NavigationMachine::page_key).flatten() {
                all.enter(entry, false);
            }
            ALL.with(|roots| roots.borrow_mut().push(Rc::downgrade(&all)));
            let ending = all.clone();
            cleanup(move || ending.values.borrow_mut().clear());
            all
        })
    }

    /// The saved value that a new entry signal called `name` starts from. Inside a load this is
    /// `None`: a load can't know its history entry yet, so its signal gets the value when its page
    /// shows.
    fn value_for_new_signal(&self, name: &str) -> Option<Value> {
        let is_in_draft = StageTracker::stage_of(&try_use_context()) == Stage::Draft;
        let next =
            self.runtime.ask(|machine| Some((machine.navigation()?.kind, machine.entry_key())));
        let entry = match next.flatten().filter(|_| is_in_draft) {
            _ if self.runtime.callers.load().is_some() => None,
            Some((NavigationType::Popstate, entry)) => Some(entry),
            Some((_, entry)) => self.current.get().filter(|current| *current == entry),
            None => self.current.get(),
        };
        self.values.borrow().get(entry?, name)
    }

    /// Registers an entry signal, and saves each change of its value until the current scope ends.
    fn add(
        self: Rc<Self>,
        name: String,
        first: Option<Value>,
        read: Box<dyn Fn() -> Value>,
        write: Box<dyn Fn(&Value)>,
    ) {
        let signal = Rc::new(EntrySignal {
            name,
            owner: StageTracker::of_current_scope(),
            entry: Cell::new(None),
            first: RefCell::new(first),
            latest: RefCell::new(None),
            write,
        });
        self.signals.borrow_mut().push(signal.clone());
        let (all, changed) = (self.clone(), signal.clone());
        effect(move || {
            changed.latest.replace(Some(read()));
            all.keep(&changed);
        });
        let (all, ended) = (self.clone(), signal.clone());
        cleanup(move || all.remove(&ended));
        if matches!(signal.owner.stage(), Stage::Shown | Stage::Leaving)
            && self.current.get().is_some_and(|entry| !self.has_rival(&signal, entry))
        {
            return self.attach(&signal);
        }
        // Tie the signal to its history entry later, once its part of the page is shown. Content
        // may come on screen outside any navigation. And another signal of the same name may be
        // gone by then, because `Indexed` builds a new row before it disposes of the old one.
        let runtime = self.runtime.clone();
        let attach_once_shown = move || {
            if signal.owner.stage() == Stage::Shown && !self.runtime.is_navigating() {
                self.attach(&signal);
                return true;
            }
            signal.owner.stage() == Stage::Ended
        };
        runtime.add_task(FlushStep::PageShown, Box::new(attach_once_shown));
    }

    fn remove(&self, signal: &Rc<EntrySignal>) {
        self.signals.borrow_mut().retain(|other| !Rc::ptr_eq(other, signal));
    }

    fn keep(&self, signal: &EntrySignal) {
        if let Some((entry, value)) = signal.entry.get().zip(signal.latest.borrow().clone())
            && signal.owner.stage() != Stage::Ended
        {
            self.values.borrow_mut().set(entry, &signal.name, value);
        }
    }

    /// Whether another signal with the same name belongs to `entry`.
    fn has_rival(&self, signal: &EntrySignal, entry: i32) -> bool {
        self.signals.borrow().iter().any(|other| {
            other.name == signal.name
                && other.entry.get() == Some(entry)
                && other.owner.stage() != Stage::Ended
        })
    }

    /// Attaches `signal` to the current history entry. The signal takes the value saved for that
    /// entry. If there is none, the signal's own value is saved.
    fn attach(&self, signal: &Rc<EntrySignal>) {
        let Some(entry) = self.current.get().filter(|entry| signal.entry.get() != Some(*entry))
        else {
            return;
        };
        if !self.signals.borrow().iter().any(|other| Rc::ptr_eq(other, signal)) {
            return;
        }
        if self.has_rival(signal, entry) {
            report_error(
                "two entry signals on one page have one name, so the second isn't kept. Give each its own.",
            );
            return self.remove(signal);
        }
        signal.entry.set(Some(entry));
        let (first, kept) = (signal.first.take(), self.values.borrow().get(entry, &signal.name));
        match kept.filter(|kept| first.is_none_or(|first| !Rc::ptr_eq(&first, kept))) {
            Some(kept) => (signal.write)(&kept),
            None => self.keep(signal),
        }
    }

    /// Makes `entry` the history entry of the page on screen, and attaches the signals on screen to
    /// it. `is_return` says that the visitor has come back to the entry, so its saved values still
    /// count.
    fn enter(&self, entry: i32, is_return: bool) {
        let is_same = self.current.replace(Some(entry)) == Some(entry);
        self.values.borrow_mut().visit(entry, !is_return && !is_same);
        let signals = self.signals.borrow().clone();
        for signal in signals {
            // The signals of a page that is being left move too, because its hash may change while
            // the next page loads.
            if signal.owner.stage() == Stage::Shown
                || (signal.owner.stage() == Stage::Leaving && signal.entry.get().is_some())
            {
                self.attach(&signal);
            }
        }
    }
}

impl LandingHandler for EntrySignals {
    fn handle(self: Rc<Self>, moment: &Moment) {
        match *moment {
            Moment::Arrived(landing, entry, _) => self.enter(entry, landing == Landing::Restore),
            Moment::Rekeyed(entry) => self.enter(entry, false),
            Moment::Revisited(entry) => self.enter(entry, true),
            _ => {}
        }
    }
}

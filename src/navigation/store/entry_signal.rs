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
    /// Those of each root, so that a task outside any root can forget them.
    static ALL: RefCell<Vec<Weak<EntrySignals>>> = RefCell::default();
}

/// A signal whose value is kept with the history entry of its page, such as a draft, an open tab or
/// a selection. Back and Forward give the value that the entry had when it was left, and a new entry
/// starts from `initial`.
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
/// A page that a refresh builds again keeps the value. One that stays while the entry changes, as a
/// live page does, carries it to a new entry, and takes that of an earlier one.
///
/// Values stay in memory, for the latest 50 entries, and are never stored. Each signal on a page
/// needs a `name` of its own. On the server, and with no router, it is a plain signal.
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
    /// The entry that it belongs to. `None` until its page is on screen, so a loser leaves no trace.
    entry: Cell<Option<i32>>,
    /// The kept value that it started from, until it has an entry.
    first: RefCell<Option<Value>>,
    /// A copy of its value. `None` once that has been forgotten.
    latest: RefCell<Option<Value>>,
    write: Box<dyn Fn(&Value)>,
}

/// There is one for each root that has made such a signal.
struct EntrySignals {
    runtime: Rc<Runtime>,
    values: RefCell<EntryValues<Value>>,
    signals: RefCell<Vec<Rc<EntrySignal>>>,
    /// The entry of the page on screen.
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

    /// A load can't know its entry yet, so its signal takes the value when its page shows.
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

    /// Follows a signal until the current scope ends.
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
        // Content may also come on screen outside any navigation. And a rival may be gone by the next
        // flush, since `Indexed` builds a new row before it disposes of the old one.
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

    /// Gives `signal` to the current entry. It takes that entry's value, or else brings its own.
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

    /// The page on screen is that of `entry` from now on.
    fn enter(&self, entry: i32, is_return: bool) {
        let is_same = self.current.replace(Some(entry)) == Some(entry);
        self.values.borrow_mut().visit(entry, !is_return && !is_same);
        let signals = self.signals.borrow().clone();
        for signal in signals {
            // A page that is being left may be told of a change of its hash.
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

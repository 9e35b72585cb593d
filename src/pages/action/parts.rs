//! The generic part of an action: its write, its result and its inputs.

use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::pin::Pin;
use std::rc::Rc;

use sycamore::prelude::*;

use super::close_prompt::ClosePrompt;
use super::inputs::{InputList, PendingInputs};
use super::runner::Runner;
use crate::pages::data::{Overlap, RunNumber};
use crate::support::browser::defer;
use crate::support::cell::RefCell;
use crate::support::internals::{CAN_HYDRATE, is_hydrating, wait_out_hydration};

type Write<Input, T, E> = Box<dyn Fn(Input) -> Pin<Box<dyn Future<Output = Result<T, E>>>>>;
type OnSuccess<T> = Box<dyn FnMut(T)>;

pub(super) struct Parts<Input: 'static, T, E: 'static> {
    runner: Rc<Runner>,
    write: Write<Input, T, E>,
    on_success: RefCell<Option<OnSuccess<T>>>,
    error: Signal<Option<E>>,
    /// True from a call of `clear_error` until its microtask clears the error. A write that fails
    /// meanwhile resets this, so that the new error stays.
    is_clearing_due: Cell<bool>,
    /// The list of pending inputs, which the first call of `pending_inputs` creates.
    inputs: OnceCell<Rc<dyn InputList<Input>>>,
}

impl<Input, T: 'static, E> Parts<Input, T, E> {
    pub(super) fn new(write: Write<Input, T, E>) -> Rc<Self> {
        Rc::new(Self {
            runner: Runner::new(),
            write,
            on_success: RefCell::new(None),
            error: create_signal(None),
            is_clearing_due: Cell::new(false),
            inputs: OnceCell::new(),
        })
    }

    pub(super) fn is_pending(&self) -> ReadSignal<bool> {
        self.runner.is_pending()
    }

    pub(super) fn error(&self) -> ReadSignal<Option<E>> {
        *self.error
    }

    pub(super) fn set_on_success(&self, callback: OnSuccess<T>) {
        self.on_success.replace(Some(callback));
    }

    pub(super) fn let_runs_wait(&self, overlap: Overlap) {
        self.runner.set_overlap(overlap);
        self.runner.add_observer(Rc::<ClosePrompt>::default());
    }

    /// The signal behind `Action::pending_inputs`, which the first call creates. `None` if the
    /// action's page ended before that call.
    pub(super) fn pending_inputs(&self) -> Option<ReadSignal<Vec<Input>>>
    where
        Input: Clone,
    {
        self.runner.in_owner(&mut || {
            self.inputs.get_or_init(|| {
                let inputs = Rc::new(PendingInputs::new(Input::clone));
                self.runner.add_observer(inputs.clone());
                inputs
            });
        });
        let inputs: &dyn Any = &**self.inputs.get()?;
        inputs.downcast_ref().map(PendingInputs::signal)
    }

    pub(super) fn clear_error(self: Rc<Self>) {
        if is_not_ssr!() && !self.is_clearing_due.replace(true) {
            defer(Box::new(move || {
                if self.is_clearing_due.take() {
                    self.set_error(None);
                }
            }));
        }
    }

    pub(super) fn run(self: Rc<Self>, input: Input) {
        if let Some(number) = self.runner.ask_for_run() {
            self.inputs.get().inspect(|inputs| inputs.add(number, &input));
            self.runner.clone().enqueue(number, Box::pin(self.perform(number, input)));
        }
    }

    async fn perform(self: Rc<Self>, number: RunNumber, input: Input) {
        let overlap = self.runner.overlap();
        if overlap == Overlap::Ignore {
            self.set_error(None);
        }
        let result = (self.write)(input).await;
        // Hold the write's result until hydration ends, since a view that changes earlier may
        // panic.
        if CAN_HYDRATE {
            wait_out_hydration(|| true).await;
        }
        self.runner.end_write(result.is_err(), self.on_success.borrow().is_some());
        match result {
            Err(error) => {
                self.inputs.get().inspect(|inputs| inputs.note_failure(number));
                self.set_error(Some(error));
            }
            Ok(value) => {
                if overlap == Overlap::LatestOnly {
                    self.set_error(None);
                }
                if overlap != Overlap::LatestOnly || !self.runner.has_waiting_run() {
                    self.call_on_success(value);
                }
            }
        }
    }

    fn set_error(&self, mut error: Option<E>) {
        self.is_clearing_due.set(false);
        // Skip this during hydration: there is no error to clear yet, and no view may be built
        // again.
        if !is_hydrating() {
            self.runner.in_owner(&mut || self.error.set(error.take()));
        }
    }

    /// Calls the app's `on_success` in the action's scope. The callback is taken out of its cell
    /// while it runs, since it may set another callback.
    fn call_on_success(&self, value: T) {
        let mut value = Some(value);
        self.runner.in_owner(&mut || {
            if let Some((mut callback, value)) = self.on_success.take().zip(value.take()) {
                callback(value);
                self.on_success.borrow_mut().get_or_insert(callback);
            }
        });
    }
}

//! One request that several callers wait for. Whichever of them is polled drives it.

use std::any::Any;
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll};

use crate::support::cell::RefCell;
use crate::support::waiting::Wakers;

/// A value or an error, of the types of its cache.
pub(super) type Value = Rc<dyn Any>;
pub(super) type Fetched = Result<Value, Value>;

enum State<T> {
    Running(Pin<Box<dyn Future<Output = T>>>),
    Answered(T),
}

/// The future is dropped with the last waiter.
pub(super) struct Request<T> {
    state: RefCell<State<T>>,
    waiting: Wakers,
}

/// The future knows only the waker of the last poll, so a caller that goes wakes the others.
struct Waiter<T>(Rc<Request<T>>);

impl<T> Drop for Waiter<T> {
    fn drop(&mut self) {
        self.0.waiting.wake_all();
    }
}

impl<T: Clone> Request<T> {
    pub(super) fn new(future: Pin<Box<dyn Future<Output = T>>>) -> Self {
        Self { state: RefCell::new(State::Running(future)), waiting: Wakers::default() }
    }

    pub(super) async fn answer(self: Rc<Self>) -> T {
        let waiter = Waiter(self);
        poll_fn(|context| waiter.0.poll(context)).await
    }

    /// Gives its callers `answer`, and drops its future. One that is being polled goes on.
    pub(super) fn settle(&self, answer: T) {
        let running = self
            .state
            .try_borrow_mut()
            .map(|mut state| std::mem::replace(&mut *state, State::Answered(answer)));
        drop(running);
        self.waiting.wake_all();
    }

    fn poll(&self, context: &mut Context<'_>) -> Poll<T> {
        // It is borrowed if the request asks for its own key, and then waits for ever.
        let Some(mut state) = self.state.try_borrow_mut() else { return Poll::Pending };
        let answer = match &mut *state {
            State::Answered(answer) => return Poll::Ready(answer.clone()),
            State::Running(future) => future.as_mut().poll(context),
        };
        match &answer {
            Poll::Ready(answer) => *state = State::Answered(answer.clone()),
            Poll::Pending => self.waiting.register(context.waker()),
        }
        answer
    }
}

//! A fetch that several calls of a cache's `get` share. Whichever call is polled also polls the
//! fetch.

use std::any::Any;
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll};

use crate::support::cell::RefCell;
use crate::support::waiting::Wakers;

/// A cached value or a request's error, with its type erased.
pub(super) type Value = Rc<dyn Any>;
pub(super) type Fetched = Result<Value, Value>;

enum State<T> {
    Running(Pin<Box<dyn Future<Output = T>>>),
    Answered(T),
}

/// One fetch that several calls of `get` wait for. Its future is dropped with the last of them.
pub(super) struct Request<T> {
    state: RefCell<State<T>>,
    waiting: Wakers,
}

/// One call of `get` that waits for a shared fetch. Dropping it wakes the other calls, because the
/// fetch's future knows only the waker of whichever call polled it last.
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

    /// Gives `answer` to every `get` that waits for this fetch, and drops its future. If the future
    /// is being polled at this moment, the fetch goes on instead.
    pub(super) fn settle(&self, answer: T) {
        let running = self
            .state
            .try_borrow_mut()
            .map(|mut state| std::mem::replace(&mut *state, State::Answered(answer)));
        drop(running);
        self.waiting.wake_all();
    }

    fn poll(&self, context: &mut Context<'_>) -> Poll<T> {
        // The state is already borrowed if a fetch asks the cache for its own key. Such a fetch
        // waits for ever.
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

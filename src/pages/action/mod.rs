//! A write that goes on to its end, and shows on the screen or says why not.

mod run;
mod runner;

use std::fmt;
use std::pin::Pin;
use std::rc::Rc;

use runner::Runner;
use sycamore::prelude::*;

use crate::support::cell::RefCell;
use crate::support::reactive::read_if_alive;

type Writing<T, E> = Pin<Box<dyn Future<Output = Result<T, E>>>>;
type OnSuccess<T> = Box<dyn FnMut(T)>;

/// The way to save something. The write goes on to its end even if the visitor leaves, under a bar
/// that ends in red if it fails.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::*;
/// # async fn request_save(_: String) -> Result<u32, String> { Ok(1) }
/// #[component]
/// fn NewPost() -> View {
///     let (navigating, text) = (use_navigating(), create_signal(String::new()));
///     let save = create_action(request_save)
///         .on_success(move |id| _ = navigating.goto(&format!("/post/{id}")));
///     view! {
///         textarea(bind:value=text)
///         button(disabled=save.is_pending(), on:click=move |_| save.run(text.get_clone())) { "Save" }
///         p(role="alert") { (save.error().get_clone().unwrap_or_default()) }
///     }
/// }
/// # let _ = sycamore::render_to_string(NewPost);
/// ```
///
/// `write` may outlive the current scope, so pass it what it needs as its input or capture it, and
/// leave the page's signals to [`on_success`](Action::on_success). Change a cache, or call
/// [`PageLoader::invalidate`](crate::PageLoader::invalidate), in `write`. Up to its first `await`
/// it sees the contexts of the current scope, and then those of the root.
///
/// It works with the loader, with the outlet and with the bar alone.
pub fn create_action<Input, T, E, Answer>(
    write: impl Fn(Input) -> Answer + 'static,
) -> Action<Input, T, E>
where
    Answer: Future<Output = Result<T, E>> + 'static,
{
    let (runner, error) = (Runner::new(), create_signal(None));
    let is_pending = runner.is_pending();
    let write = Box::new(move |input| Box::pin(write(input)) as _);
    let parts = Parts { runner, write, on_success: RefCell::new(None), error };
    Action { parts: create_signal(Rc::new(parts)), is_pending, error: *error }
}

/// A write that takes an `Input`, and gives a `T` or fails with an `E`. It is `Copy`. See
/// [`create_action`].
pub struct Action<Input: 'static, T: 'static, E: 'static> {
    parts: Signal<Rc<Parts<Input, T, E>>>,
    is_pending: ReadSignal<bool>,
    error: ReadSignal<Option<E>>,
}

impl<Input, T, E> Action<Input, T, E> {
    /// Calls `callback` at once when a write succeeds, if the scope that made the action is still
    /// there. It takes the place of an earlier one.
    ///
    /// A [`goto`](crate::NavigatingStore::goto) in it, or in the write, is cancelled if the visitor
    /// has followed a link, sent a form or gone Back since [`run`](Self::run).
    pub fn on_success(self, callback: impl FnMut(T) + 'static) -> Self {
        read_if_alive(self.parts).map(|parts| parts.on_success.replace(Some(Box::new(callback))));
        self
    }

    /// Starts the write, in a microtask. It does nothing while an earlier one is writing, on the
    /// server, and after the action's scope has ended.
    pub fn run(self, input: Input) {
        if let Some(parts) = read_if_alive(self.parts) {
            parts.runner.clone().run(Box::pin(parts.perform(input)));
        }
    }

    /// `true` from the start of a write until the refresh that it caused is on screen or has failed.
    pub fn is_pending(self) -> ReadSignal<bool> {
        self.is_pending
    }

    /// The error of the latest write, until the next [`run`](Self::run).
    pub fn error(self) -> ReadSignal<Option<E>> {
        self.error
    }
}

impl<Input, T, E> Clone for Action<Input, T, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Input, T, E> Copy for Action<Input, T, E> {}

impl<Input, T, E> fmt::Debug for Action<Input, T, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Action").finish_non_exhaustive()
    }
}

struct Parts<Input, T, E: 'static> {
    runner: Rc<Runner>,
    write: Box<dyn Fn(Input) -> Writing<T, E>>,
    on_success: RefCell<Option<OnSuccess<T>>>,
    error: Signal<Option<E>>,
}

impl<Input, T, E> Parts<Input, T, E> {
    async fn perform(self: Rc<Self>, input: Input) {
        self.runner.in_owner(&mut || self.error.set(None));
        let result = (self.write)(input).await;
        self.runner.end_write(result.is_err());
        let mut result = Some(result);
        self.runner.in_owner(&mut || match (result.take(), self.on_success.take()) {
            (Some(Ok(value)), Some(mut callback)) => {
                callback(value);
                self.on_success.borrow_mut().get_or_insert(callback);
            }
            (result, callback) => {
                self.on_success.replace(callback);
                self.error.set(result.and_then(Result::err));
            }
        });
    }
}

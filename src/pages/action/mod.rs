//! Actions: writes that run to their end, and then either show their change or report their error.

mod close_prompt;
mod diagnostics;
mod inputs;
mod parts;
mod run;
mod runner;

use std::fmt;
use std::rc::Rc;

use parts::Parts;
use sycamore::prelude::*;

use crate::pages::data::Overlap;
use crate::support::reactive::read_if_alive;

/// Creates an action, which saves something with `write`. The write goes on to its end even if the
/// visitor leaves. The bar shows meanwhile, and ends in red if the write fails.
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
///         button(disabled=save.is_pending(), on:click=move |_| save.run(text.get_clone())) {
///             "Save"
///         }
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
/// A run during an earlier write is ignored, unless the action is [`queued`](Action::queued) or
/// [`latest_only`](Action::latest_only).
///
/// An action works with the loader, with the outlet and with the bar alone.
pub fn create_action<Input, T, E, Answer>(
    write: impl Fn(Input) -> Answer + 'static,
) -> Action<Input, T, E>
where
    Answer: Future<Output = Result<T, E>> + 'static,
{
    let parts = Parts::new(Box::new(move |input| Box::pin(write(input))));
    let (is_pending, error) = (parts.is_pending(), parts.error());
    Action { parts: create_signal(parts), is_pending, error }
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
    /// there. It replaces any callback that was set before.
    ///
    /// A [`goto`](crate::NavigatingStore::goto) in it, or in the write, is cancelled if the visitor
    /// has followed a link, sent a form or gone Back since [`run`](Self::run).
    pub fn on_success(self, callback: impl FnMut(T) + 'static) -> Self {
        read_if_alive(self.parts).inspect(|parts| parts.set_on_success(Box::new(callback)));
        self
    }

    /// Writes every run once, in order, one at a time. Use it for a list, where each click counts.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # use sycamore_loading_bar::*;
    /// # async fn request_removal(_: u32) -> Result<(), String> { Ok(()) }
    /// # let _ = create_root(|| {
    /// let remove = create_action(request_removal).queued();
    /// remove.run(1);
    /// remove.run(2); // It waits until the first write has ended.
    /// # });
    /// ```
    ///
    /// The queue goes on after a failure, and after the visitor has left the page. A later success
    /// doesn't hide an earlier failure: only [`clear_error`](Self::clear_error) clears that.
    ///
    /// The browser asks before the tab closes while a run waits or writes. A run that has waited
    /// may see only the contexts of the root. The order holds within one action, and not between
    /// two.
    pub fn queued(self) -> Self {
        read_if_alive(self.parts).inspect(|parts| parts.let_runs_wait(Overlap::Queue));
        self
    }

    /// Lets only the newest run wait for the write under way. Use it for a field that saves itself,
    /// whose input is its whole state.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # use sycamore_loading_bar::*;
    /// # async fn request_save(_: String) -> Result<(), String> { Ok(()) }
    /// #[component]
    /// fn Note() -> View {
    ///     let text = create_signal(String::new());
    ///     let save = create_action(request_save).latest_only();
    ///     view! { textarea(bind:value=text, on:input=move |_| save.run(text.get_clone())) }
    /// }
    /// # let _ = sycamore::render_to_string(Note);
    /// ```
    ///
    /// An input that a newer one replaces is never written, and gets no callback. `on_success` is
    /// skipped while a newer run waits, and a later success clears the error. Closing the tab,
    /// contexts and order are as with [`queued`](Self::queued).
    pub fn latest_only(self) -> Self {
        read_if_alive(self.parts).inspect(|parts| parts.let_runs_wait(Overlap::LatestOnly));
        self
    }

    /// Starts the write, in a microtask. It does nothing on the server, and after the action's
    /// scope has ended.
    ///
    /// By default `run` also does nothing while an earlier run is writing, and while the action's
    /// own `goto` takes the visitor from the action's page to another path. It does start a write
    /// during the refresh that an earlier write caused. To prevent that, check
    /// [`is_pending`](Self::is_pending).
    pub fn run(self, input: Input) {
        if let Some(parts) = read_if_alive(self.parts) {
            parts.run(input);
        }
    }

    /// `true` from the start of a write until the refresh that it caused is on screen or has
    /// failed. If the action's own `goto` leaves its page for another path, it stays `true` while
    /// that loads.
    pub fn is_pending(self) -> ReadSignal<bool> {
        self.is_pending
    }

    /// The input of each accepted run whose change the page's data doesn't have yet, oldest first.
    /// Apply these inputs to the page's data in a memo, and the visitor sees the change in every
    /// frame from the click on.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # use sycamore_loading_bar::*;
    /// # async fn request_removal(_: u32) -> Result<(), String> { Ok(()) }
    /// fn rows_on_screen(
    ///     loaded: ReadSignal<Vec<u32>>,
    ///     remove: Action<u32, (), String>,
    /// ) -> ReadSignal<Vec<u32>> {
    ///     let removing = remove.pending_inputs();
    ///     create_memo(move || {
    ///         let mut rows = loaded.get_clone();
    ///         removing.with(|ids| rows.retain(|id| !ids.contains(id)));
    ///         rows
    ///     })
    /// }
    /// # let _ = create_root(|| {
    /// #     rows_on_screen(*create_signal(vec![1]), create_action(request_removal));
    /// # });
    /// ```
    ///
    /// Call it when you make the action, because inputs are cloned only from the first call on.
    /// Each call gives the same signal.
    ///
    /// An input enters the list in the microtask after [`run`](Self::run). It leaves at once if its
    /// write fails or is replaced. After a success it leaves with the first data that was loaded
    /// after its change, or at once if no refresh is due. If that refresh fails, the input stays
    /// until a refresh succeeds.
    ///
    /// A poll may bring a change while its input is still here, so applying a change twice must do
    /// no harm: "set done to true", and never `+= 1`.
    pub fn pending_inputs(self) -> ReadSignal<Vec<Input>>
    where
        Input: Clone,
    {
        let signal = read_if_alive(self.parts).and_then(|parts| parts.pending_inputs());
        signal.unwrap_or_else(|| *create_signal(Vec::new()))
    }

    /// The error of the latest write that has failed. By default the next [`run`](Self::run) clears
    /// it.
    pub fn error(self) -> ReadSignal<Option<E>> {
        self.error
    }

    /// Sets [`error`](Self::error) to `None`, in a microtask. Call it when the error no longer
    /// applies, as when a live page turns to another record. It is harmless at any time, also after
    /// the action's scope has ended.
    pub fn clear_error(self) {
        if let Some(parts) = read_if_alive(self.parts) {
            parts.clear_error();
        }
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

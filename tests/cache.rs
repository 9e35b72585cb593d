//! The cache with real futures, whose requests end when the test says so.
#![cfg(not(target_arch = "wasm32"))]

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use futures::channel::oneshot;
use futures::executor::LocalPool;
use futures::task::LocalSpawnExt;
use sycamore::prelude::*;
use sycamore::web::Suspense;
use sycamore_loading_bar::{CacheOptions, LoadCache, create_load_cache};

type Answer = Result<u32, &'static str>;
type Cache = LoadCache<u8, u32, &'static str>;

#[derive(Clone, Default)]
struct Server(Rc<RefCell<Vec<oneshot::Sender<Answer>>>>);

impl Server {
    fn cache(&self) -> Cache {
        let (server, mut cache) = (self.clone(), None);
        let fetch = move |_| {
            let (sender, answer) = oneshot::channel();
            server.0.borrow_mut().push(sender);
            async { answer.await.unwrap() }
        };
        let _ = create_root(|| cache = Some(create_load_cache(fetch, CacheOptions::default())));
        cache.unwrap()
    }

    /// Answers the oldest request. Returns how many there were.
    fn answer(&self, answer: Answer) -> usize {
        let count = self.0.borrow().len();
        let oldest = self.0.borrow_mut().remove(0);
        oldest.send(answer).unwrap();
        count
    }
}

fn poll(future: &mut Pin<Box<impl Future<Output = Answer>>>) -> Poll<Answer> {
    future.as_mut().poll(&mut Context::from_waker(Waker::noop()))
}

fn waiting(cache: Cache) -> Pin<Box<impl Future<Output = Answer>>> {
    let mut future = Box::pin(cache.get(1));
    assert!(poll(&mut future).is_pending());
    future
}

#[test]
fn callers_share_a_request_that_outlives_the_one_who_polled_it_last() {
    let (server, mut pool) = (Server::default(), LocalPool::new());
    let cache = server.cache();
    let first = pool.spawner().spawn_local_with_handle(cache.get(1)).unwrap();
    pool.run_until_stalled();
    drop(waiting(cache));
    assert_eq!(server.answer(Ok(7)), 1);
    pool.run_until_stalled();
    assert_eq!(poll(&mut Box::pin(first)), Poll::Ready(Ok(7)));
    assert_eq!(poll(&mut Box::pin(cache.get(1))), Poll::Ready(Ok(7)));
}

#[test]
fn a_request_is_dropped_with_its_last_caller() {
    let server = Server::default();
    let cache = server.cache();
    drop((waiting(cache), waiting(cache)));
    assert!(server.0.borrow_mut().remove(0).is_canceled());
    let _again = waiting(cache);
    assert_eq!(server.answer(Ok(1)), 1);
}

#[test]
fn an_error_reaches_every_caller_and_is_not_kept() {
    let server = Server::default();
    let cache = server.cache();
    let mut callers = [waiting(cache), waiting(cache)];
    server.answer(Err("no"));
    assert_eq!(callers.each_mut().map(poll), [Poll::Ready(Err("no")); 2]);
    drop(waiting(cache));
}

#[test]
fn an_answer_from_before_a_forget_is_not_kept() {
    let server = Server::default();
    let cache = server.cache();
    let mut before = waiting(cache);
    cache.forget(&1);
    let mut after = waiting(cache);
    assert_eq!(server.answer(Ok(1)), 2);
    assert_eq!((poll(&mut before), poll(&mut waiting(cache))), (Poll::Ready(Ok(1)), Poll::Pending));
    server.answer(Ok(2));
    assert_eq!(poll(&mut after), Poll::Ready(Ok(2)));
    cache.forget_all();
    drop(waiting(cache));
}

#[component]
async fn Name() -> View {
    let name = use_context::<LoadCache<(), String, ()>>().get(()).await.unwrap();
    view! { p { (name) } }
}

#[tokio::test]
async fn async_components_share_a_cache_and_two_server_renders_do_not() {
    let requests = Rc::new(RefCell::new(Vec::new()));
    for user in ["Ada", "Bob"] {
        let requests = requests.clone();
        let fetch = move |()| {
            requests.borrow_mut().push(user);
            async {
                tokio::task::yield_now().await;
                Ok::<_, ()>(use_context::<&str>().to_owned())
            }
        };
        let html = sycamore::render_to_string_await_suspense(|| {
            provide_context(user);
            provide_context(create_load_cache(fetch, CacheOptions::default()));
            view! { Suspense { Name {} Name {} } }
        });
        assert_eq!(html.await.matches(user).count(), 2);
    }
    assert_eq!(*requests.borrow(), ["Ada", "Bob"]);
}

#[test]
fn a_set_answers_the_callers_of_a_request_and_drops_it() {
    let server = Server::default();
    let cache = server.cache();
    let mut forgotten = waiting(cache);
    cache.forget(&1);
    let mut known = waiting(cache);
    cache.set(1, 5);
    assert!(server.0.borrow().iter().all(oneshot::Sender::is_canceled));
    assert_eq!([poll(&mut forgotten), poll(&mut known)], [Poll::Ready(Ok(5)); 2]);
    cache.update(&1, |value| *value += 1);
    assert_eq!(poll(&mut Box::pin(cache.get(1))), Poll::Ready(Ok(6)));
}

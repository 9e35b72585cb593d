//! Limits of Sycamore that the crate works around, shown without the crate. When one of these
//! fails after an upgrade, the workaround can go.
#![cfg(not(target_arch = "wasm32"))]

use sycamore::futures::{SuspenseScope, provide_executor_scope};
use sycamore::prelude::*;
use sycamore::web::create_isomorphic_resource;

/// This is why a page that loses while its resource loads is parked, not disposed.
#[tokio::test]
#[should_panic(expected = "already")]
async fn disposing_a_loading_resource_panics() {
    provide_executor_scope(async {
        let _ = create_root(|| {
            provide_context(SuspenseScope::new(None));
            let page = create_child_scope(|| {
                create_isomorphic_resource(std::future::pending::<()>).get_clone();
            });
            page.dispose();
        });
    })
    .await;
}

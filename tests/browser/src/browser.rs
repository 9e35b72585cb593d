//! One running browser.

use fantoccini::wd::{TimeoutConfiguration, WindowHandle};
use fantoccini::{Client, ClientBuilder};
use hyper_util::client::legacy::connect::HttpConnector;
use serde_json::Value;

use crate::driver::Driver;
use crate::{Engine, RUNTIME, Tab};

pub struct Browser {
    pub engine: Engine,
    client: Client,
    /// Stays open, since closing the last tab ends the session.
    first_tab: WindowHandle,
    _driver: Driver,
}

impl Browser {
    pub fn start(engine: Engine) -> Self {
        Self::with_capabilities(engine, engine.capabilities())
    }

    pub fn with_capabilities(engine: Engine, capabilities: Value) -> Self {
        let driver = Driver::start(engine);
        RUNTIME.block_on(async {
            let mut builder = ClientBuilder::new(HttpConnector::new());
            builder.capabilities(capabilities.as_object().unwrap().clone());
            let client = builder.connect(&driver.url).await.unwrap();
            let long = Some(std::time::Duration::from_secs(600));
            client.update_timeouts(TimeoutConfiguration::new(long, None, None)).await.unwrap();
            if engine != Engine::WebKit {
                client.set_window_size(1000, 760).await.unwrap();
            }
            let first_tab = client.window().await.unwrap();
            Self { engine, client, first_tab, _driver: driver }
        })
    }

    /// A tab with no history and no session storage. The tabs before it are closed.
    pub fn new_tab(&self) -> Tab {
        let client = &self.client;
        RUNTIME.block_on(async {
            for tab in client.windows().await.unwrap() {
                if tab != self.first_tab && client.switch_to_window(tab).await.is_ok() {
                    client.close_window().await.unwrap();
                }
            }
            client.switch_to_window(self.first_tab.clone()).await.unwrap();
            // WebKit leaves a new tab in the background, where it draws no frames.
            let opened = client.new_window(self.engine != Engine::WebKit).await.unwrap();
            client.switch_to_window(opened.handle).await.unwrap();
        });
        Tab::new(client.clone(), self.engine)
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = RUNTIME.block_on(self.client.clone().close());
    }
}

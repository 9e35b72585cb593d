//! One running browser.

use fantoccini::wd::{TimeoutConfiguration, WindowHandle};
use fantoccini::{Client, ClientBuilder};
use hyper_util::client::legacy::connect::HttpConnector;
use serde_json::{Value, json};

use crate::driver::Driver;
use crate::{Engine, RUNTIME, Tab, sites};

pub struct Browser {
    pub engine: Engine,
    client: Client,
    /// Stays open, since closing the last tab ends the session.
    first_tab: WindowHandle,
    driver: Driver,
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
            Self { engine, client, first_tab, driver }
        })
    }

    /// What it has written to standard error since the last call. A crash shows only there.
    pub fn take_errors(&self) -> Vec<String> {
        self.driver.take_errors()
    }

    /// As [`Self::new_tab`], but it empties the tab of the test before, which takes a third less time.
    /// The history may have a few entries behind the current one.
    pub fn clean_tab(&self) -> Tab {
        let tab = self.emptied_tab().unwrap_or_else(|| {
            let tab = self.new_tab();
            tab.visit(&format!("{}/outside", *sites::FIXTURE));
            tab
        });
        // The last document of the test before may have had problems as it was closed.
        tab.drop_kept_problems("true");
        tab
    }

    /// The tab of the test before, on `/outside`, if that can be used again.
    fn emptied_tab(&self) -> Option<Tab> {
        let tab = Tab::new(self.client.clone(), self.engine);
        // WebKit's process for a tab crashes on rare occasions, so far only in tabs that were reused.
        let is_reusable = self.engine != Engine::WebKit;
        if !is_reusable || RUNTIME.block_on(self.client.windows()).unwrap().len() != 2 {
            return None;
        }
        tab.visit(&format!("{}/outside", *sites::FIXTURE));
        let entries = tab.number("(sessionStorage.clear(), window.name = '', history.length)");
        if self.engine == Engine::Chromium {
            tab.devtools("Page.resetNavigationHistory", json!({}));
            tab.devtools("Emulation.setEmulatedMedia", json!({}));
        } else if entries > 20.0 {
            // A test must have room to count the entries that it adds.
            return None;
        }
        tab.move_mouse(0.0, 0.0);
        Some(tab)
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

//! Chromium's counters, and statistics.

use browser_tests::Tab;
use serde_json::{Value, json};

pub struct Counters(Value);

impl Counters {
    /// Durations count from the first call in a tab.
    pub fn read(tab: &Tab) -> Self {
        tab.devtools("Performance.enable", json!({ "timeDomain": "threadTicks" }));
        Self(tab.devtools("Performance.getMetrics", json!({}))["metrics"].take())
    }

    pub fn after_collecting_garbage(tab: &Tab) -> Self {
        // Wasm closures are freed by finalizers, which run between collections.
        for _ in 0..3 {
            tab.devtools("HeapProfiler.collectGarbage", json!({}));
            tab.run("await frame()");
        }
        Self::read(tab)
    }

    fn get(&self, name: &str) -> f64 {
        let counter = self.0.as_array().unwrap().iter().find(|counter| counter["name"] == name);
        counter.unwrap()["value"].as_f64().unwrap()
    }

    pub fn since(&self, earlier: &Self, name: &str) -> f64 {
        self.get(name) - earlier.get(name)
    }

    /// Processor time of the main thread.
    pub fn millis_since(&self, earlier: &Self) -> f64 {
        self.since(earlier, "TaskDuration") * 1000.0
    }
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub fn numbers(tab: &Tab, expression: &str) -> Vec<f64> {
    serde_json::from_value(tab.get(expression)).unwrap()
}

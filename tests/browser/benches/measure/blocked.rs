//! Whether a bar moves while the main thread is blocked, from a screencast.

use browser_tests::{Browser, Tab};
use serde_json::{Value, json};

use crate::bar::contenders;
use crate::tools::numbers;

/// Returns when it began and ended, in seconds since the epoch.
const BLOCK: &str = "(async () => {
    await sleep(300);
    const start = Date.now();
    while (Date.now() - start < 1000);
    await sleep(100);
    return [start / 1000, start / 1000 + 1];
})()";

/// How far the colour reaches along the top edge of each frame, in percent.
const MEASURE_FRAMES: &str = "(frames) => Promise.all(frames.map(async (frame) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${frame}` });
    await image.decode();
    const canvas = new OffscreenCanvas(image.width, 1).getContext('2d');
    canvas.drawImage(image, 0, 0);
    const pixels = canvas.getImageData(0, 0, image.width, 1).data;
    let reach = 0;
    while (reach < image.width && Math.min(...pixels.slice(reach * 4, reach * 4 + 3)) < 225) reach++;
    return 100 * reach / image.width;
}))";

fn frames_during_block(tab: &Tab) -> Vec<Value> {
    // The driver doesn't acknowledge frames.
    tab.devtools("Page.startScreencast", json!({ "format": "png", "maxFramesInFlight": 1000 }));
    let block = numbers(tab, BLOCK);
    tab.devtools("Page.stopScreencast", json!({}));
    let log = tab.chromedriver("se/log", json!({ "type": "performance" }));
    let parse = |entry: &Value| serde_json::from_str::<Value>(entry["message"].as_str().unwrap());
    let events = log.as_array().unwrap().iter();
    let events = events.map(|entry| parse(entry).unwrap()["message"]["params"].take());
    let timed = events.filter_map(|mut event| {
        Some((event["metadata"]["timestamp"].as_f64()?, event["data"].take()))
    });
    let mut frames: Vec<_> =
        timed.filter(|(time, _)| (block[0]..block[1]).contains(time)).collect();
    frames.sort_by(|a, b| a.0.total_cmp(&b.0));
    frames.into_iter().map(|(_, frame)| frame).collect()
}

pub fn measure(browser: &Browser) {
    println!("\nFrames captured during a 1 s block of the main thread");
    for contender in &contenders()[..4] {
        let tab = contender.show(browser);
        let frames = json!(frames_during_block(&tab));
        let mut reaches = numbers(&tab, &format!("({MEASURE_FRAMES})({frames})"));
        let count = reaches.len();
        reaches.dedup();
        let (first, last) = (reaches.first().unwrap_or(&0.0), reaches.last().unwrap_or(&0.0));
        println!(
            "  {:<20}{count:>3} frames, {:>3} lengths, grew by {:.1}% of the window",
            contender.name,
            reaches.len(),
            last - first,
        );
    }
}

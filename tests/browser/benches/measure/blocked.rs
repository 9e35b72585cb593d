//! Whether a bar moves while the main thread is blocked, from the frames in a trace.

use browser_tests::{Browser, Tab};
use serde_json::{Value, json};

use crate::bar::contenders;

const BLOCK: &str = "await sleep(300);
    const start = performance.mark('block-start').startTime;
    while (performance.now() - start < 1000);
    performance.mark('block-end');
    await sleep(100)";

/// How far the colour reaches along the top edge of each frame, in percent.
const MEASURE_FRAMES: &str = "(frames) => Promise.all(frames.map(async (frame) => {
    const image = Object.assign(new Image(), { src: `data:image/jpeg;base64,${frame}` });
    await image.decode();
    const canvas = new OffscreenCanvas(image.width, 1).getContext('2d');
    canvas.drawImage(image, 0, 0);
    const pixels = canvas.getImageData(0, 0, image.width, 1).data;
    let reach = 0;
    while (reach < image.width && Math.min(...pixels.slice(reach * 4, reach * 4 + 3)) < 225) reach++;
    return 100 * reach / image.width;
}))";

fn trace(tab: &Tab) -> Vec<Value> {
    let log = tab.chromedriver("se/log", json!({ "type": "performance" }));
    let parse = |entry: &Value| serde_json::from_str::<Value>(entry["message"].as_str().unwrap());
    let events = log.as_array().unwrap().iter();
    events.map(|entry| parse(entry).unwrap()["message"]["params"].take()).collect()
}

fn frames_during_block(trace: &[Value]) -> Vec<&Value> {
    let time = |event: &Value| event["ts"].as_u64().unwrap();
    let mark = |name| time(trace.iter().find(|event| event["name"] == name).expect(name));
    let block = mark("block-start")..mark("block-end");
    let mut frames: Vec<_> = trace.iter().filter(|event| event["name"] == "Screenshot").collect();
    frames.retain(|frame| block.contains(&time(frame)));
    frames.sort_by_key(|frame| time(frame));
    frames.into_iter().map(|frame| &frame["args"]["snapshot"]).collect()
}

pub fn measure(browser: &Browser) {
    println!("\nFrames captured during a 1 s block of the main thread");
    for contender in &contenders()[..4] {
        let tab = contender.show(browser);
        // A trace holds a limited number of frames, and reading it starts a new one.
        trace(&tab);
        tab.run(BLOCK);
        let frames = json!(frames_during_block(&trace(&tab)));
        let mut reaches = crate::tools::numbers(&tab, &format!("({MEASURE_FRAMES})({frames})"));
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

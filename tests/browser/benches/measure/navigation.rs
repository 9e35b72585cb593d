//! What navigating costs, beside the stock router.

use browser_tests::Browser;

use crate::site::{app, open_page};
use crate::tools::{Counters, median, numbers};

const ROUNDS: usize = 7;

/// The median time from a click to a laid-out page, with all the microtasks that follow.
fn click_to_layout(browser: &Browser, name: &str, rows: u32) -> f64 {
    let times = format!(
        "(async () => {{
            const times = [];
            for (let run = 0; run < 70; run++) {{
                await frame();
                // The other processes draw the last page meanwhile, and would compete for a core.
                await sleep(40);
                const start = performance.now();
                follow(`/list/{rows}/${{run}}`);
                for (let turn = 0; turn < 20; turn++) await null;
                document.body.offsetHeight;
                times.push(performance.now() - start);
                if ($('h1').textContent != run) throw new Error('the page is late');
            }}
            return times.slice(20);
        }})()"
    );
    median(numbers(&open_page(browser, &app(name)), &times))
}

pub fn speed(browser: &Browser) {
    println!("\nAn instant navigation, from click to laid-out page (median of {ROUNDS} rounds)");
    for rows in [0, 30, 300] {
        let round = |_| ["stock", "loader", "bar"].map(|name| click_to_layout(browser, name, rows));
        let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
        let [stock, loader, outlet] = [0, 1, 2].map(|who| {
            let ratio = median(rounds.iter().map(|round| round[who] / round[0]));
            format!("{:.2} ms ({ratio:.2}x)", median(rounds.iter().map(|round| round[who])))
        });
        println!("  {:>4} elements: stock {stock}, loader {loader}, outlet {outlet}", rows * 3 + 2);
    }
}

/// The layouts of one navigation, with `pause` run after each.
fn layouts_each(browser: &Browser, name: &str, pause: &str) -> f64 {
    const CLICKS: u32 = 50;
    let tab = open_page(browser, &app(name));
    let before = Counters::read(&tab);
    tab.run(&format!(
        "for (let run = 0; run < {CLICKS}; run++) {{
            follow(`/list/30/${{run}}`);
            for (let turn = 0; turn < 20; turn++) await null;
            if ($('h1').textContent != run) throw new Error('the page is late');
            {pause}
        }}"
    ));
    Counters::read(&tab).since(&before, "LayoutCount") / f64::from(CLICKS)
}

pub fn layouts(browser: &Browser) {
    println!("\nLayouts in an instant navigation");
    for (name, label) in [("stock", "stock"), ("loader", "loader"), ("bar", "outlet")] {
        // No frame is drawn between clicks that share a task, so each layout there is forced.
        let forced = layouts_each(browser, name, "");
        let all = layouts_each(browser, name, "await sleep(100)");
        println!(
            "  {label:<7} {forced:.1} forced by the click, {all:.1} until the page is at rest"
        );
    }
}

/// Every other navigation is to a slow page, and is superseded. Each points at a link too, which
/// fills the preloads and the cache of an app that has them.
fn navigate(count: u32) -> String {
    format!(
        "for (let run = 0; run < {count}; run++) {{
            $('#link').href = `/slow/0?${{run}}`;
            $('#link').dispatchEvent(new PointerEvent('pointerdown', {{ bubbles: true }}));
            await task();
            if (run % 10 == 0) await sleep(0);
            follow(run % 2 ? `/list/10/${{run}}` : '/slow/60000');
            await task();
        }}
        await until(() => $('h1')?.textContent == {count} - 1);
        await sleep(1000)"
    )
}

/// Has the live page take new data, by `change`.
fn update(count: u32, change: &str) -> String {
    format!(
        "for (let run = 0; run < {count}; run++) {{
            const before = $('h1').textContent;
            {change};
            await task();
            if ($('h1').textContent == before) throw new Error('the data is late');
        }}
        await sleep(1000)"
    )
}

/// Runs a queued action `count` times in one task, and gives the time until its last input has left.
fn fill_queue(count: u32) -> String {
    format!(
        "(async () => {{
            const start = performance.now(), heading = $('h1');
            document.title = '';
            for (let run = 0; run < {count}; run++) heading.click();
            while (document.title != '0') await task();
            return performance.now() - start;
        }})()"
    )
}

pub fn queue(browser: &Browser) {
    println!("\nQueued runs, all asked for at once (median of {ROUNDS} rounds)");
    let tab = open_page(browser, &app("queue"));
    let wasm_bytes = || tab.number("wasm.memory.buffer.byteLength");
    // The first round makes room for the inputs that wait.
    tab.get(&fill_queue(10_000));
    let before = wasm_bytes();
    let [few, many] =
        [1000, 10_000].map(|count| median((0..ROUNDS).map(|_| tab.number(&fill_queue(count)))));
    println!(
        "  1,000 runs {few:.1} ms, 10,000 runs {many:.1} ms ({:.1}x), wasm memory {:+} KiB",
        many / few,
        (wasm_bytes() - before) / 1024.0
    );
}

pub fn memory(browser: &Browser) {
    println!("\nGrowth over 10,000 steps, after 1,000 to warm up");
    let refresh: fn(u32) -> String = |count| update(count, "$('h1').click()");
    for (name, label, steps) in [
        ("stock", "stock", navigate as fn(u32) -> String),
        ("bar", "outlet", navigate),
        ("everything", "loader, preloading, cache", navigate),
        ("everything", "live page, refreshed", refresh),
        ("writing", "live page, written", refresh),
        ("layouts", "layouts", navigate),
        ("writing", "entry signals", navigate),
        ("everything", "live page, new queries", |count| update(count, "follow(`/?${run}`)")),
    ] {
        let tab = open_page(browser, &app(name));
        let wasm_bytes = || tab.number("wasm.memory.buffer.byteLength");
        tab.run(&steps(1000));
        let (before, wasm_before) = (Counters::after_collecting_garbage(&tab), wasm_bytes());
        tab.run(&steps(10_000));
        let after = Counters::after_collecting_garbage(&tab);
        println!(
            "  {label:<26} wasm memory {:+} KiB, listeners {:+}, DOM nodes {:+}",
            (wasm_bytes() - wasm_before) / 1024.0,
            after.since(&before, "JSEventListeners"),
            after.since(&before, "Nodes"),
        );
    }
}

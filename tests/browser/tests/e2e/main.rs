//! The end-to-end suite. `ENGINES` names the browsers to run it in; `scripts/test` sets it all up.

mod steps;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

use browser_tests::{Browser, Engine, Tab};
use libtest_mimic::{Arguments, Failed, Trial};

pub struct Case {
    name: &'static str,
    run: fn(&Tab),
    /// The engines that can't run it, and why.
    skip: Option<(&'static [Engine], &'static str)>,
}

/// Defines tests that take a tab, and lists them in `CASES`.
macro_rules! browser_tests {
    ($($(#[skip($($engine:ident),+; $why:expr)])? fn $name:ident($tab:ident) $body:block)*) => {
        pub const CASES: &[crate::Case] = &[$(crate::Case {
            name: stringify!($name),
            run: |$tab: &browser_tests::Tab| $body,
            skip: browser_tests!(@skip $($($engine),+; $why)?),
        }),*];
    };
    (@skip) => { None };
    (@skip $($engine:ident),+; $why:expr) => { Some((&[$(browser_tests::Engine::$engine),+], $why)) };
}

mod actions;
mod bar;
mod bar_alone;
mod callers;
mod data;
mod early_input;
mod entry_signals;
mod examples;
mod first_load;
mod first_load_random;
mod focus;
mod forms;
mod guards;
mod holds;
mod hydration;
mod in_view;
mod infinite;
mod internals;
mod landing;
mod layouts;
mod lazy;
mod leaving;
mod links;
mod list_layouts;
mod loader;
mod messages;
mod monkey;
mod other_address;
mod outlet;
mod overlapping_runs;
mod overlapping_runs_random;
mod patterns;
mod preloading;
mod recipes;
mod recipes_for_writes;
mod redirects;
mod reports;
mod scroll;
mod server_example;
mod showcase;
mod showcase_writes;
mod stale;
mod staying_layouts;
mod store;
mod stored;
mod transitions;
mod tutorial;
mod untouched;
mod windowed;
mod windowed_cases;
mod windowed_like_keyed;
mod writes;
mod writes_random;

/// How the fixture loads its pages: the name of the way, and whether that is the loader.
type Ways = &'static [(&'static str, bool)];
const OUTLET: Ways = &[("", false)];
const LOADER: Ways = &[("", true)];
const BOTH: Ways = &[("outlet::", false), ("loader::", true)];

const MODULES: &[(&str, Ways, &[Case])] = &[
    // The longest go first, so that none is left to run alone at the end.
    ("monkey", BOTH, monkey::CASES),
    ("first_load_random", OUTLET, first_load_random::CASES),
    ("store", BOTH, store::CASES),
    ("links", BOTH, links::CASES),
    ("redirects", BOTH, redirects::CASES),
    ("holds", BOTH, holds::CASES),
    ("scroll", BOTH, scroll::CASES),
    ("showcase", OUTLET, showcase::CASES),
    ("showcase_writes", OUTLET, showcase_writes::CASES),
    ("landing", BOTH, landing::CASES),
    ("leaving", BOTH, leaving::CASES),
    ("callers", BOTH, callers::CASES),
    ("focus", BOTH, focus::CASES),
    ("stored", OUTLET, stored::CASES),
    ("tutorial", OUTLET, tutorial::CASES),
    ("guards", BOTH, guards::CASES),
    ("forms", BOTH, forms::CASES),
    ("transitions", BOTH, transitions::CASES),
    ("reports", BOTH, reports::CASES),
    ("messages", BOTH, messages::CASES),
    ("loader", LOADER, loader::CASES),
    ("actions", BOTH, actions::CASES),
    ("entry_signals", BOTH, entry_signals::CASES),
    ("stale", LOADER, stale::CASES),
    ("writes", LOADER, writes::CASES),
    ("writes_random", LOADER, writes_random::CASES),
    ("overlapping_runs", LOADER, overlapping_runs::CASES),
    ("overlapping_runs_random", LOADER, overlapping_runs_random::CASES),
    ("staying_layouts", LOADER, staying_layouts::CASES),
    ("data", LOADER, data::CASES),
    ("preloading", LOADER, preloading::CASES),
    ("outlet", OUTLET, outlet::CASES),
    ("patterns", OUTLET, patterns::CASES),
    ("layouts", OUTLET, layouts::CASES),
    ("bar", OUTLET, bar::CASES),
    ("bar_alone", OUTLET, bar_alone::CASES),
    ("hydration", OUTLET, hydration::CASES),
    ("first_load", OUTLET, first_load::CASES),
    ("early_input", OUTLET, early_input::CASES),
    ("untouched", OUTLET, untouched::CASES),
    ("other_address", OUTLET, other_address::CASES),
    ("internals", OUTLET, internals::CASES),
    ("in_view", OUTLET, in_view::CASES),
    ("lazy", OUTLET, lazy::CASES),
    ("infinite", OUTLET, infinite::CASES),
    ("list_layouts", OUTLET, list_layouts::CASES),
    ("windowed", OUTLET, windowed::CASES),
    ("windowed_cases", OUTLET, windowed_cases::CASES),
    ("windowed_like_keyed", OUTLET, windowed_like_keyed::CASES),
    ("recipes", OUTLET, recipes::CASES),
    ("recipes_for_writes", OUTLET, recipes_for_writes::CASES),
    ("server_example", OUTLET, server_example::CASES),
    ("examples", OUTLET, examples::CASES),
];

/// The browsers that no test is using.
static IDLE: Mutex<Vec<Browser>> = Mutex::new(Vec::new());

fn run(case: &Case, engine: Engine, uses_loader: bool) -> Result<(), Failed> {
    let idle = IDLE.lock().unwrap().pop().filter(|browser| browser.engine == engine);
    let browser = idle.unwrap_or_else(|| Browser::start(engine));
    let result = run_in(&browser, case, uses_loader);
    // A failure may leave a browser in any state.
    if result.is_ok() {
        IDLE.lock().unwrap().push(browser);
    }
    result
}

fn run_in(browser: &Browser, case: &Case, uses_loader: bool) -> Result<(), Failed> {
    browser.take_errors();
    let mut tab = browser.clean_tab();
    tab.uses_loader = uses_loader;
    let passed = catch_unwind(AssertUnwindSafe(|| {
        (case.run)(&tab);
        tab.assert_no_problems();
    }));
    passed.map_err(|panic| {
        let state =
            "[location.href, window.givenSettings, window.problems, window.events?.slice(-40)]";
        let state = catch_unwind(AssertUnwindSafe(|| tab.get(state))).unwrap_or_default();
        let kept = catch_unwind(AssertUnwindSafe(|| tab.kept_problems())).unwrap_or_default();
        let message = panic.downcast_ref::<String>().map_or("panicked", String::as_str);
        let errors = browser.take_errors().join("\n");
        format!("{message}\n{state}\nproblems of all documents: {kept}\n{errors}").into()
    })
}

fn main() -> std::process::ExitCode {
    let mut trials = Vec::new();
    let engines = std::env::var("ENGINES").unwrap_or_else(|_| "chromium".to_owned());
    for engine in engines.split_whitespace().map(Engine::named) {
        for (module, ways, cases) in MODULES {
            for (&(way, uses_loader), case) in
                ways.iter().flat_map(|way| cases.iter().map(move |case| (way, case)))
            {
                let skip = case.skip.filter(|(engines, _)| engines.contains(&engine));
                let why = skip.map(|(_, why)| format!(" ({why})")).unwrap_or_default();
                let name = format!("{}::{module}::{way}{}{why}", engine.name(), case.name);
                let trial = Trial::test(name, move || run(case, engine, uses_loader));
                trials.push(trial.with_ignored_flag(skip.is_some()));
            }
        }
    }
    let mut arguments = Arguments::from_args();
    // A test spends part of its time waiting for frames, so one more than there are cores is faster.
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    arguments.test_threads.get_or_insert(cores.min(7) + 1);
    if let Some(names) = arguments.filter.take() {
        // A check that names a test which was renamed would otherwise pass with nothing run.
        for name in names.split(',') {
            assert!(
                trials.iter().any(|trial| trial.name().contains(name)),
                "no test has `{name}` in its name"
            );
        }
        trials.retain(|trial| names.split(',').any(|name| trial.name().contains(name)));
    }
    let conclusion = libtest_mimic::run(&arguments, trials);
    IDLE.lock().unwrap().clear();
    conclusion.exit_code()
}

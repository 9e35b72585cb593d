//! The source has the shape that docs/architecture.md describes.

use std::path::{Path, PathBuf};

/// A module may import only from itself and from those ahead of it. The longest name that fits
/// counts, so `navigation` stands for what that part offers to the others.
const ORDER: &[&str] = &[
    "support",
    "bar",
    "scrolling",
    "navigation::types",
    "navigation::machine",
    "navigation::history",
    "navigation::first_load",
    "navigation::runtime",
    "navigation::landing",
    "navigation::guards",
    "navigation::store",
    "navigation::router",
    "navigation::transitions",
    "navigation",
    "pages::data",
    "pages::handover",
    "pages::server_page",
    "pages::suspended",
    "pages::outlet",
    "pages::loader",
    "pages::cache",
    "pages::action",
    "pages",
];

fn entries(folder: &Path) -> Vec<PathBuf> {
    folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// The module of each file under `path`, and its code without the comments.
fn sources(path: impl AsRef<Path>) -> Vec<(String, String)> {
    let path = path.as_ref();
    if path.is_dir() {
        return entries(path).into_iter().flat_map(sources).collect();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let module = path.with_extension("");
    let names: Vec<_> = module.iter().skip(1).map(|name| name.to_str().unwrap()).collect();
    vec![(names.join("::"), code)]
}

fn rank(path: &str) -> usize {
    let fitting = (0..ORDER.len()).filter(|index| path.starts_with(ORDER[*index]));
    fitting.max_by_key(|index| ORDER[*index].len()).unwrap_or_else(|| panic!("no rank: {path}"))
}

#[test]
fn imports_run_one_way() {
    for (module, code) in sources("src").iter().filter(|(module, _)| module != "lib") {
        for import in code.split("crate::").skip(1) {
            let import = import.split(';').next().unwrap();
            assert!(rank(import) <= rank(module), "{module} imports {import}");
        }
    }
}

#[test]
fn there_are_five_parts_and_no_crowded_folder() {
    let mut folders = entries(Path::new("src"));
    folders.retain(|entry| !entry.ends_with("lib.rs"));
    assert!(folders.len() == 5 && folders.iter().all(|part| part.is_dir()), "{folders:?}");
    while let Some(folder) = folders.pop() {
        let inside = entries(&folder);
        assert!(inside.len() <= 18, "{folder:?} has {} entries", inside.len());
        folders.extend(inside.into_iter().filter(|entry| entry.is_dir()));
    }
}

#[test]
fn the_machines_know_neither_the_browser_nor_signals() {
    let machines = ["src/navigation/machine", "src/pages/data/machine"];
    for (module, code) in machines.into_iter().flat_map(sources) {
        for name in ["sycamore", "web_sys", "js_sys", "support::browser"] {
            assert!(!code.contains(name), "{module} names {name}");
        }
    }
}

#[test]
fn imports_run_one_way_inside_the_loader() {
    const CORE: [&str; 5] = ["loaded", "load", "host", "driver", "handle"];
    for (rank, name) in CORE.iter().enumerate() {
        let file = if *name == "driver" { "driver/mod" } else { name };
        let (_, code) = sources(format!("src/pages/loader/{file}.rs")).remove(0);
        for import in code.split("use super::").skip(1) {
            let module = import.split("::").next().unwrap();
            assert!(CORE[..rank].contains(&module), "{name} imports {module}");
        }
    }
}

#[test]
fn no_call_goes_through_a_function_pointer_that_changes() {
    for (module, code) in sources("src") {
        assert!(!code.contains("Cell<fn(") && !code.contains("Signal<fn("), "{module} has one");
    }
}

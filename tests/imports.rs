//! Imports between the parts of the crate run one way, as docs/architecture.md says.

use std::path::Path;

/// A part may import only those on earlier lines.
const LAYERS: &[&[&str]] = &[
    &["decimal", "reactive", "render", "spare_scopes", "wakers"],
    &["browser", "stage"],
    &["alarm", "internals", "keyboard", "markers", "scrolling", "types"],
    &["cache", "machine", "indicator", "region", "suspended"],
    &["history", "in_view"],
    &["runtime", "infinite", "windowed"],
    &["landing", "guards", "outlet", "store"],
    &["router"],
    &["bar", "loader"],
    &["transitions"],
];

/// The code of each file under `path`, without its comments.
fn sources(path: &Path) -> Vec<(String, String)> {
    if path.is_dir() {
        return path
            .read_dir()
            .unwrap()
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    vec![(path.display().to_string(), code)]
}

fn layer_of(part: &str) -> usize {
    let layer = LAYERS.iter().position(|layer| layer.contains(&part));
    layer.unwrap_or_else(|| panic!("`{part}` is in no layer"))
}

#[test]
fn each_part_imports_only_from_the_layers_below() {
    for entry in Path::new("src").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let part = path.file_stem().unwrap().to_str().unwrap();
        for (file, code) in sources(&path).iter().filter(|_| part != "lib") {
            for import in code.split("crate::").skip(1) {
                let other =
                    import.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
                assert!(
                    other == part || layer_of(other) < layer_of(part),
                    "{file} imports {other}"
                );
            }
        }
    }
}

#[test]
fn the_machine_knows_neither_the_browser_nor_signals() {
    for (file, code) in sources(Path::new("src/machine")) {
        for name in ["sycamore", "web_sys", "js_sys", "crate::browser"] {
            assert!(!code.contains(name), "{file} names {name}");
        }
    }
}

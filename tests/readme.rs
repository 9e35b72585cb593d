//! The README's program is the one that `examples/basic` compiles and the browser tests run.

#[test]
fn the_readme_shows_the_basic_example_whole() {
    let blocks = include_str!("../README.md").split("```rust\n").skip(1);
    let blocks: Vec<_> = blocks.map(|block| block.split("```").next().unwrap()).collect();
    assert_eq!(blocks, [include_str!("../examples/basic/src/main.rs")]);
}

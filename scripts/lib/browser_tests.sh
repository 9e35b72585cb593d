# shellcheck shell=bash
# Builds the apps that the end-to-end suite drives. Source install.sh and wasm.sh first.

build_test_apps() {
  say "building the apps under test"
  build_web dev fixture fixture
  build_web dev fixture fixture-hydrate --features hydrate
  build_web dev showcase showcase
  build_web dev ssr ssr
}

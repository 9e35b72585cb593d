# shellcheck shell=bash
# The end-to-end suite. Source install.sh and wasm.sh first.

build_fixture() {
  build_web fixture fixture fixture
  build_web fixture fixture fixture-hydrate --features hydrate
}

build_test_apps() {
  say "building the apps under test"
  build_fixture
  build_web dev showcase showcase
  build_web dev ssr ssr
  build_web dev bar-alone bar-alone
}

# browser_tests "ENGINE..." [FILTER]
browser_tests() {
  local engine
  for engine in $1; do need_browser "$engine"; done
  need_wasm_bindgen
  need_npm axe-core@4
  build_test_apps
  run_browser_tests "$@"
}

# As browser_tests, once the tools and the apps are there.
run_browser_tests() {
  say "browser tests in $1"
  ENGINES=$1 cargo test --quiet --locked -p browser-tests --test e2e -- --format pretty "${@:2}"
}

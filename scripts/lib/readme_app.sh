# shellcheck shell=bash
# Builds the README's app as its users would, and runs it. Source install.sh and wasm.sh first.

: "${target:?}"

# trunk_build FOLDER OUTPUT
trunk_build() {
  # Offline, Trunk takes wasm-bindgen from PATH, and NO_COLOR has to be a word.
  (cd "$1" && NO_COLOR=true trunk build --log warn --offline --skip-version-check --dist "$2")
}

# build_outside FOLDER OUTPUT CARGO_ADD_ARGUMENT...
build_outside() {
  cargo new --quiet --vcs none --name readme-app "$1"
  cp examples/basic/index.html "$1"
  cp examples/basic/src/main.rs "$1/src"
  # The lock file keeps wasm-bindgen at the version of the installed command.
  cp Cargo.lock "$1"
  (
    cd "$1" || exit
    cargo add --quiet sycamore@0.9 sycamore-router@0.9 gloo-timers --features gloo-timers/futures
    cargo add --quiet sycamore-loading-bar "${@:3}"
    cargo fetch --quiet
  )
  CARGO_TARGET_DIR="$target" CARGO_PROFILE_DEV_DEBUG=false trunk_build "$1" "$2"
}

test_readme_app() (
  local work
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  need git git
  need_trunk
  need_wasm_bindgen
  need_browser chromium
  mkdir "$work/sites" "$work/package" "$work/repository"

  say "building examples/basic and examples/loader with Trunk"
  trunk_build examples/basic "$work/sites/example"
  trunk_build examples/loader "$work/sites/loader"

  say "building it outside the checkout, from the output of cargo package"
  cargo package --quiet --locked --allow-dirty --no-verify --target-dir "$work/packaging"
  tar -xzf "$work/packaging/package/"*.crate -C "$work/package" --strip-components 1
  build_outside "$work/from-package" "$work/sites/package" --path "$work/package"

  say "building it outside the checkout, from a git URL"
  git ls-files -z --cached --others --exclude-standard |
    tar -c --null --ignore-failed-read -T - | tar -x -C "$work/repository"
  git -C "$work/repository" init --quiet
  git -C "$work/repository" add .
  git -C "$work/repository" -c user.name=test -c user.email=test@example.invalid \
    -c commit.gpgsign=false commit --quiet --message "The working tree"
  build_outside "$work/from-git" "$work/sites/git" --git "file://$work/repository"

  README_APPS="$work/sites" cargo test --quiet --locked -p browser-tests --test readme_app -- \
    --test-threads 1
)

# shellcheck shell=bash
# Tests what the crate leans on in Sycamore, on the newest release that a user could get.
# Source install.sh, wasm.sh and browser_tests.sh first.

: "${target:?}"

# In the name of each such test, native or in a browser.
leaning=sycamore_still

# NAME@VERSION of each of Sycamore's crates in the lock file.
locked_sycamore() {
  awk -F'"' '/^name = /{name=$2} /^version = / && name ~ /^sycamore(-|$)/ && name != "sycamore-loading-bar" {print name "@" $2}' Cargo.lock
}

test_leanings() {
  local native=(cargo test --quiet --locked --all-features --tests "$leaning") listed
  # Cargo passes when a filter matches nothing. The browser suite fails.
  listed=$("${native[@]}" -- --list)
  [[ $listed == *"$leaning"* ]] || die "no native test has '$leaning' in its name"
  "${native[@]}"
  need_browser chromium
  need_wasm_bindgen
  build_fixture
  run_browser_tests chromium "$leaning"
}

# Neither an old compiler nor a setting to stay offline may hide a release.
update_lock() {
  cargo update --quiet --config net.offline=false --config 'resolver.incompatible-rust-versions="allow"' "$@"
}

# update_sycamore OUR_LOCK_FILE: changes as little else as it can, so that most builds are reused.
update_sycamore() {
  local packages newest
  mapfile -t packages < <(locked_sycamore)
  [ "${#packages[@]}" -gt 0 ] || die "Cargo.lock names no crate of Sycamore"
  update_lock
  newest=$(locked_sycamore)
  cp "$1" Cargo.lock
  update_lock "${packages[@]}"
  # Cargo holds a release back if it needs a newer version of a package that stays locked.
  [ "$(locked_sycamore)" = "$newest" ] || update_lock
}

test_newest_sycamore() (
  # The copy stays, and in one place, since builds in the shared target folder may name its path.
  local checkout=$PWD copy="$target/newest-sycamore/checkout"
  say "looking for a newer Sycamore"
  need git git
  rm -rf "$copy"
  mkdir -p "$copy"
  git ls-files -z --cached --others --exclude-standard |
    tar -c --null --ignore-failed-read -T - | tar -x -C "$copy"
  cd "$copy" || exit
  update_sycamore "$checkout/Cargo.lock"
  if cmp -s Cargo.lock "$checkout/Cargo.lock"; then
    say "NO NEWER SYCAMORE: Cargo.lock has the newest, so the $leaning tests reuse the checkout's builds"
    cd "$checkout" || exit
  else
    say "NEWER SYCAMORE: the $leaning tests run on it, in $copy"
    export CARGO_TARGET_DIR="$target" WEB_BUILDS="$target/newest-sycamore/web"
  fi
  say "$(locked_sycamore | xargs)"
  test_leanings
)

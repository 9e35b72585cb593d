# shellcheck shell=bash
# Formatting, clippy, rustdoc and shellcheck. Source install.sh and wasm.sh first.

: "${wasm:?}"

need_component() {
  cargo "$1" --version >/dev/null 2>&1 && return
  have rustup || die "install $2 for your Rust toolchain, then run this again"
  say "adding $2 with rustup"
  rustup component add "$2"
}

clippy() { cargo clippy --quiet --locked "$@" -- --deny warnings; }

lint() {
  need_component fmt rustfmt
  need_component clippy clippy
  need shellcheck shellcheck
  say "lints"
  shellcheck --external-sources .ci/run scripts/{bench,demo,test} scripts/lib/*.sh
  cargo fmt --all --check
  clippy --workspace --all-targets --all-features
  # The excluded packages open sockets and start processes.
  clippy --workspace --all-targets --all-features --target "$wasm" \
    --exclude browser-tests --exclude showcase-server
  RUSTDOCFLAGS="--deny warnings" cargo doc --quiet --locked --no-deps --all-features
}

# The library alone, so that no other package lends it a feature of a dependency.
lint_each_feature_set() {
  local features
  for features in "" $(sed -n '/^\[features\]/,/^\[/s/^\([a-z-]*\) =.*/\1/p' Cargo.toml); do
    say "lints with the features [$features]"
    clippy --features "$features"
    clippy --features "$features" --target "$wasm"
    RUSTDOCFLAGS="--deny warnings" cargo doc --quiet --locked --no-deps --features "$features"
  done
}

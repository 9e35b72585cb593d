# shellcheck shell=bash
# Makes `cargo build --target wasm32-unknown-unknown` work. Source install.sh first.

wasm=wasm32-unknown-unknown
: "${cache:?}"

has_wasm_target() {
  have rustc && [ -d "$(rustc --print target-libdir --target "$wasm" 2>/dev/null)" ]
}

# Prefers the toolchain as it is, then rustup, then Debian's compiler.
need_wasm_toolchain() {
  need cc build-essential
  has_wasm_target && return
  if [ ! -d "$cache/debian-rust" ] && have rustup; then
    say "adding the $wasm target with rustup"
    rustup target add "$wasm" 2>/dev/null && return
    say "rustup can't add it: using Debian's compiler instead"
  fi
  use_debian_rust
}

use_debian_rust() {
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web) tool llvm sysroot
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}"
  llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  need "wasm-ld-$llvm" "lld-$llvm"

  # The links go ahead of rustup's proxies on PATH.
  mkdir -p "$cache/debian-rust"
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver cargo-fmt rustfmt; do
    ln -sf "/usr/bin/$tool" "$cache/debian-rust/$tool"
  done
  ln -sf "$(command -v "wasm-ld-$llvm")" "$cache/debian-rust/wasm-ld"
  export PATH="$cache/debian-rust:$PATH"
  hash -r

  sysroot="$cache/sysroot-$(rustc -vV | cksum | cut -d' ' -f1)"
  [ -d "$sysroot" ] || build_wasm_sysroot "$sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTDOCFLAGS="--sysroot $sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld
}

# Debian ships the standard library's source for this compiler, but no wasm build of it.
build_wasm_sysroot() {
  say "building the standard library for $wasm (once, about two minutes)"
  local work lib
  work=$(mktemp -d)
  cargo init --quiet --lib --vcs none --name empty "$work"
  (
    cd "$work" || exit
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
      cargo build --quiet --release --target "$wasm" --target-dir target \
      -Zbuild-std=std,panic_abort,test,proc_macro
  )
  lib="$1.partial/lib/rustlib/$wasm/lib"
  mkdir -p "$lib"
  cp "$work/target/$wasm/release/deps/"*.{rlib,rmeta} "$lib"
  mv "$1.partial" "$1"
  rm -rf "$work"
}

target="${CARGO_TARGET_DIR:-$PWD/target}"
export WEB_BUILDS="$target/web"

# build_web PROFILE PACKAGE NAME [CARGO ARGUMENT...]: the binary NAME as $WEB_BUILDS/NAME/app.js.
build_web() {
  local profile=$1 package=$2 name=$3 built
  cargo build --quiet --locked --target "$wasm" --profile "$profile" -p "$package" --bin "$name" "${@:4}"
  built="$target/$wasm/${profile/#dev/debug}/$name.wasm"
  [ "$(cat "$WEB_BUILDS/$name/source" 2>/dev/null)" = "$(cksum <"$built")" ] && return
  wasm-bindgen --target web --no-typescript --out-dir "$WEB_BUILDS/$name" --out-name app "$built"
  cksum <"$built" >"$WEB_BUILDS/$name/source"
}

# shellcheck shell=bash
# Finds tools, and installs the missing ones. Only system packages need root.

cache="${XDG_CACHE_HOME:-$HOME/.cache}/sycamore-loading-bar"
export PATH="$cache/tools/bin:$PATH"

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

apt_install() {
  have apt-get || die "install the equivalent of these Debian packages, then run this again: $*"
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  if [ "$(id -u)" != 0 ]; then
    have sudo || die "as root, run: apt-get install $*"
    as_root=(sudo "${as_root[@]}")
  fi
  say "installing system packages: $*"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# need COMMAND PACKAGE...
need() { have "$1" || apt_install "${@:2}"; }

# A debug build of a tool compiles in a fraction of the time, and is fast enough.
cargo_install() {
  say "installing $1 into $cache/tools"
  cargo install --quiet --debug --force --root "$cache/tools" "$@"
}

# need_tool NAME [VERSION]: conda-forge's build where there is micromamba, since compiling takes minutes.
need_tool() {
  local prefix="$cache/conda/$1"
  have "$1" && return
  if have micromamba; then
    say "installing $1 into $prefix"
    if micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$1${2:+=$2}"; then
      mkdir -p "$cache/tools/bin"
      ln -sf "$prefix/bin/$1" "$cache/tools/bin/$1"
      return
    fi
  fi
  cargo_install "$1" ${2:+--version "$2" --locked}
}

# The command must have exactly the version of the library in the lock file.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $version" ] ||
    cargo_install wasm-bindgen-cli --version "$version" --bin wasm-bindgen
}

need_trunk() { need_tool trunk 0.21.14; }

need_browser() {
  case "$1" in
    chromium) need chromedriver chromium chromium-driver fonts-dejavu-core ;;
    firefox)
      have firefox || need firefox-esr firefox-esr
      need_tool geckodriver
      ;;
    webkit)
      need WebKitWebDriver webkit2gtk-driver
      need Xvfb xvfb
      ;;
    *) die "no engine is called '$1': use chromium, firefox or webkit" ;;
  esac
}

# need_npm NAME@VERSION...: puts each in a folder of its own, $cache/npm/NAME.
need_npm() {
  local package folder
  for package in "$@"; do
    folder="$cache/npm/${package%@*}"
    [ "$(cat "$folder/installed" 2>/dev/null)" = "$package" ] && continue
    need npm npm
    say "installing $package into $folder"
    mkdir -p "$folder"
    npm install --silent --no-audit --no-fund --ignore-scripts --prefix "$folder" "$package"
    echo "$package" >"$folder/installed"
  done
}
export NPM_PACKAGES="$cache/npm"

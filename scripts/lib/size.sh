# shellcheck shell=bash
# Builds apps as they would be shipped, and weighs them. Source install.sh and wasm.sh first.

shipped="${WEB_BUILDS:?}/shipped"

npm_command() { "${NPM_PACKAGES:?}/$1/node_modules/.bin/$2" "${@:3}"; }

# ship AS PACKAGE BINARY [CARGO ARGUMENT...]: the smallest build, in $shipped/AS.
ship() {
  local out="$shipped/$1" built="$WEB_BUILDS/small/$3"
  WEB_BUILDS="$WEB_BUILDS/small" build_web small "${@:2}"
  cmp -s "$built/source" "$out/source" && return
  mkdir -p "$out"
  npm_command binaryen wasm-opt -Oz --strip-debug --strip-producers \
    "$built/app_bg.wasm" -o "$out/app_bg.wasm"
  npm_command terser terser --module --compress --mangle --output "$out/app.js" "$built/app.js"
  cp "$built/source" "$out/source"
}

# The sum of the files' sizes, each compressed by itself.
gzipped() {
  local file
  for file in "$@"; do gzip -9 <"$file"; done | wc -c
}

weigh() { gzipped "$shipped/$1/app_bg.wasm" "$shipped/$1/app.js"; }
weigh_raw() { cat "$shipped/$1/app_bg.wasm" "$shipped/$1/app.js" | wc -c; }

# size_row LABEL APP [BASELINE]
size_row() {
  local added=
  [ $# = 2 ] || added=$(printf '%+d over %s (%+d before gzip)' \
    $(($(weigh "$2") - $(weigh "$3"))) "$3" $(($(weigh_raw "$2") - $(weigh_raw "$3"))))
  printf '  %-44s %7d  %s\n' "$1" "$(weigh "$2")" "$added"
}

report_sizes() {
  local nprogress="$NPM_PACKAGES/nprogress/node_modules/nprogress"
  ship stock-hydrate bench-apps stock --features hydrate
  ship bar-hydrate bench-apps bar --features bar,hydrate
  ship unused bench-apps bar --features infinite
  ship hook bench-apps hook --features in-view
  ship lazy bench-apps lazy --features in-view
  ship feed bench-apps feed --features infinite
  printf '\nBytes of wasm and glue, gzipped\n'
  size_row "stock: the router with Transition" stock
  size_row "bar: integration, Outlet and LoadingBar" bar stock
  size_row "the same, in an app that hydrates" bar-hydrate stock-hydrate
  size_row "every feature on, and none used" unused bar
  size_row "in-view: create_in_view" hook bar
  size_row "in-view: InView and Lazy" lazy bar
  size_row "infinite: a list and InfiniteLoader" feed bar
  printf '  %-44s %7d\n' "NProgress, minified, with its CSS" \
    "$(gzipped <(npm_command terser terser --compress --mangle -- "$nprogress/nprogress.js") "$nprogress/nprogress.css")"
}

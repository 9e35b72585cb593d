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

# The apps whose sizes are recorded, and their baseline.
ship_recorded() {
  need node nodejs
  need_npm binaryen@132 terser@5
  ship stock bench-apps stock
  ship depending bench-apps stock --features bar
  ship alone bench-apps stock --features alone
  ship plain bench-apps plain
  ship wrapped bench-apps plain --features wrapped
  ship bare bench-apps loader --features bar,bare
  ship loader bench-apps loader --features bar
  ship bar bench-apps bar --features bar
}

recorded_sizes=tests/bench-apps/sizes.txt
added() { echo $(($(weigh "$1") - $(weigh stock))); }

record_sizes() {
  local app
  ship_recorded
  {
    echo "rustc $(rustc --version | cut -d' ' -f2)"
    echo "stock $(weigh stock)"
    for app in alone bare loader bar; do echo "$app $(added "$app")"; done
  } >"$recorded_sizes"
}

recorded() { sed -n "s/^$1 //p" "$recorded_sizes"; }

# Fails if an app adds over 2% more than is recorded, or links a capability that it doesn't call.
check_sizes() {
  local app limit percent=102 found
  say "sizes"
  need_wasm_bindgen
  ship_recorded
  # Another compiler moves the baseline too, so the limit scales with that, and gets some slack.
  [ "$(recorded rustc)" = "$(rustc --version | cut -d' ' -f2)" ] || percent=106
  for app in alone bare loader bar; do
    limit=$(($(recorded "$app") * percent * $(weigh stock) / $(recorded stock) / 100))
    echo "$app adds $(added "$app") bytes, and may add $limit"
    [ "$(added "$app")" -le "$limit" ] ||
      die "the app '$app' has grown. If that is meant, run scripts/bench record, and update docs/performance.md"
  done
  echo "depending on the crate adds $(added depending) bytes, and may add 99"
  [ "$(added depending)" -lt 100 ] || die "an app that calls nothing of the crate links some of it"
  [ "$(added alone)" -le $((7168 * (percent - 2) / 100)) ] || die "the bar alone adds over 7 KiB"
  [ $(($(weigh wrapped) - $(weigh plain))) -le $((8500 * (percent - 2) / 100)) ] ||
    die "with_loading_bar and the bar add over 8.5 KB"
  # Each of these texts is in the code of one capability only.
  for found in pointerover beforeunload submitter startViewTransition aria-valuenow "this cache" data-nav-pending \
    loading-bar-announcer sycamore-loading-bar:scroll; do
    ! grep -qF "$found" "$shipped/bare/app_bg.wasm" || die "an app links '$found', which it doesn't use"
  done
  for app in alone loader bar; do
    ! grep -qF "Sycamore has changed" "$shipped/$app/app_bg.wasm" || die "the app '$app' links a message for debug builds"
  done
}

# peer_row LABEL FILE...: scripts are minified first.
peer_row() {
  local file total=0
  for file in "${@:2}"; do
    file="$NPM_PACKAGES/$file"
    case $file in
      *.js) total=$((total + $(npm_command terser terser --compress --mangle -- "$file" | gzip -9 | wc -c))) ;;
      *) total=$((total + $(gzipped "$file"))) ;;
    esac
  done
  printf '  %-44s %7d\n' "$1" "$total"
}

# The peer has a workspace of its own, so that nothing else has to build Leptos.
report_peer() {
  (cd tests/leptos-peer && export CARGO_TARGET_DIR="${target:?}" && ship leptos leptos-peer leptos-peer)
  printf '\nThe same three pages with a bar: bytes of wasm and glue, gzipped\n'
  size_row "Sycamore, with the loader" loader
  size_row "Sycamore, with the outlet" bar
  size_row "Leptos, with its router and RoutingProgress" leptos
}

report_sizes() {
  local feature plugin swup=(swup/node_modules/swup/dist/Swup.umd.js)
  ship_recorded
  ship wrapped-hydrate bench-apps plain --features wrapped,hydrate
  ship plain-hydrate bench-apps plain --features hydrate
  ship stock-hydrate bench-apps stock --features hydrate
  ship alone-hydrate bench-apps stock --features alone,hydrate
  ship loader-hydrate bench-apps loader --features bar,hydrate
  ship bar-hydrate bench-apps bar --features bar,hydrate
  ship unused bench-apps bar --features infinite,sycamore-loading-bar/serde
  ship hook bench-apps hook --features in-view
  ship lazy bench-apps lazy --features in-view
  ship feed bench-apps feed --features infinite
  printf '\nBytes of wasm and glue, gzipped\n'
  size_row "stock: the router with Transition" stock
  size_row "depending on the crate, and calling nothing" depending stock
  size_row "the bar with busy" alone stock
  size_row "the same, in an app that hydrates" alone-hydrate stock-hydrate
  size_row "plain: the router with a plain match" plain
  size_row "the bar and with_loading_bar" wrapped plain
  size_row "the same, in an app that hydrates" wrapped-hydrate plain-hydrate
  size_row "loader and bar, without scroll and focus" bare plain
  size_row "loader and bar" loader plain
  size_row "the same, in an app that hydrates" loader-hydrate plain-hydrate
  size_row "outlet and bar" bar plain
  size_row "the same, in an app that hydrates" bar-hydrate plain-hydrate
  for feature in live layouts preload cache second-cache stale writes queue entries guards forms pending-links transitions; do
    ship "$feature" bench-apps loader --features "bar,$feature"
    size_row "loader and bar, with $feature" "$feature" loader
  done
  size_row "a second cache, over the first" second-cache cache
  size_row "every feature on, and none used" unused bar
  size_row "in-view: create_in_view" hook bar
  size_row "in-view: InView and Lazy" lazy bar
  size_row "infinite: a list and InfiniteLoader" feed bar

  need_npm swup@4 @swup/progress-plugin@3 @swup/scroll-plugin@4 @swup/a11y-plugin@5 @hotwired/turbo@8
  for plugin in progress scroll a11y; do
    swup+=("@swup/$plugin-plugin/node_modules/@swup/$plugin-plugin/dist/index.umd.js")
  done
  peer_row "swup, with progress, scroll and a11y" "${swup[@]}"
  peer_row "Turbo" @hotwired/turbo/node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js
  peer_row "NProgress, with its CSS" nprogress/node_modules/nprogress/nprogress.{js,css}
}

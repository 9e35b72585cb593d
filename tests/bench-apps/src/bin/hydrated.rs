//! The page of `hydrated.rs`. With the feature `handover`, a loader loads it.

fn main() {
    #[cfg(feature = "handover")]
    bench_apps::start(bench_apps::hydrated::with_loader);
    #[cfg(not(feature = "handover"))]
    bench_apps::start(bench_apps::hydrated::without_crate);
}

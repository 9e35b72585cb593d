//! The wait before work is shown, as a fixed duration or a signal.

use std::time::Duration;

use sycamore::prelude::*;

/// How long work must last before it is shown: a `Duration`, or a signal of one.
///
/// The default is 200 ms. A change of the signal also applies to a wait that has begun.
#[derive(Clone, Copy, Debug)]
pub struct Delay(Source);

#[derive(Clone, Copy, Debug)]
enum Source {
    Fixed(Duration),
    Signal(ReadSignal<Duration>),
}

impl Delay {
    pub(super) fn get(self) -> Duration {
        match self.0 {
            Source::Fixed(delay) => delay,
            Source::Signal(delay) => delay.get(),
        }
    }
}

impl Default for Delay {
    fn default() -> Self {
        Duration::from_millis(200).into()
    }
}

impl From<Duration> for Delay {
    fn from(delay: Duration) -> Self {
        Self(Source::Fixed(delay))
    }
}

impl From<ReadSignal<Duration>> for Delay {
    fn from(delay: ReadSignal<Duration>) -> Self {
        Self(Source::Signal(delay))
    }
}

impl From<Signal<Duration>> for Delay {
    fn from(delay: Signal<Duration>) -> Self {
        (*delay).into()
    }
}

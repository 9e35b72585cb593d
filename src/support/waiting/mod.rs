//! Small primitives that async tasks wait on.

mod outcome;
mod wakers;

pub(crate) use outcome::SharedOutcome;
pub(crate) use wakers::Wakers;

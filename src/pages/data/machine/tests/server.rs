//! A model server. It keeps a log of changes, so its state at any time is the length of that log.

use fastrand::Rng;

/// The id of one written change. The visitor's changes count from 1, and 0 is another user's.
pub(super) type Change = u32;

#[derive(Clone, Copy)]
pub(super) enum Request {
    /// A read of the server's state, for the load with this index in `App::loads`.
    Read(usize),
    Write(Change),
}

/// The length of the server's log after the read or write. `None` if the server has refused.
pub(super) type Response = Option<usize>;

#[derive(Default)]
pub(super) struct Server {
    pub(super) log: Vec<Change>,
    /// Every write that has reached the server, including the writes that it refused.
    pub(super) received: Vec<Change>,
    /// The changes for which the app has received this model server's response.
    responded: Vec<Change>,
    /// Each request under way, with its response once the server has handled it.
    requests: Vec<(Request, Option<Response>)>,
}

impl Server {
    pub(super) fn send(&mut self, request: Request) {
        self.requests.push((request, None));
    }

    pub(super) fn is_idle(&self) -> bool {
        self.requests.is_empty()
    }

    pub(super) fn has_responded_to(&self, change: Change) -> bool {
        self.responded.contains(&change)
    }

    pub(super) fn has(&self, version: usize, change: Change) -> bool {
        self.log[..version].contains(&change)
    }

    /// Advances a random request by one step: the server handles it, or the app gets its response.
    pub(super) fn step(&mut self, rng: &mut Rng) -> Option<(Request, Response)> {
        let index = rng.choice(0..self.requests.len())?;
        let (request, response) = self.requests[index];
        if let Some(response) = response {
            self.requests.remove(index);
            if let Request::Write(change) = request {
                self.responded.push(change);
            }
            return Some((request, response));
        }
        let succeeds = rng.u8(..7) > 0;
        if let Request::Write(change) = request {
            self.received.push(change);
            self.log.extend(succeeds.then_some(change));
        }
        self.requests[index].1 = Some(succeeds.then_some(self.log.len()));
        None
    }
}

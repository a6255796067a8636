//! `stop_on_error`: which cells were sent before their client could know that an earlier one failed.
//!
//! A cell can fail before the next cell of Run All has even arrived, so an empty queue proves nothing.

use std::collections::VecDeque;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use chrono::{DateTime, FixedOffset};

use crate::wire::Request;

/// The reply to a failed cell is held until no request has come for this long.
const QUIET: Duration = Duration::from_millis(50);
const LONGEST_HOLD: Duration = Duration::from_millis(500);
/// Requests held up on the way are recognised by their dates for this long.
const STRAGGLING: Duration = Duration::from_secs(5);

pub struct Failure {
    session: Option<String>,
    sent: Option<DateTime<FixedOffset>>,
    received: Instant,
    answered: Instant,
}

impl Failure {
    /// Collects the requests that follow `failed` into `waiting`. Call it just before replying.
    pub fn new(failed: &Request, requests: &Receiver<Request>, waiting: &mut VecDeque<Request>) -> Self {
        let start = Instant::now();
        while start.elapsed() < LONGEST_HOLD
            && let Ok(request) = requests.recv_timeout(QUIET)
        {
            waiting.push_back(request);
        }
        let session = failed.session.clone();
        Self { session, sent: failed.sent, received: failed.received, answered: Instant::now() }
    }

    pub fn aborts(&self, request: &Request) -> bool {
        if request.received <= self.answered {
            return true;
        }
        // Each interval is read off one clock, so the clocks need not agree. The margin covers rounded dates.
        let later = request.sent.zip(self.sent).and_then(|(date, sent)| (date - sent).to_std().ok());
        request.session == self.session
            && request.received < self.answered + STRAGGLING
            && later.is_some_and(|later| later + QUIET / 2 < self.answered - self.received)
    }
}

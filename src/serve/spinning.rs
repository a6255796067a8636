//! Waiting for the next request of a loop without falling asleep, since waking an idle core can take longer than a
//! small curve does. The Python package waits for answers in the same way.

use std::time::{Duration, Instant};

/// A loop in Python sends its next request well within this.
const WINDOW: Duration = Duration::from_micros(100);
/// When spinning keeps failing, as on a busy machine, it is tried once in this many waits.
const MOST_SKIPPED: u32 = 255;

#[derive(Default)]
pub struct Spinner {
    /// How many waits to skip after a failure. A failure doubles it, and a success takes one off.
    penalty: u32,
    to_skip: u32,
}

impl Spinner {
    /// Returns when standard input has data, or after [`WINDOW`] at the latest.
    pub fn await_input(&mut self) {
        if self.to_skip > 0 {
            self.to_skip -= 1;
            return;
        }
        // Input that is there at once says nothing: on a shared core, the client ran in place of this process.
        if has_input() {
            return;
        }
        let start = Instant::now();
        while !has_input() {
            if start.elapsed() > WINDOW {
                self.penalty = (2 * self.penalty + 1).min(MOST_SKIPPED);
                self.to_skip = self.penalty;
                return;
            }
            // The client may be waiting for this very core.
            std::thread::yield_now();
        }
        self.penalty = self.penalty.saturating_sub(1);
    }
}

#[cfg(unix)]
fn has_input() -> bool {
    use std::os::fd::AsFd;

    use nix::poll::{PollFd, PollFlags, PollTimeout, poll};

    poll(&mut [PollFd::new(std::io::stdin().as_fd(), PollFlags::POLLIN)], PollTimeout::ZERO) != Ok(0)
}

#[cfg(not(unix))]
fn has_input() -> bool {
    true
}

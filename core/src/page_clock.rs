//! The clock of a web page. WebAssembly has none of its own, so there `std::time::Instant` only panics.

use std::ops::{Add, Sub};
use std::time::Duration;

#[link(wasm_import_module = "clock")]
unsafe extern "C" {
    /// JavaScript's `performance.now`, which never goes back.
    safe fn milliseconds() -> f64;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instant(Duration);

impl Instant {
    pub fn now() -> Instant {
        Instant(Duration::from_micros((milliseconds() * 1e3) as u64))
    }

    pub fn elapsed(self) -> Duration {
        Instant::now() - self
    }

    pub fn checked_add(self, time: Duration) -> Option<Instant> {
        self.0.checked_add(time).map(Instant)
    }
}

impl Add<Duration> for Instant {
    type Output = Instant;

    fn add(self, time: Duration) -> Instant {
        Instant(self.0.saturating_add(time))
    }
}

impl Sub for Instant {
    type Output = Duration;

    fn sub(self, earlier: Instant) -> Duration {
        self.0.saturating_sub(earlier.0)
    }
}

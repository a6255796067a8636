//! What an analysis may spend.

use std::time::Duration;

/// What a statement may take before it is left with a note.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub timeout: Duration,
    /// Bytes, for the whole process.
    pub memory: usize,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { timeout: Duration::from_secs(5), memory: 1 << 30 }
    }
}

//! What the user has asked of the server.

use std::time::Duration;

use algebroid_notation::ide::Limits;
use serde_json::Value;

#[derive(Clone, Copy, PartialEq)]
pub struct Settings {
    timeout: Duration,
    /// In bytes.
    memory: usize,
    pub images: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        let limits = Limits::default();
        Settings { timeout: limits.timeout, memory: limits.memory, images: false }
    }
}

impl Settings {
    /// These, with whatever `options` sets. Some clients put it under the server's name, and some do not.
    pub fn with(mut self, options: &Value) -> Settings {
        let options = options.get("algebroid").unwrap_or(options);
        if let Some(seconds) = options["timeout"].as_f64() {
            self.timeout = Duration::from_secs_f64(seconds.clamp(0.1, 600.0));
        }
        if let Some(megabytes) = options["memory"].as_u64() {
            self.memory = usize::try_from(megabytes.max(64).saturating_mul(1 << 20)).unwrap_or(usize::MAX);
        }
        self.images = options["images"].as_bool().unwrap_or(self.images);
        self
    }

    pub fn limits(&self) -> Limits {
        Limits { timeout: self.timeout, memory: self.memory }
    }
}

//! The limit on memory.

use std::sync::{Arc, LazyLock};

use algebroid_core::Budget;

use super::system;

/// The environment variable that changes [`default_memory`], for every front end.
pub const MEMORY_VARIABLE: &str = "ALGEBROID_MEMORY";

const USUAL_BYTES: u64 = 4 << 30;

/// Bytes that the process may hold. Unless [`MEMORY_VARIABLE`] gives a size, that is 4 GiB, or half of what the
/// system allows if that is less: memory is sampled, so it can overshoot before the computation stops.
pub fn default_memory() -> usize {
    static BYTES: LazyLock<usize> = LazyLock::new(|| {
        std::env::var(MEMORY_VARIABLE).ok().and_then(|size| parse_size(&size)).unwrap_or_else(|| {
            let bytes = system::caps().into_iter().map(|cap| cap / 2).fold(USUAL_BYTES, u64::min);
            usize::try_from(bytes).unwrap_or(usize::MAX / 2)
        })
    });
    *BYTES
}

/// Reads a size such as `500M` or `1.5GiB`. A bare number counts mebibytes, as job schedulers do.
pub fn parse_size(text: &str) -> Option<usize> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let shift = match text[number.len()..].to_ascii_uppercase().as_str() {
        "B" => 0,
        "K" | "KB" | "KIB" => 10,
        "" | "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        "T" | "TB" | "TIB" => 40,
        _ => return None,
    };
    let bytes = number.trim().parse::<f64>().ok()? * (1_u64 << shift) as f64;
    (bytes >= 1.0).then_some(bytes as usize)
}

/// Stops work once the resident memory of the process passes `bytes`.
pub fn with_memory_limit(budget: Budget, bytes: usize) -> Budget {
    budget.with_memory(bytes, Arc::new(system::resident))
}

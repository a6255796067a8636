//! What each system says about memory.

use std::fs::read_to_string;
use std::path::Path;

/// The machine's memory. On Linux also `ulimit -v`, and the limits of a container or a scheduler's job.
pub(super) fn caps() -> Vec<u64> {
    let mut caps = if cfg!(target_os = "linux") { linux_caps() } else { Vec::new() };
    caps.extend(installed());
    caps
}

fn linux_caps() -> Vec<u64> {
    let number_after = |path: &Path, label: &str| {
        read_to_string(path).ok()?.split_once(label)?.1.split_whitespace().next()?.parse::<u64>().ok()
    };
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    let own = groups.lines().find_map(|line| line.strip_prefix("0::/")).unwrap_or("");
    let groups = Path::new(own).ancestors().map(|group| Path::new("/sys/fs/cgroup").join(group).join("memory.max"));
    let mut caps: Vec<u64> = groups.filter_map(|path| number_after(&path, "")).collect();
    caps.extend(number_after(Path::new("/proc/self/limits"), "Max address space"));
    caps
}

#[cfg(unix)]
fn installed() -> Option<u64> {
    // SAFETY: the call takes no pointer, and gives -1 for what it does not know.
    let ask = |name| u64::try_from(unsafe { libc::sysconf(name) }).ok().filter(|&count| count > 0);
    ask(libc::_SC_PHYS_PAGES)?.checked_mul(ask(libc::_SC_PAGESIZE)?)
}

#[cfg(windows)]
fn installed() -> Option<u64> {
    use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};
    let mut status = MEMORYSTATUSEX { dwLength: size_of::<MEMORYSTATUSEX>() as u32, ..Default::default() };
    // SAFETY: the structure states its own size, as the call requires.
    (unsafe { GlobalMemoryStatusEx(&mut status) } != 0).then_some(status.ullTotalPhys)
}

#[cfg(not(any(unix, windows)))]
fn installed() -> Option<u64> {
    None
}

#[cfg(not(target_family = "wasm"))]
pub(super) fn resident() -> usize {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem)
}

/// The module's memory, in pages of 64 KiB. It never shrinks, so the page replaces an instance that has grown large.
#[cfg(target_family = "wasm")]
pub(super) fn resident() -> usize {
    std::arch::wasm32::memory_size::<0>().saturating_mul(1 << 16)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn this_process_fits_in_the_machine() {
        assert!((1..installed().unwrap()).contains(&(resident() as u64)));
    }
}

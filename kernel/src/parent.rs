//! Ends the kernel when the Jupyter that started it dies without saying so.

/// Tells whether that Jupyter has ended. It sets the variable unless the kernel is to be independent, and a kernel
/// started by hand has none.
pub fn watch() -> impl Fn() -> bool {
    let parent = std::env::var("JPY_PARENT_PID").ok().and_then(|id| id.parse().ok()).filter(|&id| id != 0);
    let has_ended = parent.map(watch_process);
    move || has_ended.as_ref().is_some_and(|has_ended| has_ended())
}

/// An orphan is adopted by another process. The variable is not compared, as a wrapper may stand between.
#[cfg(unix)]
fn watch_process(_: usize) -> impl Fn() -> bool {
    let first = std::os::unix::process::parent_id();
    move || std::os::unix::process::parent_id() != first
}

/// Here the variable holds an inherited handle of the process.
#[cfg(windows)]
fn watch_process(handle: usize) -> impl Fn() -> bool {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn WaitForSingleObject(handle: usize, milliseconds: u32) -> u32;
    }
    move || WaitForSingleObject(handle, 0) == 0
}

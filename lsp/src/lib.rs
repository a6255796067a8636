//! The Algebroid language server: the Language Server Protocol and nothing else.
//! Every answer comes from `algebroid_notation::ide`.

mod addresses;
mod client;
mod diagnostics;
mod requests;
mod server;
mod settings;
mod snapshot;
mod text;
mod transport;
mod workspace;

use std::process::ExitCode;

use algebroid_notation::ide::STACK_SIZE;

/// Requests that are worked on at once. Each may hold a version of the text and its tree.
const MOST_REQUESTS: usize = 6;

/// Serves one client on standard input and output. Succeeds if the client asked for a shutdown before it left.
pub fn serve() -> ExitCode {
    let served = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(|| {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_time()
            .max_blocking_threads(MOST_REQUESTS)
            .thread_stack_size(STACK_SIZE)
            .build();
        runtime.is_ok_and(|runtime| {
            let orderly = runtime.block_on(transport::serve());
            // A computation that is still running must not keep the process alive.
            runtime.shutdown_background();
            orderly
        })
    });
    if served.is_ok_and(|thread| thread.join().unwrap_or(false)) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

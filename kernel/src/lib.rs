//! The Algebroid Jupyter kernel: version 5.5 of the messaging protocol, and nothing else.
//!
//! One thread owns the sockets and answers the control channel and the heartbeat. Another takes the shell's
//! requests in order, and each computation runs on a thread of its own, which the shell can give up on.

mod abort;
mod channel;
mod content;
mod execute;
mod history;
mod info;
mod introspect;
mod iopub;
mod outbox;
mod outputs;
mod parent;
mod server;
mod shell;
mod wire;
mod work;

use std::io;
use std::path::Path;

/// Serves the clients of a Jupyter connection file until one asks for a shutdown or the parent process ends.
pub fn serve(connection_file: &Path) -> io::Result<()> {
    let context = |error: &dyn std::fmt::Display| {
        io::Error::other(format!("cannot read the connection file {}: {error}", connection_file.display()))
    };
    let text = std::fs::read(connection_file).map_err(|error| context(&error))?;
    let connection = serde_json::from_slice(&text).map_err(|error| context(&error))?;
    server::run(&connection, algebroid_notation::limits::default_memory())
}

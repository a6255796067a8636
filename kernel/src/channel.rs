//! A listening ZeroMQ socket, set up so that no client can hold up or bring down the kernel.

use std::io;
use std::net::ToSocketAddrs;
use std::path::PathBuf;

use jupyter_protocol::{ConnectionInfo, Transport};
use zmq::{Context, PollItem, Socket};

pub type Frames = Vec<Vec<u8>>;

/// Well above the longest cell, which thus gets a `limit` error and not silence.
const LONGEST_REQUEST: i64 = 256 << 20;
const LONGEST_SUBSCRIPTION: i64 = 1 << 12;
/// Messages queued for one client, past which it misses some. It is far more than the results of any sensible cell.
const BACKLOG: i32 = 1 << 16;
/// Messages read ahead from one client. Their signatures are not checked yet, and each may be long.
const READ_AHEAD: i32 = 4;
/// Milliseconds for the last replies to leave before the process ends.
const LINGER: i32 = 500;

pub struct Channel {
    socket: Socket,
    /// The address, if the transport is IPC. libzmq leaves it behind.
    file: Option<PathBuf>,
}

impl Channel {
    /// The first frame of each message names the client that it came from or goes to.
    pub fn router(context: &Context, info: &ConnectionInfo, port: u16) -> io::Result<Channel> {
        let socket = context.socket(zmq::ROUTER)?;
        socket.set_maxmsgsize(LONGEST_REQUEST)?;
        // A client that reconnects under its identity takes over, and gets the replies that are still due.
        socket.set_router_handover(true)?;
        Channel::listen(socket, info, port)
    }

    /// Every subscription arrives as a message, also one that another client has made before.
    pub fn publisher(context: &Context, info: &ConnectionInfo, port: u16) -> io::Result<Channel> {
        let socket = context.socket(zmq::XPUB)?;
        socket.set_maxmsgsize(LONGEST_SUBSCRIPTION)?;
        socket.set_xpub_verbose(true)?;
        Channel::listen(socket, info, port)
    }

    fn listen(socket: Socket, info: &ConnectionInfo, port: u16) -> io::Result<Channel> {
        socket.set_sndhwm(BACKLOG)?;
        socket.set_rcvhwm(READ_AHEAD)?;
        socket.set_linger(LINGER)?;
        // With any domain set, libzmq refuses its oldest wire format, as which any stray bytes would pass.
        socket.set_zap_domain("algebroid")?;
        let bound = match info.transport {
            Transport::TCP => bind_tcp(&socket, &info.ip, port).map(|()| None),
            Transport::IPC => bind_ipc(&socket, format!("{}-{port}", info.ip)).map(Some),
        };
        let file =
            bound.map_err(|error| io::Error::other(format!("cannot listen on {}, port {port}: {error}", info.ip)))?;
        Ok(Channel { socket, file })
    }

    pub fn readable(&self) -> PollItem<'_> {
        self.socket.as_poll_item(zmq::POLLIN)
    }

    /// Never waits.
    pub fn receive(&self) -> Option<Frames> {
        let mut frames = Vec::new();
        loop {
            frames.push(despite_signals(|| self.socket.recv_bytes(zmq::DONTWAIT)).ok()?);
            if !self.socket.get_rcvmore().ok()? {
                return Some(frames);
            }
        }
    }

    /// Never waits. A client that has left, or is too far behind, misses the message.
    pub fn send(&self, frames: &[Vec<u8>]) {
        for (index, frame) in frames.iter().enumerate() {
            let more = if index + 1 < frames.len() { zmq::SNDMORE } else { 0 };
            if despite_signals(|| self.socket.send(&frame[..], zmq::DONTWAIT | more)).is_err() {
                return;
            }
        }
    }
}

impl Drop for Channel {
    fn drop(&mut self) {
        if let Some(file) = &self.file {
            let _ = std::fs::remove_file(file);
        }
    }
}

/// Repeats a call for as long as signals interrupt it.
pub fn despite_signals<T>(mut call: impl FnMut() -> zmq::Result<T>) -> zmq::Result<T> {
    loop {
        match call() {
            Err(zmq::Error::EINTR) => {}
            outcome => return outcome,
        }
    }
}

/// libzmq binds to addresses only, and a connection file may name a host.
fn bind_tcp(socket: &Socket, host: &str, port: u16) -> io::Result<()> {
    let mut outcome = Err(io::Error::other("the host has no address"));
    for address in (if host == "*" { "0.0.0.0" } else { host }, port).to_socket_addrs()? {
        socket.set_ipv6(address.is_ipv6())?;
        outcome = socket.bind(&format!("tcp://{address}")).map_err(io::Error::from);
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}

#[cfg(unix)]
fn bind_ipc(socket: &Socket, path: String) -> io::Result<PathBuf> {
    use std::os::unix::fs::FileTypeExt;
    if path.contains('\0') {
        return Err(io::ErrorKind::InvalidFilename.into());
    }
    // libzmq deletes whatever is there. That is right only for the socket of a kernel that was killed.
    if std::fs::symlink_metadata(&path).is_ok_and(|file| !file.file_type().is_socket()) {
        return Err(io::Error::other(format!("{path} exists and is no socket")));
    }
    socket.bind(&format!("ipc://{path}"))?;
    Ok(path.into())
}

#[cfg(not(unix))]
fn bind_ipc(_: &Socket, _: String) -> io::Result<PathBuf> {
    Err(io::Error::other("the ipc transport needs Unix; use tcp"))
}

//! Carries the shell's messages, in order, to the thread that owns the sockets.
//!
//! That thread sleeps in ZeroMQ's poll, so each message also rings a bell, which is a socket.

use std::io;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};

use jupyter_protocol::JupyterMessageContent;
use zmq::{Context, PollItem, Socket};

use crate::channel::{Frames, despite_signals};
use crate::wire::{Request, Wire};

/// Messages by which the shell may run ahead of the sockets.
const CAPACITY: usize = 64;
const BELL: &str = "inproc://outbox";

pub enum Outgoing {
    Reply(Frames),
    Broadcast(Frames),
}

/// None once the collector is gone.
type Bell = Arc<Mutex<Option<Socket>>>;

#[derive(Clone)]
pub struct Outbox {
    wire: Arc<Wire>,
    messages: SyncSender<Outgoing>,
    bell: Bell,
}

pub struct Collector {
    messages: Receiver<Outgoing>,
    rings: Socket,
    bell: Bell,
}

pub fn open(context: &Context, wire: Arc<Wire>) -> io::Result<(Outbox, Collector)> {
    let (rings, bell) = (context.socket(zmq::PULL)?, context.socket(zmq::PUSH)?);
    rings.bind(BELL)?;
    bell.set_linger(0)?;
    bell.connect(BELL)?;
    let bell = Arc::new(Mutex::new(Some(bell)));
    let (sender, messages) = mpsc::sync_channel(CAPACITY);
    Ok((Outbox { wire, messages: sender, bell: bell.clone() }, Collector { messages, rings, bell }))
}

impl Outbox {
    pub fn publish(&self, parent: &Request, content: impl Into<JupyterMessageContent>) {
        self.post(Outgoing::Broadcast(self.wire.broadcast(Some(parent), content)));
    }

    pub fn reply(&self, request: &Request, content: &JupyterMessageContent) {
        self.post(Outgoing::Reply(self.wire.reply(request, content)));
    }

    fn post(&self, message: Outgoing) {
        if self.messages.send(message).is_ok()
            && let Some(bell) = &*self.bell.lock().unwrap_or_else(PoisonError::into_inner)
        {
            // There is room: the socket holds a thousand rings, and the queue far fewer messages.
            let _ = despite_signals(|| bell.send("", zmq::DONTWAIT));
        }
    }
}

impl Collector {
    pub fn readable(&self) -> PollItem<'_> {
        self.rings.as_poll_item(zmq::POLLIN)
    }

    /// The next message, with its ring. Never waits.
    pub fn take(&self) -> Option<Outgoing> {
        despite_signals(|| self.rings.recv_bytes(zmq::DONTWAIT)).ok()?;
        self.messages.try_recv().ok()
    }
}

/// ZeroMQ sends the last replies when its last socket is closed, and the shell may be busy for longer.
impl Drop for Collector {
    fn drop(&mut self) {
        self.bell.lock().unwrap_or_else(PoisonError::into_inner).take();
    }
}

//! What must be answered while a cell runs: the heartbeat, the control channel and signals.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::Sender;

use jupyter_protocol::{ConnectionInfo, InterruptReply, JupyterMessageContent, ShutdownReply, ShutdownRequest, Status};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::channel::Channel;
use crate::iopub::IoPub;
use crate::outbox::{self, Collector, Outgoing};
use crate::shell::Shell;
use crate::wire::{Request, Wire};
use crate::work::Stop;
use crate::{info, parent};

/// Milliseconds between looks at the parent process and at signals, when no message comes.
const TICK: i64 = 100;

struct Server {
    wire: Arc<Wire>,
    iopub: IoPub,
    shell: Channel,
    control: Channel,
    heart: Channel,
    /// No program reads input, but clients connect to this socket all the same.
    stdin: Channel,
    to_shell: Sender<Request>,
    from_shell: Collector,
    stop: Arc<Stop>,
    is_shut_down: bool,
}

pub fn run(connection: &ConnectionInfo, memory: usize) -> io::Result<()> {
    if !connection.key.is_empty() && connection.signature_scheme != "hmac-sha256" {
        return Err(io::Error::other(format!("cannot sign with {}; use hmac-sha256", connection.signature_scheme)));
    }
    let (interrupted, terminated) = (flag_of(SIGINT)?, flag_of(SIGTERM)?);
    let parent_has_ended = parent::watch();
    let mut server = Server::start(connection, memory)?;
    while !server.is_shut_down && !terminated.load(Relaxed) && !parent_has_ended() {
        server.wait()?;
        // Before any request is passed on, so that a signal never stops a cell that was sent after it.
        if interrupted.swap(false, Relaxed) {
            server.stop.request();
        }
        server.serve();
    }
    server.stop.request();
    Ok(())
}

fn flag_of(signal: i32) -> io::Result<Arc<AtomicBool>> {
    let flag = Arc::<AtomicBool>::default();
    signal_hook::flag::register(signal, flag.clone())?;
    Ok(flag)
}

impl Server {
    fn start(connection: &ConnectionInfo, memory: usize) -> io::Result<Server> {
        let context = zmq::Context::new();
        let router = |port| Channel::router(&context, connection, port);
        let (wire, stop) = (Arc::new(Wire::new(&connection.key)), Arc::<Stop>::default());
        let (outbox, from_shell) = outbox::open(&context, wire.clone())?;
        Ok(Server {
            iopub: IoPub::new(Channel::publisher(&context, connection, connection.iopub_port)?, wire.clone()),
            shell: router(connection.shell_port)?,
            control: router(connection.control_port)?,
            heart: router(connection.hb_port)?,
            stdin: router(connection.stdin_port)?,
            to_shell: Shell::start(outbox, stop.clone(), memory)?,
            from_shell,
            wire,
            stop,
            is_shut_down: false,
        })
    }

    /// Returns when there is a message, a signal or a tick.
    fn wait(&self) -> io::Result<()> {
        let channels = [&self.iopub.channel, &self.shell, &self.control, &self.heart, &self.stdin];
        let mut sources = Vec::from(channels.map(Channel::readable));
        sources.push(self.from_shell.readable());
        match zmq::poll(&mut sources, TICK) {
            Ok(_) | Err(zmq::Error::EINTR) => Ok(()),
            Err(error) => Err(error.into()),
        }
    }

    /// Takes at most one message from each source, so that none can crowd out the others.
    fn serve(&mut self) {
        self.iopub.welcome();
        match self.from_shell.take() {
            Some(Outgoing::Reply(message)) => self.shell.send(&message),
            Some(Outgoing::Broadcast(message)) => self.iopub.send(message),
            None => {}
        }
        // A ROUTER that returns each message to its sender is a REP socket that no client can block.
        if let Some(beat) = self.heart.receive() {
            self.heart.send(&beat);
        }
        drop(self.stdin.receive());
        if let Some(request) = self.next_request(&self.control) {
            self.control(&request, |server| &server.control);
        }
        match self.next_request(&self.shell) {
            // Clients older than protocol 5.4 ask for a shutdown here.
            Some(request) if request.kind() == "shutdown_request" => self.control(&request, |server| &server.shell),
            Some(request) => drop(self.to_shell.send(request)),
            None => {}
        }
    }

    fn next_request(&self, channel: &Channel) -> Option<Request> {
        // Unlike `eprintln!`, this survives a closed stream.
        let log = |reason: &&str| drop(writeln!(io::stderr(), "algebroid: dropped a message: {reason}"));
        self.wire.read(&channel.receive()?).inspect_err(log).ok()
    }

    fn control(&mut self, request: &Request, replies: fn(&Server) -> &Channel) {
        self.publish(request, Status::busy());
        if let Some(content) = self.answer(request) {
            replies(self).send(&self.wire.reply(request, &content));
        }
        self.publish(request, Status::idle());
    }

    fn answer(&mut self, request: &Request) -> Option<JupyterMessageContent> {
        match request.kind() {
            "kernel_info_request" => Some(info::kernel_info().into()),
            "interrupt_request" => {
                self.stop.request();
                Some(InterruptReply::new().into())
            }
            "shutdown_request" => {
                self.is_shut_down = true;
                let ShutdownRequest { restart } = request.content().unwrap_or_default();
                let reply = ShutdownReply { restart, ..Default::default() };
                // The other clients learn of it here.
                self.publish(request, reply.clone());
                Some(reply.into())
            }
            _ => None,
        }
    }

    fn publish(&mut self, parent: &Request, content: impl Into<JupyterMessageContent>) {
        self.iopub.send(self.wire.broadcast(Some(parent), content));
    }
}

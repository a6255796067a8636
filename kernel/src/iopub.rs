//! The IOPub channel. It welcomes each subscription, and keeps the first messages for the first subscriber.

use std::sync::Arc;

use jupyter_protocol::{IoPubWelcome, Status};

use crate::channel::{Channel, Frames};
use crate::wire::Wire;

/// Bytes kept for the first subscriber, past which none is expected: a client need not subscribe at all.
const MOST_KEPT: usize = 8 << 20;
/// The first byte of a subscription. The topic follows.
const SUBSCRIBE: u8 = 1;

pub struct IoPub {
    pub channel: Channel,
    wire: Arc<Wire>,
    /// None once a client has subscribed, or too much was kept.
    kept: Option<Vec<Frames>>,
    kept_bytes: usize,
}

impl IoPub {
    pub fn new(channel: Channel, wire: Arc<Wire>) -> IoPub {
        let starting = wire.broadcast(None, Status::starting());
        IoPub { channel, wire, kept: Some(vec![starting]), kept_bytes: 0 }
    }

    pub fn send(&mut self, message: Frames) {
        let Some(kept) = &mut self.kept else { return self.channel.send(&message) };
        self.kept_bytes += message.iter().map(Vec::len).sum::<usize>();
        kept.push(message);
        if self.kept_bytes > MOST_KEPT {
            self.kept = None;
        }
    }

    /// Takes the next subscription, if there is one.
    pub fn welcome(&mut self) {
        let message = self.channel.receive();
        if let Some([frame]) = message.as_deref()
            && let [SUBSCRIBE, topic @ ..] = &frame[..]
        {
            let welcome = IoPubWelcome::new(String::from_utf8_lossy(topic).into_owned());
            self.channel.send(&self.wire.write(vec![topic.to_vec()], None, &welcome.into()));
            for message in self.kept.take().unwrap_or_default() {
                self.channel.send(&message);
            }
        }
    }
}

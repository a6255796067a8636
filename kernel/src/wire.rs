//! Messages as frames: parsing, signing, and dropping what is forged, replayed or malformed.

use std::collections::HashSet;
use std::sync::Mutex;
use std::time::Instant;

use chrono::{DateTime, FixedOffset, SubsecRound, Utc};
use data_encoding::{HEXLOWER, HEXLOWER_PERMISSIVE};
use hmac::{Hmac, Mac};
use jupyter_protocol::{Header, JupyterMessageContent, ReplyError};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use sha2::Sha256;
use uuid::Uuid;

use crate::channel::Frames;
use crate::content;
use crate::info::PROTOCOL_VERSION;

const DELIMITER: &[u8] = b"<IDS|MSG>";
const EMPTY: &[u8] = b"{}";

/// A request whose signature has been checked.
pub struct Request {
    identities: Frames,
    /// As it was sent. Replies must return it unchanged, and a [`Header`] forgets the fields that it does not know.
    raw_header: Vec<u8>,
    kind: String,
    pub id: String,
    pub session: Option<String>,
    /// None unless the date has a fraction of a second: a coarser one cannot order requests.
    pub sent: Option<DateTime<FixedOffset>>,
    pub received: Instant,
    content: Map<String, Value>,
}

impl Request {
    pub fn kind(&self) -> &str {
        &self.kind
    }

    pub fn content<T: DeserializeOwned>(&self) -> Result<T, ReplyError> {
        content::read(&self.kind, &self.content)
    }
}

pub struct Wire {
    /// None if the connection file turns signing off.
    key: Option<Hmac<Sha256>>,
    session: String,
    /// The first eight bytes of every signature accepted so far. None is forgotten, or it could be replayed.
    seen: Mutex<HashSet<[u8; 8]>>,
}

impl Wire {
    pub fn new(key: &str) -> Self {
        let key = Hmac::new_from_slice(key.as_bytes()).ok().filter(|_| !key.is_empty());
        Self { key, session: Uuid::new_v4().to_string(), seen: Mutex::default() }
    }

    fn digest(&self, parts: &[Vec<u8>]) -> Option<Hmac<Sha256>> {
        let mut digest = self.key.clone()?;
        parts.iter().for_each(|part| digest.update(part));
        Some(digest)
    }

    /// Fails with the reason for dropping the message.
    pub fn read(&self, frames: &[Vec<u8>]) -> Result<Request, &'static str> {
        let delimiter = frames.iter().position(|frame| frame == DELIMITER).ok_or("it has no delimiter")?;
        let (signature, parts) =
            frames.get(delimiter + 1..delimiter + 6).and_then(<[_]>::split_first).ok_or("it has too few frames")?;
        if let Some(digest) = self.digest(parts) {
            let signature = HEXLOWER_PERMISSIVE.decode(signature).unwrap_or_default();
            digest.verify_slice(&signature).map_err(|_| "its signature is wrong")?;
            let start = std::array::from_fn(|index| signature[index]);
            if !self.seen.lock().is_ok_and(|mut seen| seen.insert(start)) {
                return Err("it was sent before");
            }
        }
        let object = |part: &Vec<u8>| match algebroid_json::read(part) {
            Ok(Value::Object(fields)) => Ok(fields),
            _ => Err("a part of it is not a JSON object"),
        };
        let (header, content) = (object(&parts[0])?, object(&parts[3])?);
        parts[1..3].iter().try_for_each(|part| object(part).map(drop))?;
        let field = |name: &str| header.get(name)?.as_str().map(String::from);
        Ok(Request {
            identities: frames[..delimiter].to_vec(),
            raw_header: parts[0].clone(),
            kind: field("msg_type").ok_or("its header has no type")?,
            id: field("msg_id").ok_or("its header has no id")?,
            session: field("session"),
            sent: field("date").filter(|date| date.contains('.')).and_then(|date| date.parse().ok()),
            received: Instant::now(),
            content,
        })
    }

    pub fn reply(&self, request: &Request, content: &JupyterMessageContent) -> Frames {
        self.write(request.identities.clone(), Some(request), content)
    }

    /// The topic is the message's type.
    pub fn broadcast(&self, parent: Option<&Request>, content: impl Into<JupyterMessageContent>) -> Frames {
        let content = content.into();
        self.write(vec![content.message_type().into()], parent, &content)
    }

    /// The message after `frames`, which say where it goes.
    pub fn write(&self, mut frames: Frames, parent: Option<&Request>, content: &JupyterMessageContent) -> Frames {
        let header = Header {
            msg_id: Uuid::new_v4().to_string(),
            session: self.session.clone(),
            username: "algebroid".into(),
            // jupyter_client takes a date with more digits for a string.
            date: Utc::now().trunc_subsecs(6),
            msg_type: content.message_type().into(),
            version: PROTOCOL_VERSION.into(),
        };
        let parts = [
            serde_json::to_vec(&header).expect("a header is strings and a date"),
            parent.map_or(EMPTY, |parent| &parent.raw_header).to_vec(),
            EMPTY.to_vec(),
            content::write(content).to_string().into_bytes(),
        ];
        let signature = self.digest(&parts).map(|digest| HEXLOWER.encode(&digest.finalize().into_bytes()));
        frames.extend([DELIMITER.to_vec(), signature.unwrap_or_default().into_bytes()]);
        frames.extend(parts);
        frames
    }
}

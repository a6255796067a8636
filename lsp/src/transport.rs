//! JSON-RPC over standard input and output.
//!
//! The library's own loop ends at the first message that it cannot decode, leaves unknown `$/` requests unanswered and
//! does not tell how the client left. The specification wants otherwise in all three.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{Sender, channel};

use futures::{FutureExt, SinkExt, StreamExt, future};
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Error, ErrorCode, Id, Request, Response};
use tower_lsp_server::{Loopback, LspService};
use tower_service::Service;

use crate::addresses::{give_aliases, take_aliases_back};
use crate::server::Server;

/// Returns whether a `shutdown` was granted before the end.
pub async fn serve() -> bool {
    let (mut service, socket) = LspService::new(Server::new);
    let (mut to_client, mut from_client) = Loopback::split(socket);
    let (received, mut inbox) = tokio::sync::mpsc::channel(64);
    let (outbox, sent) = channel::<Option<Value>>();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while read_frame(&mut input).is_some_and(|frame| received.blocking_send(frame).is_ok()) {}
    });
    let writer = std::thread::spawn(move || sent.iter().map_while(|message| message).try_for_each(write_frame));
    let forward = outbox.clone();
    tokio::spawn(async move { while to_client.next().await.is_some_and(|r| forward.send(Some(json!(r))).is_ok()) {} });

    let mut shut_down = false;
    while let Some(frame) = inbox.recv().await {
        let request = match decode(&frame) {
            Ok(Incoming::Request(request)) => request,
            Ok(Incoming::Response(response)) => {
                let _ = from_client.send(response).await;
                continue;
            }
            Err((id, code)) => {
                let _ = outbox.send(Some(json!(Response::from_error(id, Error::new(code)))));
                continue;
            }
        };
        let (method, id) = (request.method().to_owned(), request.id().cloned());
        if method == "exit" || future::poll_fn(|context| service.poll_ready(context)).await.is_err() {
            break;
        }
        let outbox = outbox.clone();
        let call = std::panic::AssertUnwindSafe(service.call(request)).catch_unwind();
        let mut answer = Box::pin(call.map(move |result| reply(id, result.ok().and_then(Result::ok), &outbox)));
        if method == "initialize" || method == "shutdown" {
            shut_down |= answer.await && method == "shutdown";
        // Handlers apply an edit, or take their snapshot, before they first wait. So this keeps the client's order.
        } else if futures::poll!(&mut answer).is_pending() {
            tokio::spawn(answer);
        }
    }
    let _ = outbox.send(None);
    let _ = writer.join();
    shut_down
}

/// Answers a request, whatever became of its handler, and tells whether it succeeded.
fn reply(id: Option<Id>, handled: Option<Option<Response>>, outbox: &Sender<Option<Value>>) -> bool {
    let Some(id) = id else { return false };
    let response = match handled {
        Some(Some(response)) => response,
        Some(None) => Response::from_error(id, Error::method_not_found()),
        None => Response::from_error(id, Error::internal_error()),
    };
    outbox.send(Some(json!(response))).is_ok() && response.is_ok()
}

enum Incoming {
    Request(Request),
    Response(Response),
}

fn decode(frame: &[u8]) -> Result<Incoming, (Id, ErrorCode)> {
    let mut message = algebroid_json::read(frame).map_err(|_| (Id::Null, ErrorCode::ParseError))?;
    give_aliases(&mut message);
    let id = message.get("id").and_then(|id| serde_json::from_value(id.clone()).ok()).unwrap_or(Id::Null);
    // The library's types refuse values that newer clients may offer, so these are passed on undecoded.
    if message["method"] == "initialize" && message["params"].is_object() {
        message["params"] = json!({ "capabilities": { "experimental": message["params"].take() } });
    }
    let incoming = if let Some(method) = message.get("method") {
        // Clients differ in how they write "no parameters".
        if (method == "shutdown" || method == "exit")
            && let Some(fields) = message.as_object_mut()
        {
            fields.remove("params");
        }
        serde_json::from_value(message).map(Incoming::Request)
    } else {
        serde_json::from_value(message).map(Incoming::Response)
    };
    incoming.map_err(|_| (id, ErrorCode::InvalidRequest))
}

/// A frame in another encoding than UTF-8 comes back empty, which is answered with a parse error.
fn read_frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let (mut length, mut is_utf8) = (0, true);
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        match String::from_utf8_lossy(&line).trim().to_ascii_lowercase().as_str() {
            "" => break,
            // Not only at the start of the line: this finds the next frame after one with a wrong length.
            header => {
                if let Some((_, value)) = header.rsplit_once("content-length:") {
                    length = value.trim().parse().unwrap_or(0);
                } else if let Some((_, charset)) = header.split_once("charset=") {
                    is_utf8 = ["utf-8", "utf8"].contains(&charset.trim_matches('"'));
                }
            }
        }
    }
    let mut frame = Vec::new();
    input.take(length).read_to_end(&mut frame).ok().filter(|&count| count as u64 == length)?;
    Some(if is_utf8 { frame } else { Vec::new() })
}

fn write_frame(mut message: Value) -> io::Result<()> {
    take_aliases_back(&mut message);
    let body = message.to_string();
    let mut output = io::stdout().lock();
    output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
    output.flush()
}

//! The shell channel: one request at a time, each between `busy` and `idle`.

use std::collections::VecDeque;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};

use algebroid_notation::Session;
use jupyter_protocol::{
    CommClose, CommInfoReply, CommOpen, ExecuteReply, ExecuteRequest, ExecutionCount, JupyterMessageContent,
    ReplyError, ReplyStatus, Status, UnknownMessage,
};
use serde_json::json;

use crate::abort::Failure;
use crate::content::internal_error;
use crate::history::History;
use crate::outbox::Outbox;
use crate::wire::Request;
use crate::work::{STACK, Stop, Workers};
use crate::{info, introspect};

pub struct Shell {
    pub outbox: Outbox,
    pub session: Session,
    pub workers: Workers,
    pub history: History,
    /// The number of cells stored in the history.
    pub count: usize,
    requests: Receiver<Request>,
    /// Requests that were taken from `requests` to see whether a failure aborts them.
    waiting: VecDeque<Request>,
    last_failure: Option<Failure>,
}

impl Shell {
    pub fn start(outbox: Outbox, stop: Arc<Stop>, memory: usize) -> io::Result<Sender<Request>> {
        let (sender, requests) = mpsc::channel();
        let shell = Self {
            outbox,
            session: Session::default(),
            workers: Workers::new(stop, memory),
            history: History::default(),
            count: 0,
            requests,
            waiting: VecDeque::new(),
            last_failure: None,
        };
        std::thread::Builder::new().name("shell".into()).stack_size(STACK).spawn(move || shell.serve())?;
        Ok(sender)
    }

    fn serve(mut self) {
        while let Some(request) = self.waiting.pop_front().or_else(|| self.requests.recv().ok()) {
            self.workers.begin();
            self.outbox.publish(&request, Status::busy());
            let reply = if request.kind() == "execute_request" {
                Some(self.take_cell(&request).into())
            } else {
                guarded(|| self.answer(&request)).unwrap_or_else(|error| refusal(&request, error))
            };
            if let Some(reply) = reply {
                self.outbox.reply(&request, &reply);
            }
            self.outbox.publish(&request, Status::idle());
        }
    }

    fn take_cell(&mut self, request: &Request) -> ExecuteReply {
        let reply = if self.last_failure.as_ref().is_some_and(|failure| failure.aborts(request)) {
            ExecuteReply { status: ReplyStatus::Aborted, ..Default::default() }
        } else {
            let cell = request.content::<ExecuteRequest>();
            let stops_on_error = cell.as_ref().map_or(true, |cell| cell.stop_on_error && !cell.silent);
            guarded(|| self.execute(request, &cell?)).unwrap_or_else(|error| {
                if stops_on_error {
                    self.last_failure = Some(Failure::new(request, &self.requests, &mut self.waiting));
                }
                ExecuteReply { status: ReplyStatus::Error, error: Some(error.into()), ..Default::default() }
            })
        };
        ExecuteReply { execution_count: ExecutionCount::new(self.count), ..reply }
    }

    /// None for a message that takes no reply, and for an unknown one.
    fn answer(&mut self, request: &Request) -> Result<Option<JupyterMessageContent>, ReplyError> {
        Ok(Some(match request.kind() {
            "complete_request" => introspect::complete(&self.session, &request.content()?).into(),
            "inspect_request" => introspect::inspect(&self.session, &mut self.workers, request.content()?).into(),
            "is_complete_request" => introspect::is_complete(&request.content()?).into(),
            "history_request" => self.history.reply(&request.content()?).into(),
            "kernel_info_request" => info::kernel_info().into(),
            "comm_info_request" => CommInfoReply::default().into(),
            "comm_open" => {
                // There are no comm targets, and the protocol has an unknown one closed at once.
                let CommOpen { comm_id, .. } = request.content()?;
                self.outbox.publish(request, CommClose { comm_id, ..Default::default() });
                return Ok(None);
            }
            _ => return Ok(None),
        }))
    }
}

/// A panic costs one request.
fn guarded<T>(work: impl FnOnce() -> Result<T, ReplyError>) -> Result<T, ReplyError> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(internal_error()))
}

/// A failed reply has the same fields whatever was asked.
fn refusal(request: &Request, error: ReplyError) -> Option<JupyterMessageContent> {
    let msg_type = format!("{}_reply", request.kind().strip_suffix("_request")?);
    let mut content = json!(error);
    content["status"] = json!(ReplyStatus::Error);
    Some(UnknownMessage { msg_type, content }.into())
}

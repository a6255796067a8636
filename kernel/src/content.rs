//! The contents of messages: the types of `jupyter-protocol`, corrected where they differ from the specification.

use jupyter_protocol::{IsCompleteReplyStatus, JupyterMessageContent, ReplyError, ReplyStatus};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

/// Reads a request. The types demand fields that the specification lets a client leave out or set to null.
pub fn read<T: DeserializeOwned>(kind: &str, content: &Map<String, Value>) -> Result<T, ReplyError> {
    let mut fields = defaults(kind);
    for (name, value) in content.iter().filter(|(_, value)| !value.is_null()) {
        fields[name] = value.clone();
    }
    serde_json::from_value(fields).map_err(|error| failure("bad-request", &format!("in this {kind}: {error}"), ""))
}

fn defaults(kind: &str) -> Value {
    match kind {
        "execute_request" => json!({ "silent": false, "store_history": true }),
        "complete_request" | "inspect_request" => json!({ "cursor_pos": usize::MAX }),
        "history_request" => json!({
            "hist_access_type": "tail", "output": false, "raw": true,
            "start": 0, "stop": 0, "n": i32::MAX, "pattern": "*", "unique": false,
        }),
        "comm_open" => json!({ "target_name": "", "data": {} }),
        _ => json!({}),
    }
}

pub fn write(content: &JupyterMessageContent) -> Value {
    let Ok(Value::Object(mut fields)) = serde_json::to_value(content) else {
        unreachable!("every content is a structure with strings for keys");
    };
    match content {
        // It would be null, which is no dictionary.
        JupyterMessageContent::ExecuteResult(_) => drop(fields.shift_remove("transient")),
        JupyterMessageContent::ExecuteReply(reply) if reply.status != ReplyStatus::Ok => {
            fields.shift_remove("payload");
            fields.shift_remove("user_expressions");
        }
        JupyterMessageContent::IsCompleteReply(reply) if reply.status != IsCompleteReplyStatus::Incomplete => {
            fields.shift_remove("indent");
        }
        // New in version 5.5.
        JupyterMessageContent::KernelInfoReply(_) => drop(fields.insert("supported_features".into(), json!([]))),
        // A cell without a result has null for its output, where the type has only strings.
        JupyterMessageContent::HistoryReply(_) => {
            let entries = fields["history"].as_array_mut().into_iter().flatten();
            for output in entries.filter_map(|entry| entry.pointer_mut("/2/1")).filter(|output| *output == "") {
                *output = Value::Null;
            }
        }
        _ => {}
    }
    fields.into()
}

pub fn failure(name: &str, message: &str, traceback: &str) -> ReplyError {
    ReplyError { ename: name.into(), evalue: message.into(), traceback: traceback.lines().map(String::from).collect() }
}

pub fn internal_error() -> ReplyError {
    let message = "Algebroid failed on this request, which is a bug; your bindings are kept";
    failure("internal", message, message)
}

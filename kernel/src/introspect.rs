//! Completion, inspection and `is_complete`. Jupyter counts code points, and the notation counts bytes.

use std::time::{Duration, Instant};

use algebroid_notation::syntax::parse;
use algebroid_notation::{Budget, Session, ide, is_incomplete};
use jupyter_protocol::{
    CompleteReply, CompleteRequest, InspectReply, InspectRequest, IsCompleteReply, IsCompleteRequest, Media, MediaType,
};
use serde_json::{Map, json};

use crate::work::Workers;

/// A tooltip that takes longer than this is no longer wanted, and cells wait behind it.
const INSPECTION_TIME: Duration = Duration::from_secs(2);

fn offset(code: &str, cursor: usize) -> usize {
    code.char_indices().nth(cursor).map_or(code.len(), |(offset, _)| offset)
}

pub fn complete(session: &Session, CompleteRequest { code, cursor_pos }: &CompleteRequest) -> CompleteReply {
    let found = ide::complete(session, code, offset(code, *cursor_pos));
    let [start, end] = [found.range.start, found.range.end].map(|offset| code[..offset].chars().count());
    // JupyterLab reads each match's kind and signature from this field.
    let described = found.items.iter().map(|item| {
        json!({ "start": start, "end": end, "text": item.label, "type": item.kind.name(), "signature": item.detail })
    });
    CompleteReply {
        matches: found.items.iter().map(|item| item.label.clone()).collect(),
        cursor_start: start,
        cursor_end: end,
        metadata: Map::from_iter([("_jupyter_types_experimental".into(), described.collect())]),
        ..Default::default()
    }
}

pub fn inspect(session: &Session, workers: &mut Workers, request: InspectRequest) -> InspectReply {
    let (session, offset) = (session.clone(), offset(&request.code, request.cursor_pos));
    let job = move |budget: Budget, _: &dyn Fn(())| {
        ide::inspect(&session, &request.code, offset, &budget.with_deadline(Instant::now() + INSPECTION_TIME))
    };
    let Ok(Some(found)) = workers.run(job, drop) else { return InspectReply::default() };
    let data = Media::new(vec![MediaType::Plain(found.text), MediaType::Markdown(found.markdown)]);
    InspectReply { found: true, data, ..Default::default() }
}

pub fn is_complete(IsCompleteRequest { code }: &IsCompleteRequest) -> IsCompleteReply {
    if is_incomplete(code) {
        IsCompleteReply::incomplete("  ".into())
    } else if parse(code).errors().next().is_some() {
        IsCompleteReply::invalid()
    } else {
        IsCompleteReply::complete()
    }
}

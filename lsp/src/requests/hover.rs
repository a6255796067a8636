use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use tower_lsp_server::ls_types::*;

use crate::snapshot::Document;

pub fn answer(document: &Document, position: Position, cancel: &Arc<AtomicBool>) -> Option<Hover> {
    let client = document.client();
    let hover = document.analysis().hover(
        document.place(position),
        client.settings.limits(),
        cancel,
        client.settings.images,
    )?;
    let value = if client.markdown_hovers { hover.markdown } else { hover.text };
    Some(Hover {
        contents: HoverContents::Markup(crate::client::markup(value, client.markdown_hovers)),
        range: Some(document.text().range(algebroid_notation::Span { start: hover.range.start, end: hover.range.end })),
    })
}

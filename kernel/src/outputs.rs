//! A cell's output area, with a progress line that leaves no trace.
//!
//! The protocol cannot remove one output, and an emptied one would be saved in the notebook on slow runs only.
//! So the line is removed by clearing the area and sending the earlier outputs again.

use std::time::{Duration, Instant};

use jupyter_protocol::{
    ClearOutput, DisplayData, JupyterMessageContent, Media, MediaType, Transient, UpdateDisplayData,
};

use crate::outbox::Outbox;
use crate::wire::Request;

/// The line appears after this long without output.
const PATIENCE: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(250);
/// After this many outputs the line stays in its place until the cell ends, to send them again only once.
const FEW_OUTPUTS: usize = 20;
/// A cell whose outputs are larger than this shows no more progress, and they need not be kept.
const MOST_BYTES: usize = 8 << 20;
/// The bytes of an output beside its texts.
const OVERHEAD: usize = 768;

pub struct Outputs<'a> {
    outbox: &'a Outbox,
    request: &'a Request,
    silent: bool,
    kept: Vec<JupyterMessageContent>,
    bytes: usize,
    started: Instant,
    next_refresh: Instant,
    /// What the progress line says now.
    shown: Option<Vec<MediaType>>,
}

impl<'a> Outputs<'a> {
    pub fn new(outbox: &'a Outbox, request: &'a Request, silent: bool) -> Self {
        let started = Instant::now();
        Self {
            outbox,
            request,
            silent,
            kept: Vec::new(),
            bytes: 0,
            started,
            next_refresh: started + PATIENCE,
            shown: None,
        }
    }

    pub fn push(&mut self, content: impl Into<JupyterMessageContent>) {
        if self.silent {
            return;
        }
        let content = content.into();
        self.bytes += size(&content);
        self.next_refresh = Instant::now() + PATIENCE;
        if self.kept.len() <= FEW_OUTPUTS || self.bytes > MOST_BYTES {
            self.clear_progress();
        }
        self.outbox.publish(self.request, content.clone());
        if self.bytes <= MOST_BYTES {
            self.kept.push(content);
        }
    }

    /// Shows the bundle that `describe` makes of the time spent, if it is due.
    pub fn progress(&mut self, describe: impl FnOnce(Duration) -> Media) {
        let now = Instant::now();
        if self.silent || now < self.next_refresh || self.bytes > MOST_BYTES {
            return;
        }
        self.next_refresh = now + REFRESH;
        let data = describe(now - self.started);
        if self.shown.as_ref() == Some(&data.content) {
            return;
        }
        let id = &self.request.id;
        if self.shown.replace(data.content.clone()).is_some() {
            self.outbox.publish(self.request, UpdateDisplayData::new(data, id));
        } else {
            let transient = Some(Transient { display_id: Some(id.clone()) });
            self.outbox.publish(self.request, DisplayData { transient, ..DisplayData::new(data) });
        }
    }

    pub fn clear_progress(&mut self) {
        if self.shown.take().is_some() {
            self.outbox.publish(self.request, ClearOutput { wait: false });
            for content in &self.kept {
                self.outbox.publish(self.request, content.clone());
            }
        }
    }
}

/// Roughly the bytes that an output takes.
fn size(content: &JupyterMessageContent) -> usize {
    let format_size = |format: &MediaType| match format {
        MediaType::Plain(text) | MediaType::Html(text) | MediaType::Latex(text) => text.len(),
        _ => 0,
    };
    let texts = match content {
        JupyterMessageContent::ExecuteResult(result) => result.data.content.iter().map(format_size).sum(),
        JupyterMessageContent::StreamContent(stream) => stream.text.len(),
        // A cell has at most one of any other kind.
        _ => 0,
    };
    OVERHEAD + texts
}

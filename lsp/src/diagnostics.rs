//! Checks each version in the background, and publishes what is found.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use algebroid_notation::ide::{Report, STACK_SIZE};
use algebroid_notation::{self as notation, Severity};
use tokio::sync::{mpsc, watch};
use tower_lsp_server::Client;
use tower_lsp_server::ls_types::{Diagnostic, DiagnosticSeverity, NumberOrString, Uri};

use crate::snapshot::{CancelOnDrop, Snapshot};
use crate::text::Text;

/// A burst of keystrokes starts one check.
const PAUSE: Duration = Duration::from_millis(50);
/// For one cell. Editors slow down with more, and VS Code shows no more.
const MOST_DIAGNOSTICS: usize = 1000;

/// One queue for everything published, so that a late list never overtakes the clearing of a closed document.
pub struct Publisher(mpsc::UnboundedSender<Notice>);

enum Notice {
    Clear(Uri),
    Found { snapshot: Arc<Snapshot>, report: Arc<Report>, is_first: bool, outdated: Arc<AtomicBool> },
}

impl Publisher {
    pub fn new(client: Client) -> Publisher {
        let (sender, mut notices) = mpsc::unbounded_channel();
        tokio::spawn(async move {
            while let Some(notice) = notices.recv().await {
                publish(&client, notice).await;
            }
        });
        Publisher(sender)
    }

    pub fn clear(&self, uri: &Uri) {
        let _ = self.0.send(Notice::Clear(uri.clone()));
    }

    pub fn check(&self, snapshot: Arc<Snapshot>, reports: watch::Sender<Option<Arc<Report>>>) -> CancelOnDrop {
        let guard = CancelOnDrop::default();
        let (outdated, notices) = (guard.0.clone(), self.0.clone());
        tokio::spawn(async move {
            tokio::time::sleep(PAUSE).await;
            if outdated.load(Ordering::Relaxed) {
                return;
            }
            // Not one of the requests' threads, which heavy files could otherwise take up.
            let _ = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
                snapshot.analysis.check(snapshot.client.settings.limits(), &outdated, &mut |report| {
                    let (snapshot, report, outdated) = (snapshot.clone(), Arc::new(report), outdated.clone());
                    let is_first = reports.send_replace(Some(report.clone())).is_none();
                    let _ = notices.send(Notice::Found { snapshot, report, is_first, outdated });
                });
            });
        });
        guard
    }
}

async fn publish(client: &Client, notice: Notice) {
    let (snapshot, report, is_first, outdated) = match notice {
        Notice::Clear(uri) => return client.publish_diagnostics(uri, Vec::new(), None).await,
        Notice::Found { snapshot, report, is_first, outdated } => (snapshot, report, is_first, outdated),
    };
    for (cell, found) in snapshot.cells.iter().zip(&report.cells) {
        if outdated.load(Ordering::Relaxed) {
            return;
        }
        let mut diagnostics: Vec<_> = found.diagnostics.iter().collect();
        if diagnostics.len() > MOST_DIAGNOSTICS {
            diagnostics.sort_by_key(|diagnostic| diagnostic.severity != Severity::Error);
            diagnostics.truncate(MOST_DIAGNOSTICS);
        }
        let diagnostics = diagnostics.into_iter().map(|diagnostic| convert(diagnostic, &cell.text)).collect();
        client.publish_diagnostics(cell.uri.clone(), diagnostics, Some(cell.version)).await;
    }
    // A client asks again for the document that was edited, but not for the cells below it or for late results.
    let client = client.clone();
    tokio::spawn(async move {
        if snapshot.client.refreshes_hints && (snapshot.is_notebook || !is_first) {
            let _ = client.inlay_hint_refresh().await;
        }
        if snapshot.client.refreshes_tokens && snapshot.is_notebook && is_first {
            let _ = client.semantic_tokens_refresh().await;
        }
    });
}

pub fn convert(diagnostic: &notation::Diagnostic, text: &Text) -> Diagnostic {
    Diagnostic {
        range: text.range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Note => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(diagnostic.code.as_str().into())),
        source: Some("algebroid".into()),
        message: match &diagnostic.help {
            Some(help) => format!("{}\nhelp: {help}", diagnostic.message),
            None => diagnostic.message.clone(),
        },
        ..Default::default()
    }
}

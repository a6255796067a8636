//! The open files and notebooks, kept in step with the client.

use std::collections::HashMap;
use std::sync::Arc;

use algebroid_notation::ide::{Analysis, Cache};
use serde_json::Value;
use tokio::sync::watch;
use tower_lsp_server::ls_types::*;

use crate::client::Abilities;
use crate::diagnostics::Publisher;
use crate::snapshot::{CancelOnDrop, Cell, Document, Snapshot};
use crate::text::Text;

pub struct Workspace {
    pub client: Abilities,
    publisher: Publisher,
    texts: HashMap<Uri, Cell>,
    notebooks: HashMap<Uri, Vec<NotebookCell>>,
    /// By the address of the file or notebook.
    programs: HashMap<Uri, Program>,
}

struct Program {
    cache: Cache,
    snapshot: Arc<Snapshot>,
    _checking: CancelOnDrop,
}

impl Workspace {
    pub fn new(publisher: Publisher) -> Workspace {
        let (texts, notebooks, programs) = Default::default();
        Workspace { client: Abilities::default(), publisher, texts, notebooks, programs }
    }

    pub fn document(&self, uri: &Uri) -> Option<Document> {
        let snapshot = self.programs.get(&self.home(uri))?.snapshot.clone();
        let cell = snapshot.cells.iter().position(|cell| cell.uri == *uri)?;
        Some(Document { snapshot, cell })
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        let home = self.home(&item.uri);
        self.add_text(item);
        self.analyse(home);
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        self.edit_text(&params.text_document, params.content_changes);
        self.analyse(self.home(&params.text_document.uri));
    }

    pub fn close(&mut self, uri: Uri) {
        self.remove_text(&uri);
        self.analyse(self.home(&uri));
    }

    pub fn open_notebook(&mut self, params: DidOpenNotebookDocumentParams) {
        let NotebookDocument { uri, cells, .. } = params.notebook_document;
        self.notebooks.insert(uri.clone(), cells);
        params.cell_text_documents.into_iter().for_each(|item| self.add_cell(item));
        self.analyse(uri);
    }

    pub fn change_notebook(&mut self, params: DidChangeNotebookDocumentParams) {
        let uri = params.notebook_document.uri;
        let (Some(cells), Some(change)) = (self.notebooks.get_mut(&uri), params.change.cells) else { return };
        let (mut closed, mut opened) = (None, None);
        if let Some(NotebookDocumentCellChangeStructure { array, did_open, did_close }) = change.structure {
            let start = cells.len().min(array.start as usize);
            let end = cells.len().min(start.saturating_add(array.delete_count as usize));
            cells.splice(start..end, array.cells.unwrap_or_default());
            (closed, opened) = (did_close, did_open);
        }
        for data in change.data.unwrap_or_default() {
            if let Some(cell) = cells.iter_mut().find(|cell| cell.document == data.document) {
                if cell.kind != data.kind {
                    self.publisher.clear(&data.document);
                }
                *cell = data;
            }
        }
        closed.into_iter().flatten().for_each(|document| self.remove_text(&document.uri));
        opened.into_iter().flatten().for_each(|item| self.add_cell(item));
        for content in change.text_content.unwrap_or_default() {
            self.edit_text(&content.document, content.changes);
        }
        self.analyse(uri);
    }

    pub fn close_notebook(&mut self, params: DidCloseNotebookDocumentParams) {
        params.cell_text_documents.iter().for_each(|document| self.remove_text(&document.uri));
        self.notebooks.remove(&params.notebook_document.uri);
        self.programs.remove(&params.notebook_document.uri);
    }

    /// Checks every program afresh if the settings are new, since its results depend on the limits.
    pub fn configure(&mut self, options: &Value) {
        let settings = self.client.initial_settings.with(options);
        if settings != self.client.settings {
            self.client.settings = settings;
            for home in std::mem::take(&mut self.programs).into_keys() {
                self.analyse(home);
            }
        }
    }

    pub fn stop(&mut self) {
        self.programs.clear();
    }

    /// The notebook that holds a text document, or else the document itself.
    fn home(&self, uri: &Uri) -> Uri {
        let holder = self.notebooks.iter().find(|(_, cells)| cells.iter().any(|cell| cell.document == *uri));
        holder.map_or(uri, |(notebook, _)| notebook).clone()
    }

    fn add_text(&mut self, item: TextDocumentItem) {
        let text = Arc::new(Text::new(&item.text, self.client.encoding));
        self.texts.insert(item.uri.clone(), Cell { uri: item.uri, version: item.version, text });
    }

    fn add_cell(&mut self, item: TextDocumentItem) {
        if item.language_id == "algebroid" {
            // The client may have opened it as a file before it knew of the notebook.
            self.programs.remove(&item.uri);
            self.add_text(item);
        }
    }

    fn edit_text(&mut self, document: &VersionedTextDocumentIdentifier, changes: Vec<TextDocumentContentChangeEvent>) {
        if let Some(cell) = self.texts.get_mut(&document.uri) {
            (cell.text, cell.version) = (Arc::new(cell.text.edited(changes)), document.version);
        }
    }

    fn remove_text(&mut self, uri: &Uri) {
        if self.texts.remove(uri).is_some() {
            self.publisher.clear(uri);
        }
    }

    /// Cancels the work on a program's last version, and starts on the present one.
    fn analyse(&mut self, home: Uri) {
        let cache = self.programs.remove(&home).map(|program| program.cache).unwrap_or_default();
        let notebook = self.notebooks.get(&home);
        let uris = notebook.map_or(vec![&home], |cells| {
            cells.iter().filter(|cell| cell.kind == NotebookCellKind::CODE).map(|cell| &cell.document).collect()
        });
        let cells: Vec<Cell> = uris.into_iter().filter_map(|uri| self.texts.get(uri).cloned()).collect();
        if cells.is_empty() {
            return;
        }
        let analysis = Analysis::new(cells.iter().map(|cell| cell.text.string.clone()).collect(), cache.clone())
            .within(self.client.settings.limits());
        let (reports, report) = watch::channel(None);
        let is_notebook = notebook.is_some();
        let snapshot = Arc::new(Snapshot { cells, is_notebook, analysis, client: self.client, report });
        let _checking = self.publisher.check(snapshot.clone(), reports);
        self.programs.insert(home, Program { cache, snapshot, _checking });
    }
}

//! Routes each message: an edit is applied at once, and a request is answered on a thread of its own.

use std::sync::atomic::Ordering;
use std::sync::{Mutex, MutexGuard, PoisonError};

use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::*;
use tower_lsp_server::{Client, LanguageServer};

use crate::client::Abilities;
use crate::diagnostics::Publisher;
use crate::requests::*;
use crate::snapshot::{CancelOnDrop, Document};
use crate::workspace::Workspace;

pub struct Server(Mutex<Workspace>);

impl Server {
    pub fn new(client: Client) -> Server {
        Server(Mutex::new(Workspace::new(Publisher::new(client))))
    }

    fn workspace(&self) -> MutexGuard<'_, Workspace> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A panic costs this request alone. A document that is not open, or too long, has no answers.
    async fn answer<T: Send + 'static>(
        &self,
        document: TextDocumentIdentifier,
        work: impl FnOnce(&Document) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let document = self.workspace().document(&document.uri);
        let Some(document) = document.filter(|document| !document.analysis().is_too_long()) else { return Ok(None) };
        let waiting = CancelOnDrop::default();
        let cancelled = waiting.0.clone();
        let work = move || if cancelled.load(Ordering::Relaxed) { None } else { work(&document) };
        tokio::task::spawn_blocking(work).await.map_err(|_| Error::internal_error())
    }

    async fn answer_at<T: Send + 'static>(
        &self,
        at: TextDocumentPositionParams,
        work: impl FnOnce(&Document, Position) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.answer(at.text_document, move |document| work(document, at.position)).await
    }
}

impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let client = Abilities::of(&params);
        self.workspace().client = client;
        Ok(initialize::answer(&client))
    }

    async fn shutdown(&self) -> Result<()> {
        self.workspace().stop();
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.workspace().configure(&params.settings);
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.workspace().open(params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.workspace().change(params);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.workspace().close(params.text_document.uri);
    }

    async fn notebook_did_open(&self, params: DidOpenNotebookDocumentParams) {
        self.workspace().open_notebook(params);
    }

    async fn notebook_did_change(&self, params: DidChangeNotebookDocumentParams) {
        self.workspace().change_notebook(params);
    }

    async fn notebook_did_close(&self, params: DidCloseNotebookDocumentParams) {
        self.workspace().close_notebook(params);
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let guard = CancelOnDrop::default();
        let cancel = guard.0.clone();
        self.answer_at(params.text_document_position_params, move |d, at| hover::answer(d, at, &cancel)).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.answer_at(params.text_document_position, completion::answer).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.answer_at(params.text_document_position_params, signature_help::answer).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.answer_at(params.text_document_position_params, definition::answer).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.answer_at(params.text_document_position, move |d, at| references::answer(d, at, params.context)).await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        self.answer_at(params.text_document_position_params, highlights::answer).await
    }

    async fn prepare_rename(&self, params: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        self.answer_at(params, rename::prepare).await?.transpose()
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let RenameParams { text_document_position, new_name, .. } = params;
        self.answer_at(text_document_position, move |d, at| Some(rename::answer(d, at, &new_name))).await?.transpose()
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.answer(params.text_document, symbols::answer).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answer(params.text_document, folding::answer).await
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        self.answer(params.text_document, semantic_tokens::answer).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.answer(params.text_document, formatting::answer).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        let Some(document) = self.workspace().document(&params.text_document.uri) else { return Ok(None) };
        inlay_hints::answer(&document, params.range).await.map(Some)
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let Some(document) = self.workspace().document(&params.text_document.uri) else { return Ok(None) };
        code_actions::answer(&document, params.range, params.context).await.map(Some)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_costs_one_request() {
        tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap().block_on(panic_and_ask_again());
    }

    async fn panic_and_ask_again() {
        let (service, _socket) = tower_lsp_server::LspService::new(Server::new);
        let (server, uri) = (service.inner(), "untitled:1".parse::<Uri>().unwrap());
        server.workspace().open(TextDocumentItem::new(uri.clone(), "algebroid".into(), 1, "n = 1".into()));
        let document = TextDocumentIdentifier::new(uri);
        assert_eq!(server.answer::<()>(document.clone(), |_| panic!()).await, Err(Error::internal_error()));
        assert!(matches!(server.answer(document, symbols::answer).await, Ok(Some(_))));
    }
}

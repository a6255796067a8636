//! What the client can do, and what it asked for.

use serde_json::{Value, json};
use tower_lsp_server::ls_types::{InitializeParams, MarkupContent, MarkupKind};

use crate::settings::Settings;
use crate::text::Encoding;

#[derive(Clone, Copy, Default)]
pub struct Abilities {
    pub encoding: Encoding,
    pub settings: Settings,
    /// What holds where a later configuration is silent.
    pub initial_settings: Settings,
    pub markdown_hovers: bool,
    pub markdown_completions: bool,
    pub markdown_signatures: bool,
    pub parameter_offsets: bool,
    pub action_literals: bool,
    pub nested_symbols: bool,
    pub prepares_rename: bool,
    pub versioned_edits: bool,
    pub refreshes_hints: bool,
    pub refreshes_tokens: bool,
}

impl Abilities {
    pub fn of(params: &InitializeParams) -> Abilities {
        // As the transport passes them on.
        let params = params.capabilities.experimental.as_ref().unwrap_or(&Value::Null);
        let get = |path: &str| params["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let lists = |path: &str, item: &str| get(path).as_array().is_some_and(|list| list.contains(&json!(item)));
        let prefers_markdown = |path: &str| {
            get(path)
                .as_array()
                .into_iter()
                .flatten()
                .find(|kind| *kind == "markdown" || *kind == "plaintext")
                .is_some_and(|kind| kind == "markdown")
        };
        let settings = Settings::default().with(&params["initializationOptions"]);
        let signatures = "/textDocument/signatureHelp/signatureInformation";
        Abilities {
            encoding: if lists("/general/positionEncodings", "utf-8") { Encoding::Utf8 } else { Encoding::Utf16 },
            settings,
            initial_settings: settings,
            markdown_hovers: prefers_markdown("/textDocument/hover/contentFormat"),
            markdown_completions: prefers_markdown("/textDocument/completion/completionItem/documentationFormat"),
            markdown_signatures: prefers_markdown(&format!("{signatures}/documentationFormat")),
            parameter_offsets: get(&format!("{signatures}/parameterInformation/labelOffsetSupport")) == true,
            action_literals: get("/textDocument/codeAction/codeActionLiteralSupport").is_object(),
            nested_symbols: get("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") == true,
            prepares_rename: get("/textDocument/rename/prepareSupport") == true,
            versioned_edits: get("/workspace/workspaceEdit/documentChanges") == true,
            refreshes_hints: get("/workspace/inlayHint/refreshSupport") == true,
            refreshes_tokens: get("/workspace/semanticTokens/refreshSupport") == true,
        }
    }
}

pub fn markup(value: String, markdown: bool) -> MarkupContent {
    MarkupContent { kind: if markdown { MarkupKind::Markdown } else { MarkupKind::PlainText }, value }
}

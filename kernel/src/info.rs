//! What the kernel says of itself. Jupyter saves `language_info`, and with it the version, in every notebook.

use jupyter_protocol::{CodeMirrorMode, KernelInfoReply, LanguageInfo, ReplyStatus};

pub const PROTOCOL_VERSION: &str = "5.5";
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn kernel_info() -> KernelInfoReply {
    KernelInfoReply {
        status: ReplyStatus::Ok,
        protocol_version: PROTOCOL_VERSION.into(),
        implementation: "algebroid".into(),
        implementation_version: VERSION.into(),
        language_info: LanguageInfo {
            name: "algebroid".into(),
            version: VERSION.into(),
            // Another language's mimetype would give colours too, but would detach the language server.
            mimetype: Some("text/x-algebroid".into()),
            file_extension: Some(".curve".into()),
            codemirror_mode: Some(CodeMirrorMode::python()),
            pygments_lexer: Some("python".into()),
            nbconvert_exporter: None,
        },
        banner: format!("Algebroid {VERSION}: value sets of curve singularities. Try help(values)."),
        help_links: Vec::new(),
        debugger: false,
        error: None,
    }
}

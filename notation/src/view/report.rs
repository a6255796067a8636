//! A program and its results as one HTML page that needs no other file.

use super::View;
use super::escape;

const STYLE: &str = "\
:root { color-scheme: light dark }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.4em }
pre { font: 13px/1.45 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere }
.source, .error { padding: 0.6em 0.9em; border-radius: 4px; background: rgba(128, 128, 128, 0.12) }
.error { background: rgba(220, 50, 50, 0.14); white-space: pre; overflow-x: auto }
.result { margin: 0.6em 0.9em 1.4em; overflow-x: auto }
footer { margin-top: 3em; font-size: 0.85em; opacity: 0.7 }";

/// Collects sources, results and errors in the order in which they are given.
pub struct Report {
    title: String,
    body: String,
    /// Statements that showed nothing join the next one that does.
    source: String,
}

impl Report {
    pub fn new(title: &str) -> Report {
        Report { title: escape::markup(title), body: String::new(), source: String::new() }
    }

    /// Adds the next piece of the program's text.
    pub fn source(&mut self, text: &str) {
        self.source += text;
    }

    pub fn result(&mut self, view: &View) {
        self.close_source();
        self.body += &format!("<div class=\"result\">{}</div>\n", view.html());
    }

    /// Adds an error, as plain text.
    pub fn error(&mut self, text: &str) {
        self.close_source();
        self.body += &format!("<pre class=\"error\">{}</pre>\n", escape::markup(text));
    }

    pub fn finish(mut self) -> String {
        self.close_source();
        let Report { title, body, .. } = self;
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n\
             <style>\n{STYLE}\n</style>\n</head>\n<body>\n<h1>{title}</h1>\n{body}\
             <footer>Algebroid {}</footer>\n</body>\n</html>\n",
            env!("CARGO_PKG_VERSION")
        )
    }

    fn close_source(&mut self) {
        let source = std::mem::take(&mut self.source);
        let source = source.trim_start_matches(|c: char| c == ';' || c.is_whitespace()).trim_end();
        if !source.is_empty() {
            self.body += &format!("<pre class=\"source\">{}</pre>\n", escape::markup(source));
        }
    }
}

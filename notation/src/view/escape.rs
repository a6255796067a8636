//! Keeps users' text as text in each format.

use crate::formula::{Formula, Style};

/// Also hides TeX's delimiters from MathJax, which looks for them in any HTML output.
pub(super) fn html(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '$' | '\\' => out += &format!("<span>{c}</span>"),
            _ => push_escaped(&mut out, c),
        }
    }
    out
}

/// For places that cannot hold elements: attributes, titles and SVG text.
pub(super) fn markup(text: &str) -> String {
    let mut out = String::new();
    text.chars().for_each(|c| push_escaped(&mut out, c));
    out
}

fn push_escaped(out: &mut String, c: char) {
    match c {
        '&' => *out += "&amp;",
        '<' => *out += "&lt;",
        '>' => *out += "&gt;",
        '"' => *out += "&quot;",
        _ if c.is_control() && !c.is_whitespace() => out.push('\u{fffd}'),
        _ => out.push(c),
    }
}

/// Text that TeX prints and never obeys.
pub(super) fn latex(text: &str) -> String {
    let word = |word: &str| match word.chars().all(|c| c.is_ascii_alphanumeric() || ",.:;()-'".contains(c)) {
        true => word.into(),
        false => format!("${}$", Formula::text(word).render(Style::Latex)),
    };
    text.split(char::is_whitespace).map(word).collect::<Vec<_>>().join(" ")
}

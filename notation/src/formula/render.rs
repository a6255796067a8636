//! Writing a formula in each style.

use super::{Formula, Node, Sign};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Input for this program.
    Plain,
    Unicode,
    Html,
    /// For math mode.
    Latex,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Loose,
    Sum,
    Product,
    Power,
    Atom,
}

impl Formula {
    pub fn render(&self, style: Style) -> String {
        let mut writer = Writer { style, out: String::new() };
        writer.write(self, Binding::Loose);
        writer.out
    }
}

struct Writer {
    style: Style,
    out: String,
}

impl Writer {
    /// The text for plain, Unicode, HTML and LaTeX.
    fn put(&mut self, texts: [&str; 4]) {
        self.out.push_str(texts[self.style as usize]);
    }

    fn sign(&mut self, Sign(plain, unicode, latex): Sign) {
        self.put([plain, unicode, unicode, latex]);
    }

    fn chosen<'a>(&self, formula: &'a Formula) -> &'a Node {
        match &formula.0 {
            Node::Either { plain, typeset } => self.chosen(if self.style == Style::Plain { plain } else { typeset }),
            node => node,
        }
    }

    fn write(&mut self, formula: &Formula, needed: Binding) {
        let node = self.chosen(formula);
        let binding = match node {
            Node::Infix(..) => Binding::Loose,
            Node::Sum(_) => Binding::Sum,
            Node::Product(_) | Node::Fraction(..) => Binding::Product,
            Node::Power(..) | Node::FractionalPower(..) => Binding::Power,
            Node::SquareRoot(_) if self.style != Style::Plain => Binding::Power,
            _ => Binding::Atom,
        };
        if binding < needed {
            self.put(["(", "(", "(", "\\left("]);
            self.node(node);
            self.put([")", ")", ")", "\\right)"]);
        } else {
            self.node(node);
        }
    }

    fn separated(&mut self, items: &[Formula], between: Sign, needed: Binding) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.sign(between);
            }
            self.write(item, needed);
        }
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Digits(digits) => self.out.push_str(digits),
            Node::Symbol(name) => self.symbol(name),
            Node::Words(words) => self.words(words),
            Node::Sign(sign) => self.sign(*sign),
            Node::Sum(terms) => {
                for (index, (negative, term)) in terms.iter().enumerate() {
                    match (index, negative) {
                        (0, false) => {}
                        (0, true) => self.sign(Sign("-", "−", "-")),
                        (_, false) => self.sign(super::PLUS),
                        (_, true) => self.sign(Sign(" - ", " − ", " - ")),
                    }
                    self.write(term, Binding::Product);
                }
            }
            Node::Product(factors) => self.product(factors),
            Node::Fraction(above, below) if self.style == Style::Latex => {
                self.out.push_str("\\frac{");
                self.write(above, Binding::Loose);
                self.out.push_str("}{");
                self.write(below, Binding::Loose);
                self.out.push('}');
            }
            Node::Fraction(above, below) => {
                self.write(above, Binding::Product);
                self.out.push('/');
                self.write(below, Binding::Power);
            }
            Node::Power(base, exponent) => {
                self.write(base, Binding::Atom);
                let digits = exponent.to_string();
                let raised = match self.style {
                    Style::Plain => format!("^{digits}"),
                    Style::Unicode => shifted(&digits, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"),
                    Style::Html => format!("<sup>{}</sup>", digits.replace('-', "−")),
                    Style::Latex => format!("^{{{digits}}}"),
                };
                self.out.push_str(&raised);
            }
            Node::FractionalPower(base, above, below) => {
                self.write(base, Binding::Atom);
                let (plain, typeset) = (format!("{above}/{below}"), format!("{above}/{below}").replace('-', "−"));
                let html = format!("<sup>{typeset}</sup>");
                self.put([&format!("^({plain})"), &format!("^({typeset})"), &html, &format!("^{{{plain}}}")]);
            }
            Node::SquareRoot(square) => {
                self.put(["sqrt(", "√", "√", "\\sqrt{"]);
                let bare = matches!(self.style, Style::Unicode | Style::Html);
                self.write(square, if bare { Binding::Atom } else { Binding::Loose });
                self.put([")", "", "", "}"]);
            }
            Node::Infix(sign, operands) => self.separated(operands, *sign, Binding::Sum),
            Node::Bracketed(brackets, items) => {
                self.sign(brackets.0);
                self.separated(items, Sign(", ", ", ", ", "), Binding::Loose);
                self.sign(brackets.1);
            }
            Node::Row(parts) => parts.iter().for_each(|part| self.write(part, Binding::Loose)),
            Node::Either { plain, .. } => self.write(plain, Binding::Loose),
        }
    }

    fn product(&mut self, factors: &[Formula]) {
        let is_word = |node: &Node| match node {
            Node::Power(base, _) => matches!(&base.0, Node::Symbol(name) if subscripted(name).0.chars().count() > 1),
            Node::Symbol(name) => subscripted(name).0.chars().count() > 1,
            _ => matches!(node, Node::Row(_) | Node::SquareRoot(_)),
        };
        for (index, factor) in factors.iter().enumerate() {
            let node = self.chosen(factor);
            if index > 0 {
                let before = self.chosen(&factors[index - 1]);
                match node {
                    Node::Digits(_) | Node::Fraction(..) => self.put(["*", "·", "·", " \\cdot "]),
                    _ if is_word(before) || is_word(node) && !matches!(before, Node::Digits(_)) => {
                        self.put(["*", " ", "\u{2009}", "\\,"]);
                    }
                    _ => self.put(["*", "", "", ""]),
                }
            }
            // `1/2*x` is unambiguous, and so is a stacked fraction.
            let bare = self.style == Style::Latex || self.style == Style::Plain && index == 0;
            self.write(factor, if bare { Binding::Product } else { Binding::Power });
        }
    }

    fn symbol(&mut self, name: &str) {
        let (stem, subscript) = subscripted(name);
        let text = match self.style {
            Style::Plain => name.into(),
            Style::Unicode => stem.to_string() + &shifted(subscript, "₀₁₂₃₄₅₆₇₈₉"),
            Style::Html if subscript.is_empty() => format!("<i>{}</i>", escape_html(stem)),
            Style::Html => format!("<i>{}</i><sub>{subscript}</sub>", escape_html(stem)),
            Style::Latex => {
                let letters: String = stem.chars().map(latex_letter).collect();
                let is_word = stem.chars().count() > 1 + usize::from(stem.starts_with('d'));
                let stem = if is_word { format!("\\mathit{{{letters}}}") } else { letters };
                if subscript.is_empty() { stem } else { format!("{stem}_{{{subscript}}}") }
            }
        };
        self.out.push_str(&text);
    }

    fn words(&mut self, words: &str) {
        match self.style {
            Style::Plain | Style::Unicode => self.out.push_str(words),
            Style::Html => self.out.push_str(&escape_html(words)),
            Style::Latex => self.out.push_str(&latex_words(words)),
        }
    }
}

/// `x1` and `x_1` are x with the subscript 1.
fn subscripted(name: &str) -> (&str, &str) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let subscript = &name[stem.len()..];
    (stem.strip_suffix('_').filter(|rest| !subscript.is_empty() && !rest.is_empty()).unwrap_or(stem), subscript)
}

fn shifted(digits: &str, alphabet: &str) -> String {
    digits.chars().filter_map(|c| alphabet.chars().nth(c.to_digit(10).unwrap_or(10) as usize)).collect()
}

/// `$` is escaped too, since notebooks would typeset what lies between two of them.
fn escape_html(text: &str) -> String {
    let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    escaped.replace('"', "&quot;").replace('$', "<span>$</span>").replace('\\', "<span>\\</span>")
}

fn latex_letter(c: char) -> String {
    match crate::syntax::greek_command(c) {
        Some(command) => format!("\\{command} "),
        None if c == '_' => "\\_".into(),
        None if c.is_ascii() => c.into(),
        None => format!("\\text{{{c}}}"),
    }
}

/// Special characters are written in math mode, where LaTeX and MathJax agree on them.
fn latex_words(words: &str) -> String {
    let (mut out, mut in_text) = (String::new(), false);
    for c in words.chars().filter(|c| !c.is_control()) {
        let math = match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => Some(format!("\\{c}")),
            '<' | '>' | '|' => Some(format!("{{{c}}}")),
            '\\' => Some("\\backslash ".into()),
            '^' => Some("\\hat{\\ }".into()),
            '~' => Some("{\\sim}".into()),
            '−' => Some("-".into()),
            '∞' => Some("\\infty ".into()),
            _ => crate::syntax::greek_command(c).map(|_| latex_letter(c)),
        };
        if in_text != math.is_none() {
            in_text = !in_text;
            out.push_str(if in_text { "\\text{" } else { "}" });
        }
        out.push_str(&math.unwrap_or(c.into()));
    }
    out + if in_text { "}" } else { "" }
}

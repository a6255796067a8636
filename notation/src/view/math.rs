//! A formula written out for every format, and the few signs that only views use.

use algebroid_core::Order;

use crate::formula::{Formula, Style};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Math {
    pub plain: String,
    pub unicode: String,
    pub html: String,
    pub latex: String,
}

impl Math {
    pub fn written(mut write: impl FnMut(Style) -> String) -> Math {
        let [plain, unicode, html, latex] = [Style::Plain, Style::Unicode, Style::Html, Style::Latex].map(&mut write);
        Math { plain, unicode, html, latex }
    }

    /// Not for users' text: nothing is escaped.
    pub fn sign(unicode: &str, latex: &str) -> Math {
        Math::written(|style| if style == Style::Latex { latex } else { unicode }.into())
    }

    /// A positive fraction on one line in every format, as labels in pictures have no room above or below.
    pub fn slashed(fraction: &num_rational::BigRational) -> Math {
        Math::written(|_| fraction.to_string())
    }

    pub fn symbol(name: &str) -> Math {
        Formula::symbol(name).into()
    }

    pub fn then(self, next: impl Into<Math>) -> Math {
        let next = next.into();
        Math {
            plain: self.plain + &next.plain,
            unicode: self.unicode + &next.unicode,
            html: self.html + &next.html,
            latex: self.latex + &next.latex,
        }
    }

    /// Adds indices that count from 0 as a subscript that counts from 1.
    pub fn indexed(self, indices: &[usize]) -> Math {
        let list = indices.iter().map(|index| (index + 1).to_string()).collect::<Vec<_>>().join(",");
        let plain = if indices.len() == 1 { list.clone() } else { format!("[{list}]") };
        self.then(Math {
            unicode: plain.clone(),
            plain,
            html: format!("<sub>{list}</sub>"),
            latex: format!("_{{{list}}}"),
        })
    }

    pub fn is_number(&self) -> bool {
        self.plain == "inf" || self.plain.chars().all(|c| c.is_ascii_digit() || c == '-' || c == '/')
    }
}

impl From<Formula> for Math {
    fn from(formula: Formula) -> Math {
        Math::written(|style| formula.render(style))
    }
}

impl From<i64> for Math {
    fn from(n: i64) -> Math {
        Formula::integer(n).into()
    }
}

impl From<Order> for Math {
    fn from(order: Order) -> Math {
        Formula::order(order).into()
    }
}

impl From<&[Order]> for Math {
    fn from(value: &[Order]) -> Math {
        Formula::value(value).into()
    }
}

/// Punctuation, the same in every format.
impl From<&'static str> for Math {
    fn from(punctuation: &'static str) -> Math {
        Math::sign(punctuation, punctuation)
    }
}

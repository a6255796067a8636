//! Formulas: one walk over an object, and four ways to write what it finds.

mod expression;
mod fields;
mod ideal;
mod json;
mod number;
mod printer;
mod puiseux;
mod render;
mod text;

use algebroid_core::Order;

pub use printer::Printer;
pub use render::Style;

#[derive(Clone, Debug)]
pub struct Formula(Node);

#[derive(Clone, Debug)]
enum Node {
    Digits(String),
    /// A variable, whose trailing digits are a subscript.
    Symbol(String),
    /// Upright words, written as they are.
    Words(String),
    Sign(Sign),
    /// Terms, each with whether it is subtracted.
    Sum(Vec<(bool, Formula)>),
    Product(Vec<Formula>),
    Fraction(Box<Formula>, Box<Formula>),
    Power(Box<Formula>, i64),
    /// With the numerator and the denominator of the exponent.
    FractionalPower(Box<Formula>, i64, i64),
    SquareRoot(Box<Formula>),
    Infix(Sign, Vec<Formula>),
    Bracketed(Brackets, Vec<Formula>),
    /// Parts with nothing between them.
    Row(Vec<Formula>),
    /// What is pasted back differs from what is typeset.
    Either {
        plain: Box<Formula>,
        typeset: Box<Formula>,
    },
}

/// A sign in ASCII, Unicode and LaTeX.
#[derive(Clone, Copy, Debug)]
struct Sign(&'static str, &'static str, &'static str);

#[derive(Clone, Copy, Debug)]
struct Brackets(Sign, Sign);

const ROUND: Brackets = Brackets(Sign("(", "(", "("), Sign(")", ")", ")"));
const SQUARE: Brackets = Brackets(Sign("[", "[", "["), Sign("]", "]", "]"));
const CURLY: Brackets = Brackets(Sign("{", "{", "\\{"), Sign("}", "}", "\\}"));
const ANGLE: Brackets = Brackets(Sign("<", "⟨", "\\langle "), Sign(">", "⟩", "\\rangle "));
const EQUALS: Sign = Sign(" = ", " = ", " = ");
const PLUS: Sign = Sign(" + ", " + ", " + ");
const ELLIPSIS: Sign = Sign("...", "…", "\\cdots ");

impl Formula {
    pub fn integer(n: i64) -> Formula {
        Formula::signed(n < 0, Formula::digits(n.unsigned_abs()))
    }

    pub fn order(order: Order) -> Formula {
        order.finite().map_or(Formula(Node::Sign(Sign("inf", "∞", "\\infty "))), Formula::integer)
    }

    /// For one branch, a plain integer.
    pub fn value(value: &[Order]) -> Formula {
        match value {
            [only] => Formula::order(*only),
            _ => Formula::tuple(value.iter().copied().map(Formula::order).collect()),
        }
    }

    pub fn point(point: &[i64]) -> Formula {
        Formula::value(&point.iter().copied().map(Order::Finite).collect::<Vec<_>>())
    }

    pub fn symbol(name: &str) -> Formula {
        Formula(Node::Symbol(name.into()))
    }

    /// Upright words, escaped as each style needs.
    pub fn text(words: &str) -> Formula {
        Formula(Node::Words(words.into()))
    }

    pub fn tuple(items: Vec<Formula>) -> Formula {
        Formula(Node::Bracketed(ROUND, items))
    }

    /// Homogeneous coordinates.
    pub fn ratio(items: Vec<Formula>) -> Formula {
        Formula::tuple(vec![Formula(Node::Infix(Sign(" : ", " : ", " : "), items))])
    }

    pub fn list(items: Vec<Formula>) -> Formula {
        Formula(Node::Bracketed(SQUARE, items))
    }

    pub fn call(name: &str, arguments: Vec<Formula>) -> Formula {
        Formula::row([Formula::text(name), Formula::tuple(arguments)])
    }

    pub fn equation(left: Formula, right: Formula) -> Formula {
        Formula(Node::Infix(EQUALS, vec![left, right]))
    }

    pub fn row(parts: impl Into<Vec<Formula>>) -> Formula {
        Formula(Node::Row(parts.into()))
    }

    fn digits(n: impl ToString) -> Formula {
        Formula(Node::Digits(n.to_string()))
    }

    fn either(plain: Formula, typeset: Formula) -> Formula {
        Formula(Node::Either { plain: plain.into(), typeset: typeset.into() })
    }

    fn signed(negative: bool, magnitude: Formula) -> Formula {
        if negative { Formula(Node::Sum(vec![(true, magnitude)])) } else { magnitude }
    }

    /// Sums among the terms lose their brackets.
    pub fn sum(terms: impl IntoIterator<Item = Formula>) -> Formula {
        let mut flat = Vec::new();
        for term in terms {
            match term.0 {
                Node::Sum(inner) => flat.extend(inner),
                _ => flat.push((false, term)),
            }
        }
        match flat.as_slice() {
            [] => Formula::digits(0),
            [(false, _)] => flat.remove(0).1,
            _ => Formula(Node::Sum(flat)),
        }
    }

    /// Signs move to the front, and factors 1 are left out.
    pub fn product(factors: impl IntoIterator<Item = Formula>) -> Formula {
        let (mut negative, mut flat) = (false, Vec::new());
        for factor in factors {
            let (minus, factor) = factor.unsigned();
            negative ^= minus;
            match factor.0 {
                Node::Digits(ref digits) if digits == "1" => {}
                Node::Product(inner) => flat.extend(inner),
                _ => flat.push(factor),
            }
        }
        let whole =
            if flat.len() > 1 { Formula(Node::Product(flat)) } else { flat.pop().unwrap_or(Formula::digits(1)) };
        Formula::signed(negative, whole)
    }

    fn fraction(above: Formula, below: Formula) -> Formula {
        if matches!(&below.0, Node::Digits(digits) if digits == "1") {
            return above;
        }
        let (negative, above) = above.unsigned();
        Formula::signed(negative, Formula(Node::Fraction(above.into(), below.into())))
    }

    pub fn power(self, exponent: i64) -> Formula {
        match exponent {
            0 => Formula::digits(1),
            1 => self,
            _ => Formula(Node::Power(self.into(), exponent)),
        }
    }

    fn unsigned(self) -> (bool, Formula) {
        match self.0 {
            Node::Sum(mut terms) if terms.len() == 1 => terms.remove(0),
            _ => (false, self),
        }
    }
}

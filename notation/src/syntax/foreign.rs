//! The ring declarations of Singular, Sage, OSCAR, Magma and Macaulay2, and the lines that take their place here.

use super::parser::syntax;
use super::{Span, TokenKind, tokenize};
use crate::diagnostic::{Diagnostic, quoted};

/// No declaration that a person wrote is longer, in bytes.
const LONGEST: usize = 2_000;
/// A range of variables such as `x_1..x_9` is written out up to this length.
const MOST_VARIABLES: u32 = 100;
/// A prime power that fits a word is nearly always one of a prime below this.
const TRIAL_BOUND: u64 = 1 << 16;

const RINGS: [&str; 8] = [
    "PolynomialRing",
    "polynomial_ring",
    "PowerSeriesRing",
    "LocalPolynomialRing",
    "PolynomialAlgebra",
    "AffineSpace",
    "AffinePlane",
    "ProjectiveSpace",
];
const INFINITE_FIELDS: [&str; 7] = ["QQ", "QQbar", "CC", "RR", "Rationals", "RationalField", "ComplexField"];
const FINITE_FIELDS: [&str; 4] = ["GF", "FiniteField", "GaloisField", "ZZ"];

#[derive(Default)]
struct Ring {
    /// None if the field has a name that says nothing of it.
    size: Option<u64>,
    parameters: Vec<String>,
    variables: Vec<String>,
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    Some(text.split_once(open)?.1.rsplit_once(close)?.0)
}

/// `x..z`, `x_1..x_3` and `x(1..3)`, written out.
fn range(from: &str, to: &str) -> Option<Vec<String>> {
    let stem = from.trim_end_matches(|c: char| c.is_ascii_digit());
    if let (Ok(first), Ok(last)) = (from[stem.len()..].parse::<u32>(), to.trim_start_matches(stem).parse::<u32>()) {
        return Some((first..=last).take(MOST_VARIABLES as usize).map(|k| format!("{stem}{k}")).collect());
    }
    Some((from.parse::<char>().ok()?..=to.parse().ok()?).take(MOST_VARIABLES as usize).map(String::from).collect())
}

/// The names in a list, without options such as `MonomialOrder => Lex`.
fn variables(list: &str) -> Vec<String> {
    let mut names = Vec::new();
    for entry in list.split(',').take_while(|entry| !entry.contains('=')) {
        let entry = entry.replace(['(', ')'], "");
        match entry.split_once("..") {
            Some((from, to)) => names.extend(range(from.trim(), to.trim()).unwrap_or_default()),
            None => names.extend(words(&entry).map(String::from)),
        }
    }
    names.retain(|name| tokenize(name).iter().all(|token| token.kind == TokenKind::Name));
    names
}

/// 0 for an infinite field.
fn field_size(text: &str) -> Option<u64> {
    let mut rest = words(text).skip_while(|word| !INFINITE_FIELDS.contains(word) && !FINITE_FIELDS.contains(word));
    let is_finite = FINITE_FIELDS.contains(&rest.next()?);
    if is_finite { rest.next()?.parse().ok() } else { Some(0) }
}

/// `ring r = (0, a), (x, y), ds`
fn singular(text: &str) -> Option<Ring> {
    let (head, body) = text.split_once('=')?;
    words(head).next().filter(|word| *word == "ring" && words(head).count() == 2)?;
    let mut depth = 0;
    let mut parts = body.split(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ',' && depth == 0
    });
    let (field, names) = (parts.next()?, parts.next()?);
    let size = words(field).next()?.parse().unwrap_or(0);
    let parameters = field.split_once(',').filter(|_| !field.contains("complex")).map(|(_, rest)| variables(rest));
    Some(Ring { size: Some(size), parameters: parameters.unwrap_or_default(), variables: variables(names) })
}

/// `R.<x, y> = PolynomialRing(QQ)`, `R<x, y> := PolynomialRing(GF(7), 2)`, `R = ZZ/7[x, y]` and their kin.
fn other(text: &str) -> Option<Ring> {
    let (head, body) = text.split_once('=').filter(|(head, _)| !head.contains('[')).unwrap_or(("", text));
    let first = words(body).next()?;
    let is_named = RINGS.contains(&first);
    let is_bracketed = body.contains('[') && (INFINITE_FIELDS.contains(&first) || FINITE_FIELDS.contains(&first));
    let declared = between(head, '<', '>');
    if !(is_named || is_bracketed || declared.is_some() && body.contains('[')) {
        return None;
    }
    let quoted = || between(body, '\'', '\'').or_else(|| between(body, '"', '"'));
    let names = declared.or_else(|| between(head, '(', ')')).or_else(quoted).or_else(|| between(body, '[', ']'));
    Some(Ring { size: field_size(body), parameters: Vec::new(), variables: names.map(variables).unwrap_or_default() })
}

impl Ring {
    fn lines(&self) -> Vec<String> {
        // Results are about the algebraic closure, so the prime field serves for its extensions.
        let prime = |size: u64| (2..TRIAL_BOUND).find(|divisor| size.is_multiple_of(*divisor)).unwrap_or(size);
        let field =
            self.size.map(|size| if size == 0 { "field QQ".into() } else { format!("field GF({})", prime(size)) });
        let declare = |keyword: &str, names: &[String]| {
            let names: Vec<&str> = names.iter().map(String::as_str).filter(|name| *name != "t").collect();
            (!names.is_empty()).then(|| format!("{keyword} {}", names.join(", ")))
        };
        [field, declare("param", &self.parameters), declare("coords", &self.variables)].into_iter().flatten().collect()
    }
}

/// The error for a statement that has failed, if it declares a ring as another system does.
pub(crate) fn foreign_ring(text: &str, span: Span) -> Option<Diagnostic> {
    let ring = (text.len() <= LONGEST).then(|| singular(text).or_else(|| other(text)))??;
    let (error, lines) = (syntax(span, "no ring is declared here"), ring.lines());
    if lines.is_empty() {
        return Some(error.with_help("leave this line out").with_fix("Remove the declaration", span, ""));
    }
    let listed: Vec<String> = lines.iter().map(|line| format!("`{line}`")).collect();
    let has_t = ring.variables.iter().chain(&ring.parameters).any(|name| name == "t");
    let remark = if has_t { "; `t` is always the variable of parametrizations" } else { "" };
    let error = error.with_help(format!("write {} instead{remark}", listed.join(" and ")));
    Some(error.with_fix(format!("Write {}", quoted(&lines.join("; "))), span, lines.join("\n")))
}

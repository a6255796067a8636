//! Writes the tree of a call as one expression of the notation, which then means what it means in a program.
//!
//! Data never enters the text: a string or an object is bound to a name, and the name is written. Names are checked to
//! be names, and a piece of notation to end where it should.
//!
//! | tree | stands for |
//! |---|---|
//! | `3`, `true`, `["integer", hex]`, `["inf"]`, `["residue", hex, p]` | a constant |
//! | `["string", s]`, `["object", place]` | data |
//! | `["notation", s]` | one or several arguments, as a user wrote them |
//! | `["symbol", name]`, `["letter"]` | a variable of another system, and the unknown of `root` |
//! | `["tuple", …]`, `["list", …]`, `["group", e]`, `["field", e, name]` | what the notation calls so |
//! | `["call", name or tree, …]`, `["=", name or tree, e]` | a call, and one of its named arguments or equations |
//! | `["+", …]`, `["^", a, b]`, `["in", a, b]`, `["negated", e]` and so on | an operation |

use std::collections::BTreeSet;

use algebroid_core::{Expression, Number, Variable};
use num_bigint::BigInt;
use serde_json::Value as Json;

use super::held::Held;
use super::wire::{items, malformed, refusal, text};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::object::{Coordinates, Evaluated, Object};
use crate::span::Span;
use crate::syntax::{TokenKind, canonical, parse, tokenize};

/// How tightly a piece of text holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Argument,
    Comparison,
    Sum,
    Product,
    Power,
    Atom,
}

/// With the text that it lies in, which is empty if it has no place.
pub(super) struct Refused(pub Box<Diagnostic>, pub String);

impl From<Diagnostic> for Refused {
    fn from(error: Diagnostic) -> Refused {
        Refused(error.into(), String::new())
    }
}

pub(super) struct Writer<'a> {
    objects: &'a [Held],
    pub text: String,
    /// The names that stand for data.
    pub bindings: Vec<(String, Evaluated)>,
    pub used: Vec<&'a Held>,
    pub symbols: BTreeSet<String>,
}

/// The text, if it is one name and nothing else.
pub(super) fn name(json: &Json) -> Result<&str, Diagnostic> {
    let name = text(json)?;
    let is_name = match tokenize(name)[..] {
        [token] if token.span.range() == (0..name.len()) => match token.kind {
            TokenKind::Keyword(keyword) => keyword.starts_statement(),
            kind => kind == TokenKind::Name,
        },
        _ => false,
    };
    if is_name { Ok(name) } else { Err(refusal(Code::Syntax, format!("{} cannot be a name", quoted(name)))) }
}

fn integer(json: &Json) -> Result<BigInt, Diagnostic> {
    BigInt::parse_bytes(text(json)?.as_bytes(), 16).ok_or_else(malformed)
}

impl<'a> Writer<'a> {
    pub fn new(objects: &'a [Held], start: &str) -> Self {
        Writer { objects, text: start.into(), bindings: Vec::new(), used: Vec::new(), symbols: BTreeSet::new() }
    }

    pub fn argument(&mut self, tree: &Json) -> Result<(), Refused> {
        self.write(tree, Level::Argument)
    }

    /// Writes the tree, in brackets if it holds together less tightly than `needed`.
    fn write(&mut self, tree: &Json, needed: Level) -> Result<(), Refused> {
        let start = self.text.len();
        if self.bare(tree)? < needed {
            self.text.insert(start, '(');
            self.text.push(')');
        }
        Ok(())
    }

    fn bare(&mut self, tree: &Json) -> Result<Level, Refused> {
        if tree.is_i64() || tree.is_boolean() {
            return Ok(self.constant(&tree.to_string()));
        }
        let (tag, parts) = items(tree)?.split_first().ok_or_else(malformed)?;
        match (text(tag)?, parts) {
            ("integer", [digits]) => return Ok(self.constant(&integer(digits)?.to_string())),
            ("inf", []) => self.text += "inf",
            ("residue", [digits, p]) => {
                let residue = p.as_u64().and_then(|p| Number::from(integer(digits).ok()?).modulo(p).ok());
                self.data("residue", Object::Number(residue.ok_or_else(not_a_prime)?));
            }
            ("string", [string]) => self.data("string", Object::Text(text(string)?.into())),
            ("object", [place]) => {
                let held = place.as_u64().and_then(|place| self.objects.get(place as usize)).ok_or_else(malformed)?;
                self.used.push(held);
                self.bind(held.value.object.type_name(), held.value.clone());
            }
            ("notation", [source]) => return self.notation(text(source)?).map(|()| Level::Argument),
            ("symbol", [symbol]) => self.symbol(name(symbol)?)?,
            ("letter", []) => self.data("letter", Expression::from(Variable::Parameter("_".into())).into()),
            // The value of one branch comes back as it left, and is again an integer too.
            ("tuple", [Json::Number(n)]) if n.is_i64() => self.data("value", Object::point(n.as_i64())),
            ("tuple", [only]) => self.enclosed("(", std::slice::from_ref(only), ",)")?,
            ("tuple" | "group", [_, ..]) => self.enclosed("(", parts, ")")?,
            ("tuple" | "list", _) => self.enclosed("[", parts, "]")?,
            ("field", [record, field]) => {
                self.write(record, Level::Atom)?;
                self.text += ".";
                self.text += name(field)?;
            }
            ("call", [callee, arguments @ ..]) => {
                self.name_or_tree(callee)?;
                self.enclosed("(", arguments, ")")?;
            }
            ("=", [left, right]) => {
                self.name_or_tree(left)?;
                self.text += " = ";
                return self.write(right, Level::Comparison).map(|()| Level::Argument);
            }
            ("negated", [operand]) => {
                self.text += "-";
                return self.write(operand, Level::Power).map(|()| Level::Sum);
            }
            (operator, [first, rest @ ..]) => return self.operation(operator, first, rest),
            _ => return Err(malformed().into()),
        }
        Ok(Level::Atom)
    }

    fn constant(&mut self, written: &str) -> Level {
        self.text += written;
        if written.starts_with('-') { Level::Sum } else { Level::Atom }
    }

    fn operation(&mut self, operator: &str, first: &Json, rest: &[Json]) -> Result<Level, Refused> {
        let (level, left, right) = match operator {
            "==" | "<" | "<=" | ">" | ">=" | "in" => (Level::Comparison, Level::Sum, Level::Sum),
            "+" | "-" => (Level::Sum, Level::Sum, Level::Product),
            "*" | "/" => (Level::Product, Level::Product, Level::Power),
            "^" => (Level::Power, Level::Atom, Level::Atom),
            _ => return Err(malformed().into()),
        };
        self.write(first, left)?;
        for operand in rest {
            let space = if level <= Level::Sum { " " } else { "" };
            self.text.extend([space, operator, space]);
            self.write(operand, right)?;
        }
        Ok(level)
    }

    fn enclosed(&mut self, open: &str, parts: &[Json], close: &str) -> Result<(), Refused> {
        self.text += open;
        for (index, part) in parts.iter().enumerate() {
            self.text += if index > 0 { ", " } else { "" };
            self.argument(part)?;
        }
        self.text += close;
        Ok(())
    }

    fn name_or_tree(&mut self, json: &Json) -> Result<(), Refused> {
        if json.is_string() {
            self.text += name(json)?;
            return Ok(());
        }
        self.write(json, Level::Comparison)
    }

    /// Names that begin with `_` are kept for data.
    fn symbol(&mut self, symbol: &str) -> Result<(), Diagnostic> {
        if symbol.starts_with('_') {
            return Err(refusal(Code::Syntax, format!("{} cannot be the name of a variable", quoted(symbol))));
        }
        self.text += symbol;
        if !self.symbols.contains(&*canonical(symbol)) {
            self.symbols.insert(canonical(symbol).into());
        }
        Ok(())
    }

    fn data(&mut self, kind: &str, object: Object) {
        self.bind(kind, Evaluated::exact(object, &Coordinates::DEFAULT));
    }

    /// The name says what it stands for, since it is seen in errors.
    fn bind(&mut self, kind: &str, value: Evaluated) {
        let kind = kind.replace(|c: char| !c.is_ascii_alphabetic(), "_");
        let name = format!("_{kind}{}", self.bindings.len() + 1);
        self.text += &name;
        self.bindings.push((name, value));
    }

    /// Its brackets must match and its comments are left out, so that it cannot reach into what follows.
    fn notation(&mut self, source: &str) -> Result<(), Refused> {
        if is_plainly_one_piece(source) {
            self.text += source;
            return Ok(());
        }
        let (mut open, mut copied, mut is_empty, mut has_lines) = (Vec::new(), 0, true, false);
        for token in tokenize(source) {
            match token.kind {
                TokenKind::Open(bracket) => open.push(bracket),
                TokenKind::Close(bracket) if open.pop() == Some(bracket) => {}
                TokenKind::Close(_) | TokenKind::Semicolon | TokenKind::Invalid => return Err(no_argument(source)),
                TokenKind::Comment | TokenKind::Newline => {
                    self.text.extend([&source[copied..token.span.start], " "]);
                    copied = token.span.end;
                    has_lines |= token.kind == TokenKind::Newline && open.is_empty();
                    continue;
                }
                _ => {}
            }
            is_empty = false;
        }
        self.text += &source[copied..];
        let is_program = has_lines && parse(source).statements.len() > 1;
        if open.is_empty() && !is_empty && !is_program { Ok(()) } else { Err(no_argument(source)) }
    }
}

/// The usual case, which a sweep should not pay a second pass of the lexer for: no strings, no comments, one line.
fn is_plainly_one_piece(source: &str) -> bool {
    let depth = source.bytes().try_fold(0_usize, |depth, byte| match byte {
        b'(' => Some(depth + 1),
        b')' => depth.checked_sub(1),
        _ => (byte.is_ascii_alphanumeric() || b" +-*/^,=_".contains(&byte)).then_some(depth),
    });
    depth == Some(0) && !source.contains("//") && !source.trim().is_empty()
}

fn not_a_prime() -> Diagnostic {
    refusal(Code::WrongType, "the characteristic must be a prime below 2^63".into())
}

fn no_argument(source: &str) -> Refused {
    let error = parse(source).errors().next().cloned().unwrap_or_else(|| {
        Diagnostic::error(Code::Syntax, Span::new(0, source.len()), "expected one expression")
            .with_help("`run` takes a whole program")
    });
    Refused(error.into(), source.into())
}

//! The syntax tree.

use std::sync::Arc;

use num_rational::BigRational;

use crate::diagnostic::Diagnostic;
use crate::span::Span;

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub statements: Vec<Statement>,
    pub comments: Vec<Span>,
}

impl Program {
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.statements.iter().filter_map(|statement| match &statement.kind {
            StatementKind::Broken { error, .. } => Some(error),
            _ => None,
        })
    }
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
    /// The source under `span`.
    pub text: Arc<str>,
}

impl Statement {
    /// The source under a span inside this statement.
    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start - self.span.start..span.end - self.span.start]
    }

    pub fn expression(&self) -> Option<&Expr> {
        use StatementKind::*;
        match &self.kind {
            Show(e) | Bind { value: e, .. } | Define { body: e, .. } | Use(e) | Assert(e) | Field(Some(e)) => Some(e),
            _ => None,
        }
    }
}

/// A name as it was written; [`canonical`](super::canonical) gives the spelling under which it is bound.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: Arc<str>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Show(Expr),
    Bind { name: Name, value: Expr },
    Define { name: Name, parameters: Vec<Name>, body: Expr },
    Use(Expr),
    Assert(Expr),
    Coords(Vec<Name>),
    Field(Option<Expr>),
    Param(Vec<Name>),
    Arithmetic { modular: bool },
    Broken { error: Diagnostic, binds: Option<Name> },
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Number(BigRational),
    Infinity,
    Bool(bool),
    Text(Arc<str>),
    Name(Arc<str>, Meaning),
    /// `(e)`, `{e}` or `+e`.
    Group(Box<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Operators of one precedence, kept flat so that a long sum is not a deep tree.
    Chain(Box<Expr>, Vec<Link>),
    Power {
        base: Box<Expr>,
        operator: Span,
        exponent: Box<Expr>,
    },
    Range(Box<Expr>, Box<Expr>),
    Tuple(Vec<Expr>),
    /// `(a : b : c)`, a point of the projective plane.
    Ratio(Vec<Expr>),
    List(Vec<Expr>),
    /// `if a then b else c`.
    If(Box<[Expr; 3]>),
    Comprehension {
        item: Box<Expr>,
        clauses: Vec<Clause>,
    },
    Call {
        callee: Name,
        meaning: Meaning,
        open: Span,
        arguments: Vec<Expr>,
    },
    /// An argument `a = b`: a named argument, a substitution or an equation.
    Equation(Box<Expr>, Box<Expr>),
    Index(Box<Expr>, Box<Expr>),
    Field(Box<Expr>, Name),
}

#[derive(Clone, Debug)]
pub struct Link {
    pub operator: Operator,
    /// Of the operator; empty for a juxtaposition.
    pub span: Span,
    pub operand: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Juxtapose,
    Divide,
    Remainder,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    In,
    NotIn,
    And,
    Or,
}

impl Operator {
    pub fn is_additive(self) -> bool {
        matches!(self, Operator::Add | Operator::Subtract)
    }

    pub fn is_multiplicative(self) -> bool {
        matches!(self, Operator::Multiply | Operator::Juxtapose | Operator::Divide | Operator::Remainder)
    }

    pub fn is_logical(self) -> bool {
        matches!(self, Operator::And | Operator::Or)
    }

    pub fn is_comparison(self) -> bool {
        !(self.is_additive() || self.is_multiplicative() || self.is_logical())
    }
}

#[derive(Clone, Debug)]
pub enum Clause {
    /// Several names unpack a tuple.
    For {
        names: Vec<Name>,
        list: Expr,
    },
    If(Expr),
}

impl Clause {
    pub fn expression(&self) -> &Expr {
        let (Clause::For { list: e, .. } | Clause::If(e)) = self;
        e
    }
}

/// What a name stands for. The parser leaves it `Unresolved`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Unresolved,
    Unknown,
    /// A bound value, a user's function or a `param`.
    Binding,
    /// A `for` variable or a function's parameter, declared at this span.
    Local(Span),
    Coordinate(usize),
    Differential(usize),
    T,
    Builtin,
    /// The name of a named argument.
    Label,
    /// The `a` of `root(a^3 - 2)`.
    Indeterminate,
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Expr {
        Expr { kind, span }
    }

    /// In source order.
    pub fn children(&self) -> Vec<&Expr> {
        use ExprKind::*;
        match &self.kind {
            Number(_) | Infinity | Bool(_) | Text(_) | Name(..) => Vec::new(),
            Group(e) | Negate(e) | Not(e) | Field(e, _) => vec![e],
            Chain(first, links) => [&**first].into_iter().chain(links.iter().map(|link| &link.operand)).collect(),
            Power { base: a, exponent: b, .. } | Range(a, b) | Equation(a, b) | Index(a, b) => vec![a, b],
            If(parts) => parts.iter().collect(),
            Tuple(items) | Ratio(items) | List(items) | Call { arguments: items, .. } => items.iter().collect(),
            Comprehension { item, clauses } => {
                [&**item].into_iter().chain(clauses.iter().map(Clause::expression)).collect()
            }
        }
    }

    /// This expression and all inside it, parents first, in source order.
    pub fn descendants(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().into_iter().rev());
            Some(next)
        })
    }
}

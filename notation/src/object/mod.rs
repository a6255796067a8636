//! What expressions evaluate to. A *value* is always the mathematical one: an order for each branch.

mod branch_variables;
mod collections;
mod convert;
mod evaluated;
mod function;

use std::collections::HashSet;
use std::sync::Arc;

use algebroid_core::{
    AlgebraicExpansion, Curve, Decomposition, Expression, Ideal, IntegerSeries, NewtonPolygon, Number, Order,
    PuiseuxSeries, RealLocus, Reduction, ResolutionGraph, Shape, Steps, Unsolved, Value, ValueSet, Variable,
};

pub(crate) use branch_variables::{branch_variable, branch_variables, in_one_t, is_t, subscript};
pub use collections::{Diagram, List, Record, Role, Table};
pub(crate) use convert::polynomial_in_t;
pub use evaluated::{Coordinates, Evaluated};
pub use function::{Builtin, Closure};

/// Cheap to clone.
#[derive(Clone, Debug)]
pub enum Object {
    Bool(bool),
    Integer(i64),
    /// Any constant that is not an `Integer`.
    Number(Number),
    Infinity,
    Text(Arc<str>),
    Value(Arc<[Order]>),
    Tuple(List),
    List(List),
    Record(Record),
    Table(Arc<Table>),
    /// A polynomial, quotient, form or element that is not a constant.
    Expression(Expression),
    Curve(Curve),
    /// A curve whose branches are not found yet. Only a binding, `tjurina` and `milnor` ever meet it.
    Unsolved(Unsolved),
    Ideal(Ideal),
    ValueSet(ValueSet),
    Series(Arc<AlgebraicExpansion>),
    Puiseux(Arc<PuiseuxSeries>),
    IntegerSeries(Arc<IntegerSeries>),
    ResolutionGraph(Arc<ResolutionGraph>),
    NewtonPolygon(Arc<NewtonPolygon>),
    Decomposition(Arc<(Value, Decomposition)>),
    /// It can be used as its remainder.
    Reduction(Ideal, Arc<Reduction>),
    Steps(Ideal, Arc<Steps>),
    /// The real points of a plane curve, inside a plot.
    Locus(Arc<RealLocus>),
    /// Of a value set, a spectrum, or what [`Object::is_drawn`].
    Plot(Arc<Object>),
    /// Source text, shown as it is.
    Latex(Arc<str>),
    Function(Arc<Closure>),
    Builtin(&'static Builtin),
}

impl Object {
    /// With the branches found, if it is a curve without them.
    pub(crate) fn solved(self, budget: &algebroid_core::Budget) -> algebroid_core::Result<Object> {
        match self {
            Object::Unsolved(unsolved) => unsolved.curve(budget).map(Object::Curve),
            other => Ok(other),
        }
    }

    pub fn type_name(&self) -> &'static str {
        match self {
            Object::Bool(_) => "boolean",
            Object::Integer(_) => "integer",
            Object::Number(number) => match number.to_rational() {
                None => "algebraic number",
                Some(_) if number.characteristic() > 0 => "residue",
                Some(q) if q.is_integer() => "integer",
                Some(_) => "rational",
            },
            Object::Infinity => "infinity",
            Object::Text(_) => "string",
            Object::Value(_) => "value",
            Object::Tuple(_) => "tuple",
            Object::List(_) => "list",
            Object::Record(_) => "record",
            Object::Table(_) => "table",
            Object::Expression(e) if e.variables().iter().any(|v| matches!(v, Variable::Differential(_))) => "form",
            Object::Expression(e) if e.branch_count().is_some() => "element",
            Object::Expression(e) if divides(e) => "quotient",
            Object::Expression(_) => "polynomial",
            Object::Curve(_) | Object::Unsolved(_) => "curve",
            Object::Ideal(_) => "ideal",
            Object::ValueSet(_) => "value set",
            Object::Series(_) => "series",
            Object::Puiseux(_) => "Puiseux series",
            Object::Locus(_) => "real curve",
            Object::IntegerSeries(_) => "integer series",
            Object::ResolutionGraph(_) => "resolution graph",
            Object::NewtonPolygon(_) => "Newton polygon",
            Object::Decomposition(_) => "decomposition",
            Object::Reduction(..) => "reduction",
            Object::Steps(..) => "computation",
            Object::Plot(_) => "plot",
            Object::Latex(_) => "LaTeX text",
            Object::Function(_) | Object::Builtin(_) => "function",
        }
    }

    /// The type with its article, for messages.
    pub(crate) fn described(&self) -> String {
        match self.type_name() {
            "infinity" => "`inf`".into(),
            name if name.starts_with(['a', 'e', 'i', 'o', 'u']) => format!("an {name}"),
            name => format!("a {name}"),
        }
    }

    /// How many entries it has when written out, and how deeply they nest.
    pub(crate) fn extent(&self) -> Extent {
        match self {
            Object::Tuple(list) | Object::List(list) => list.extent(),
            Object::Record(record) => Extent::around(record.fields().iter().map(|field| &field.1)),
            Object::Table(table) => Extent::around(table.rows.iter().flatten()),
            Object::Function(closure) => Extent { entries: 1, depth: closure.depth },
            _ => Extent { entries: 1, depth: 0 },
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub entries: usize,
    pub depth: usize,
}

impl Extent {
    fn around<'a>(items: impl Iterator<Item = &'a Object>) -> Extent {
        let sum = items.map(Object::extent).fold(Extent { entries: 0, depth: 0 }, |sum, item| Extent {
            entries: sum.entries.saturating_add(item.entries),
            depth: sum.depth.max(item.depth),
        });
        Extent { entries: sum.entries.max(1), depth: sum.depth + 1 }
    }
}

/// Whether it is written with a division. Shared parts are looked at once.
pub(crate) fn divides(expression: &Expression) -> bool {
    let (mut pending, mut seen) = (vec![expression], HashSet::new());
    while let Some(part) = pending.pop() {
        match part.shape() {
            shape if !seen.insert(std::ptr::from_ref(shape)) => {}
            Shape::Sum(terms) => pending.extend(terms),
            Shape::Product(factors) if factors.iter().any(|factor| factor.1 < 0) => return true,
            Shape::Product(factors) => pending.extend(factors.iter().map(|factor| &factor.0)),
            _ => {}
        }
    }
    false
}

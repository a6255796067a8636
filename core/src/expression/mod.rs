//! Polynomials, quotients, forms and elements as they were written. Only the elements that were found on a curve
//! belong to one.

mod arithmetic;
mod calculus;
mod cancel;
mod expand;
mod height;
mod place;
mod polynomial;

use std::sync::Arc;

pub use expand::Fraction;
pub(crate) use place::{BranchId, Definition, Place};
pub use polynomial::Polynomial;

use foldhash::HashMap;

use crate::algebra::number::{Domain, widened};
use crate::{Budget, Limit, Number, Result, Undefined};

/// A letter of an expression.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Variable {
    /// A parameter of a family.
    Parameter(Arc<str>),
    /// A coordinate of the ambient space.
    Coordinate(usize),
    /// The variable of parametrizations and elements.
    T,
    /// The differential of a coordinate.
    Differential(usize),
}

impl Variable {
    /// The first coordinates.
    pub(crate) fn coordinates(count: usize) -> Vec<Variable> {
        (0..count).map(Variable::Coordinate).collect()
    }
}

/// The outermost operation of an expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Shape {
    /// A sum of monomials.
    Polynomial(Polynomial),
    /// A sum with a term that is not multiplied out.
    Sum(Vec<Expression>),
    /// Powers of factors, in the written order.
    Product(Vec<(Expression, i64)>),
    /// An element of the total ring of fractions: a function of t for each branch.
    Element(Vec<Expression>),
    /// An infinite series: `head`, plus higher-order terms that make it vanish on the marked branches and
    /// leave it as it is on the others. The marks are those of the curve that it was found on.
    Series { head: Expression, vanishes: Vec<bool> },
}

/// A polynomial, quotient, form or element, with products and powers left as written. Clones share their parts.
#[derive(Clone, Debug)]
pub struct Expression(Arc<Node>);

#[derive(Debug)]
struct Node {
    shape: Shape,
    variables: Vec<Variable>,
    form_degree: i64,
    branch_count: Option<usize>,
    /// The branches that the entries of an element or a series belong to, if it was found on a curve.
    home: Option<Arc<[BranchId]>>,
    depth: usize,
}

impl Expression {
    pub(crate) fn new(shape: Shape) -> Result<Expression> {
        Expression::with_home(shape, None)
    }

    fn with_home(shape: Shape, home: Option<Arc<[BranchId]>>) -> Result<Expression> {
        let mut node = Node { shape, variables: Vec::new(), form_degree: 0, branch_count: None, home, depth: 0 };
        let mut counts = Vec::new();
        for part in node.shape.parts() {
            node.variables.extend_from_slice(part.variables());
            counts.extend(part.branch_count());
            node.depth = node.depth.max(part.0.depth + 1);
        }
        match &node.shape {
            Shape::Polynomial(polynomial) => return Ok(polynomial.clone().into()),
            Shape::Sum(terms) => node.form_degree = terms.first().map_or(0, Expression::form_degree),
            Shape::Product(factors) => {
                let degree: i128 =
                    factors.iter().map(|(base, n)| i128::from(base.form_degree()) * i128::from(*n)).sum();
                Limit::Degree.check(degree)?;
                node.form_degree = degree as i64;
            }
            Shape::Element(entries) => {
                node.variables.retain(|variable| *variable != Variable::T);
                counts.push(entries.len());
            }
            Shape::Series { head, vanishes } => {
                node.form_degree = head.form_degree();
                counts.push(vanishes.len());
            }
        }
        if let Some(&found) = counts.iter().find(|count| **count != counts[0]) {
            return Err(Undefined::BranchCount { expected: counts[0], found }.into());
        }
        Limit::Depth.check(node.depth)?;
        node.branch_count = counts.first().copied();
        node.variables.sort();
        node.variables.dedup();
        Ok(Expression(Arc::new(node)))
    }

    /// The element with these functions of t on the branches.
    pub fn element(series: Vec<Expression>) -> Result<Expression> {
        series.iter().try_for_each(|entry| entry.require_only(|variable| *variable == Variable::T))?;
        Expression::new(Shape::Element(series))
    }

    /// Fails unless it is made of parameters and allowed variables, with no element in it.
    pub(crate) fn require_only(&self, allowed: impl Fn(&Variable) -> bool) -> Result<()> {
        match self.variables().iter().find(|variable| !matches!(variable, Variable::Parameter(_)) && !allowed(variable))
        {
            Some(variable) => Err(Undefined::UnexpectedVariable(variable.clone()).into()),
            None if self.branch_count().is_some() => Err(crate::Unsupported::NotPolynomial.into()),
            None => Ok(()),
        }
    }

    /// Its outermost operation.
    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// Its variables, sorted. The t inside an element is not among them.
    pub fn variables(&self) -> &[Variable] {
        &self.0.variables
    }

    /// 0 for a function, 1 for a differential form.
    pub fn form_degree(&self) -> i64 {
        self.0.form_degree
    }

    /// The number of entries of the elements in it, if it holds any.
    pub fn branch_count(&self) -> Option<usize> {
        self.0.branch_count
    }

    /// The constant that it is written as.
    pub fn as_number(&self) -> Option<Number> {
        match self.shape() {
            Shape::Polynomial(polynomial) => polynomial.as_number(),
            _ => None,
        }
    }

    /// Whether it is written as 0.
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.shape(), Shape::Polynomial(polynomial) if polynomial.is_empty())
    }

    /// A field that holds its constants and `field`.
    pub(crate) fn constants_over(&self, field: &Domain, budget: &Budget) -> Result<Domain> {
        let mut fields = Vec::new();
        self.for_each_number(&mut |number| {
            if number.field != Domain::Rationals && !fields.contains(&number.field) {
                fields.push(number.field.clone());
            }
        });
        fields.iter().try_fold(field.clone(), |field, other| widened(&field, other, budget))
    }

    /// Calls `visit` on every coefficient, once for each shared part.
    pub(crate) fn for_each_number(&self, visit: &mut dyn FnMut(&Number)) {
        for part in self.distinct_parts(|_| true) {
            if let Shape::Polynomial(polynomial) = part.shape() {
                polynomial.terms().for_each(|(_, coefficient)| visit(coefficient));
            }
        }
    }

    /// Itself and its parts at any depth, as far as `enter` allows. A shared part that has parts comes once.
    fn distinct_parts(&self, enter: impl Fn(&Expression) -> bool) -> Vec<&Expression> {
        let (mut pending, mut seen, mut found) = (vec![self], Memo::default(), Vec::new());
        while let Some(expression) = pending.pop() {
            if !enter(expression) || seen.get(expression).is_some() {
                continue;
            }
            found.push(expression);
            if !matches!(expression.shape(), Shape::Polynomial(_)) {
                seen.keep(expression, &());
                pending.extend(expression.shape().parts());
            }
        }
        found
    }
}

impl Shape {
    fn parts(&self) -> Vec<&Expression> {
        match self {
            Shape::Polynomial(_) => Vec::new(),
            Shape::Sum(parts) | Shape::Element(parts) => parts.iter().collect(),
            Shape::Product(factors) => factors.iter().map(|factor| &factor.0).collect(),
            Shape::Series { head, .. } => vec![head],
        }
    }
}

/// What a walk found for the shared parts of an expression. Without it, n statements could cost 2^n steps.
pub(crate) struct Memo<T>(HashMap<*const Node, (Expression, T)>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo(HashMap::default())
    }
}

impl<T: Clone> Memo<T> {
    pub(crate) fn get(&self, expression: &Expression) -> Option<T> {
        self.0.get(&Arc::as_ptr(&expression.0)).map(|entry| entry.1.clone())
    }

    pub(crate) fn keep(&mut self, expression: &Expression, found: &T) {
        if Arc::strong_count(&expression.0) > 1 {
            // Holding the expression keeps its address from being used again.
            self.0.insert(Arc::as_ptr(&expression.0), (expression.clone(), found.clone()));
        }
    }
}

impl From<Polynomial> for Expression {
    fn from(polynomial: Polynomial) -> Self {
        let (variables, form_degree) = (polynomial.variables(), polynomial.form_degrees().next().unwrap_or(0));
        Expression(Arc::new(Node {
            shape: Shape::Polynomial(polynomial),
            variables,
            form_degree,
            branch_count: None,
            home: None,
            depth: 0,
        }))
    }
}

impl From<Number> for Expression {
    fn from(number: Number) -> Self {
        Polynomial::term(Vec::new(), number).into()
    }
}

impl From<Variable> for Expression {
    fn from(variable: Variable) -> Self {
        Polynomial::term(vec![(variable, 1)], 1.into()).into()
    }
}

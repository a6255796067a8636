//! Orders of expressions along branches. An infinite order is proved, never read off a truncation.
//!
//! A nonzero function on a projective curve has as many zeros as poles, so its degree bounds its order.

use super::evaluate::Evaluation;
use super::site::{Site, Source};
use super::{Curve, Model, Scope};
use crate::algebra::polynomial::widening;
use crate::expression::Memo;
use crate::size::AsSize;
use crate::{Answer, Budget, Expression, Order, Result, Shape, Stage, Undefined, Value, Variable};

/// On a branch from equations, a series that is still zero at this window is suspected of being zero. Most
/// cancellations end sooner, and pay for no proof.
const SUSPICIOUS_WINDOW: i64 = 32;
/// A term is far if it starts this many times the present precision later: more than two doublings away.
const FAR: i64 = 4;
/// With several parameters an order is first sought exactly, for this many checks of the budget. Each costs more with
/// every parameter, so with many there is no attempt.
const FREE_STEPS: u64 = 600;
const MOST_FREE_PARAMETERS: usize = 6;

impl Curve {
    /// The order of an expression on each branch. A form is pulled back with a factor t, so v(dx) = v(x)
    /// in characteristic 0. Products and powers are not multiplied out.
    pub fn valuation(&self, expression: &Expression, budget: &Budget) -> Result<Answer<Value>> {
        let scope = self.admit(self.scope(), expression, budget)?;
        let orders = |model: &Model| model.sites.iter().map(|site| site.order(expression, budget)).collect();
        if !self.has_exact_branches(&scope, budget)? {
            let exactly = |budget: &Budget| {
                let model = self.model_for_orders(&scope, budget)?;
                model.sites.iter().map(|site| site.order(expression, budget)).collect()
            };
            let is_hopeful = self.has_free_parameters(&scope) && scope.parameters.len() <= MOST_FREE_PARAMETERS;
            return match is_hopeful.then(|| budget.within_steps(FREE_STEPS, exactly)).transpose()?.flatten() {
                Some(value) => Ok(Answer::exact(value)),
                None => self.decide_at_random(&scope, budget, orders),
            };
        }
        Ok(Answer::exact(orders(&*self.model_for_orders(&scope, budget)?)?))
    }

    /// Checks that an expression can be measured on the curve, and widens `scope` to hold it.
    pub(crate) fn admit(&self, scope: &Scope, expression: &Expression, budget: &Budget) -> Result<Scope> {
        for variable in expression.variables() {
            match variable {
                Variable::T => return Err(Undefined::UnexpectedVariable(Variable::T).into()),
                Variable::Coordinate(index) | Variable::Differential(index) if *index >= self.dimension() => {
                    return Err(Undefined::Dimension { expected: self.dimension(), found: index + 1 }.into());
                }
                _ => {}
            }
        }
        expression.require_entries_for(&self.0.ids)?;
        scope.clone().with_expression(expression, budget)
    }

    pub(crate) fn require_entries(&self, found: usize) -> Result<()> {
        let expected = self.branch_count();
        if found == expected { Ok(()) } else { Err(Undefined::BranchCount { expected, found }.into()) }
    }
}

impl Site {
    pub(crate) fn order(&self, expression: &Expression, budget: &Budget) -> Result<Order> {
        self.order_with(expression, &mut Memo::default(), budget)
    }

    fn order_with(&self, expression: &Expression, memo: &mut Memo<Order>, budget: &Budget) -> Result<Order> {
        if let Some(known) = memo.get(expression) {
            return Ok(known);
        }
        let order = match expression.shape() {
            Shape::Element(entries) => self.order_with(&entries[expression.entry_at(&self.place)?], memo, budget)?,
            Shape::Series { vanishes, .. } if vanishes[expression.entry_at(&self.place)?] => Order::Infinite,
            Shape::Series { head, .. } => self.order_with(head, memo, budget)?,
            Shape::Product(factors) => {
                let mut total = Order::Finite(0);
                for (base, n) in factors {
                    total = match self.order_with(base, memo, budget)? {
                        Order::Infinite if *n < 0 => {
                            return Err(Undefined::ZeroDivisor { branch: self.place.index }.into());
                        }
                        Order::Infinite => Order::Infinite,
                        Order::Finite(order) => total + Order::Finite(order.saturating_mul(*n)),
                    };
                    total.finite().map_or(Ok(()), |order| crate::Limit::Degree.check(order))?;
                }
                total
            }
            Shape::Polynomial(_) | Shape::Sum(_) => self.order_of_sum(expression, memo, budget)?,
        };
        memo.keep(expression, &order);
        Ok(order)
    }

    /// Lengthens the series until a term shows, or until it is proved that none will.
    fn order_of_sum(&self, expression: &Expression, memo: &mut Memo<Order>, budget: &Budget) -> Result<Order> {
        let (mut bound, mut separators) = (None, None);
        widening(0, |window| {
            budget.step(Stage::Valuation, window.as_size(), None)?;
            let series = match self.evaluate(expression, window, budget)? {
                Evaluation::Series(series) => series,
                Evaluation::StuckAt(divisor) if self.order_with(&divisor, memo, budget)? == Order::Infinite => {
                    return Err(Undefined::ZeroDivisor { branch: self.place.index }.into());
                }
                Evaluation::StuckAt(_) => return Ok(None),
            };
            if let Some(order) = series.order() {
                return Ok(Some(Order::Finite(order)));
            }
            if bound.is_none() {
                bound = Some(self.degree_bound(expression, budget)?);
            }
            let Some(precision) = series.precision.finite().filter(|precision| Some(*precision) <= bound) else {
                return Ok(Some(Order::Infinite));
            };
            if window < SUSPICIOUS_WINDOW {
                return Ok(None);
            }
            if let Some(far) = self.far_part(expression, precision, memo, budget)? {
                return self.order_with(&far, memo, budget).map(Some);
            }
            if separators.is_none() {
                separators = self.separators(expression, window, budget)?;
            }
            for separator in separators.iter().flatten() {
                if self.series(separator, window, budget)?.order().is_some() {
                    return Ok(Some(Order::Infinite));
                }
            }
            Ok(None)
        })
    }

    /// The terms that start far past `precision`, if the others add up to zero: no series has to span the gap.
    fn far_part(
        &self,
        sum: &Expression,
        precision: i64,
        memo: &mut Memo<Order>,
        budget: &Budget,
    ) -> Result<Option<Expression>> {
        let (mut near, mut far) = (Vec::new(), Vec::new());
        for term in sum.summands() {
            let floor = self.series(&term, 0, budget)?.floor();
            let is_far = floor > precision.saturating_add(FAR * precision.abs().max(SUSPICIOUS_WINDOW));
            if is_far { far.push(term) } else { near.push(term) }
        }
        if near.is_empty()
            || far.is_empty()
            || self.order_with(&Expression::sum(near, budget)?, memo, budget)? != Order::Infinite
        {
            return Ok(None);
        }
        Expression::sum(far, budget).map(Some)
    }

    /// Polynomials of which any that is nonzero here shows that the expression is zero here.
    fn separators(&self, expression: &Expression, window: i64, budget: &Budget) -> Result<Option<Vec<Expression>>> {
        let Source::Solved { branch, parameter, .. } = &self.source else { return Ok(Some(Vec::new())) };
        let is_other = |variable: &Variable| Some(variable) != parameter.as_ref();
        let values: Vec<_> = self.coefficients.samples().iter().filter(|entry| is_other(&entry.0)).cloned().collect();
        let plain = expression.on_branch(&self.place, budget)?.replace(&values, &mut Memo::default(), budget)?;
        if plain
            .variables()
            .iter()
            .any(|variable| matches!(variable, Variable::T | Variable::Parameter(_)) && is_other(variable))
        {
            return Ok(Some(Vec::new()));
        }
        let numerator = plain.expand(budget)?.numerator;
        if numerator.is_empty() {
            return Ok(Some(vec![crate::Number::from(1).into()]));
        }
        // With elements about, a function may have been added to a form, and that depends on t.
        if numerator.form_degrees().any(|degree| Some(degree) != numerator.form_degrees().next()) {
            return Ok(Some(Vec::new()));
        }
        branch.separators(&numerator, window, budget)
    }

    /// A nonzero function on an algebraic curve has no zero of higher order than its degree.
    fn degree_bound(&self, expression: &Expression, budget: &Budget) -> Result<i64> {
        let plain = expression.on_branch(&self.place, budget)?;
        let with_t =
            plain.variables().iter().any(|variable| matches!(variable, Variable::T | Variable::Differential(_)));
        Ok(plain.height(&|variable| match (&self.source, variable) {
            (_, Variable::Parameter(_)) => 0,
            (Source::Written(_), Variable::T) => 1,
            (Source::Written(written), Variable::Coordinate(index)) => written.height(*index),
            (Source::Written(written), Variable::Differential(index)) => written.height(*index).saturating_mul(2),
            // t·dx/dt has no poles but those of x and the ramification of t, which the genus bounds.
            (Source::Solved { branch, .. }, Variable::Differential(_)) => {
                branch.height(true).saturating_add(1).saturating_pow(2).saturating_mul(4)
            }
            (Source::Solved { branch, .. }, _) => branch.height(with_t),
        }))
    }
}

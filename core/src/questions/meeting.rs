//! Tangent lines, and how often two germs meet.
//!
//! The length of O/(I + J) for the ideals of two curves is δ(C ∪ D) − δ(C) − δ(D) (Hironaka). In the plane it is also
//! the sum of the orders of one's equation on the other's branches.

use crate::{
    Answer, Budget, Certainty, Curve, Error, Expansion, Expression, Number, Order, Result, Undefined, Unsupported,
};

/// The coefficients of t^order, divided by the first nonzero one; and which that is.
fn direction(branch: &[Expansion], order: i64, budget: &Budget) -> Result<(usize, Vec<Expression>)> {
    let leading = |series: &Expansion| series.terms.iter().find(|term| term.0 == order).map(|term| term.1.clone());
    let entries: Vec<Option<Expression>> = branch.iter().map(leading).collect();
    let first = entries.iter().position(Option::is_some).expect("a coordinate of least order");
    let inverse = entries[first].as_ref().expect("just found").power(-1, budget)?;
    let scaled = |entry: Option<Expression>| match entry {
        Some(entry) => Expression::product(vec![entry, inverse.clone()], budget),
        None => Ok(Number::from(0).into()),
    };
    Ok((first, entries.into_iter().map(scaled).collect::<Result<_>>()?))
}

fn all_equal(a: &[Expression], b: &[Expression], budget: &Budget) -> Result<bool> {
    a.iter().zip(b).try_fold(true, |so_far, (a, b)| Ok(so_far && a.equals(b, budget)?))
}

impl Curve {
    /// The distinct tangent lines in the order of the branches, each by its linear equations.
    pub fn tangents(&self, budget: &Budget) -> Result<Answer<Vec<Vec<Expression>>>> {
        let (orders, mut certainty) = (self.multiplicities(), self.certainty());
        let series = self.parametrization(orders.iter().copied().max().unwrap_or(1), budget)?;
        // In the plane this tells tangents apart without a field that holds two of them.
        let meetings = (self.dimension() == 2).then(|| self.topology(budget)).transpose()?;
        let meetings = meetings.map(|topology| topology.note(&mut certainty).intersections());
        let (local, mut found, mut lines) =
            (self.local_coordinates(budget)?, Vec::<(usize, Vec<_>)>::new(), Vec::new());
        'branches: for (branch, series) in series.iter().enumerate() {
            let (first, slopes) = direction(series, orders[branch], budget)?;
            for (earlier, known) in &found {
                let is_shared = match &meetings {
                    Some(meetings) => meetings[branch][*earlier] > Order::Finite(orders[branch] * orders[*earlier]),
                    None => all_equal(known, &slopes, budget)?,
                };
                if is_shared {
                    continue 'branches;
                }
            }
            let equation = |j: usize| {
                let along = Expression::product(vec![slopes[j].clone(), local[first].clone()], budget)?;
                let equation = local[j].minus(&along, budget)?;
                Ok(if self.parameters().is_empty() { equation.expand(budget)?.numerator.into() } else { equation })
            };
            lines.push((0..local.len()).filter(|j| *j != first).map(equation).collect::<Result<_>>()?);
            found.push((branch, slopes));
        }
        Ok(Answer { value: lines, certainty })
    }

    /// The intersection multiplicity with another germ at the same point. It is infinite if they share a branch.
    pub fn intersection_number(&self, other: &Curve, budget: &Budget) -> Result<Answer<Order>> {
        if self.dimension() != other.dimension() {
            return Err(Undefined::Dimension { expected: self.dimension(), found: other.dimension() }.into());
        } else if self.setting().characteristic() != other.setting().characteristic() {
            return Err(Undefined::MixedCharacteristics.into());
        }
        let [here, there] = [self, other].map(|curve| {
            let point = curve.point_at_infinity().map_or_else(|| curve.point().to_vec(), Vec::from);
            point.into_iter().map(Expression::from).collect::<Vec<_>>()
        });
        if here.len() != there.len() || !all_equal(&here, &there, budget)? {
            return Err(Unsupported::DifferentPoints.into());
        }
        for (curve, cutting) in [(self, other), (other, self)].into_iter().filter(|_| self.dimension() == 2) {
            if let Some([equation]) = cutting.written_equations() {
                return curve.intersection_with(equation, budget);
            }
        }
        let mut certainty = Certainty::Exact;
        let value = match self.union(other, budget) {
            Err(Error::Undefined(Undefined::RepeatedBranch { .. })) => {
                certainty = self.certainty().max(other.certainty());
                Order::Infinite
            }
            union => {
                let mut delta = |curve: &Curve| curve.delta(budget).map(|delta| delta.note(&mut certainty));
                Order::Finite(delta(&union?)? - delta(self)? - delta(other)?)
            }
        };
        Ok(Answer { value, certainty })
    }

    /// The intersection multiplicity with a hypersurface, which need not be reduced or pass through the point.
    pub fn intersection_with(&self, equation: &Expression, budget: &Budget) -> Result<Answer<Order>> {
        Ok(self.valuation(equation, budget)?.map(|value| value.into_iter().fold(Order::Finite(0), |sum, k| sum + k)))
    }
}

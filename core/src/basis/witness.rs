//! An element for a given value: a polynomial where a small one is exact, else the beginning of a series.

use super::polynomials::Polynomials;
use super::search::Search;
use super::{Combination, Member, Product, Spanning};
use crate::algebra::field::Field;
use crate::algebra::number::finite_field;
use crate::algebra::polynomial::{EXACT, Series};
use crate::size::AsSize;
use crate::{Budget, Expression, Limit, Order, Result, Undefined, ValueSet};

/// An entry is far if it lies this many multiplicities past the conductor. Nearer ones are as cheaply searched for.
const FAR: i64 = 8;

pub(crate) struct Finder<'s, 'a> {
    spanning: &'s Spanning<'a>,
    polynomials: Polynomials<'s, 'a>,
}

impl<'s, 'a> Finder<'s, 'a> {
    pub(crate) fn new(spanning: &'s Spanning<'a>) -> Self {
        Finder { spanning, polynomials: Polynomials::new(spanning) }
    }

    /// An element for a value that is absolute, which any field has.
    pub(crate) fn absolute(&mut self, value: &[Order]) -> Result<Member> {
        self.member(value)?.ok_or_else(|| Undefined::NotAValue.into())
    }

    /// An element of this value, if the field is large enough.
    fn member(&mut self, value: &[Order]) -> Result<Option<Member>> {
        let ends = self.spanning.beyond(&self.spanning.conductor);
        let floors: Vec<i64> = value.iter().zip(ends).map(|(order, end)| order.finite().unwrap_or(end)).collect();
        let Some(head) = Search::new(self.spanning, value, &floors)?.solve(None)? else { return Ok(None) };
        let head = self.polynomials.find(value, &floors, &head)?.unwrap_or(head);
        Ok(Some(Member { head, value: value.to_vec() }))
    }

    /// An expression for any value, if the field is large enough. Far entries are brought near the conductor by powers of a coordinate.
    fn witness(&mut self, value: &[Order]) -> Result<Option<Expression>> {
        let spanning = self.spanning;
        let Spanning { conductor, multiplicities, coordinate_values, .. } = spanning;
        let excess =
            |branch: usize| value[branch].finite().map(|entry| (entry - conductor[branch]) / multiplicities[branch]);
        let far: Vec<usize> =
            (0..value.len()).filter(|branch| excess(*branch).is_some_and(|steps| steps > FAR)).collect();
        let (mut near, mut parts) = (value.to_vec(), Vec::new());
        far.iter().for_each(|branch| near[*branch] = Order::Infinite);
        if near.iter().any(|order| *order != Order::Infinite) {
            let Some(member) = self.member(&near)? else { return Ok(None) };
            parts.push(member);
        }
        if spanning.form_degree().is_none() {
            let zero = || Ok(vec![Series::zero(EXACT); value.len()]);
            let mut tuple = parts.first().map_or_else(zero, |member| spanning.shortened(member))?;
            for branch in far {
                tuple[branch].terms.extend(value[branch].finite().map(|entry| (entry, spanning.field().one())));
            }
            return spanning.element(&tuple).map(Some);
        }
        for branch in far {
            let (entry, steps) = value[branch].finite().zip(excess(branch)).expect("a finite entry");
            let coordinate =
                coordinate_values.iter().position(|value| value[branch] == Order::Finite(multiplicities[branch]));
            let power = Product::default().times(coordinate.expect("a coordinate of least order"), steps);
            let lowered = self.absolute(&spanning.axis(branch, entry - steps * multiplicities[branch]))?;
            let power = Combination::monomial(spanning.field(), power);
            let head = lowered.head.times(spanning.field(), &power, |_| true, spanning.lattice.budget)?;
            parts.push(Member { head, value: spanning.axis(branch, entry) });
        }
        let parts = spanning.all_valued(&parts)?.into_iter().map(|part| part.element);
        Expression::sum(parts.collect(), spanning.lattice.budget).map(Some)
    }
}

impl ValueSet {
    /// An element of the ideal that has this value. Over a field with fewer elements than the curve has branches, its
    /// coefficients may lie in an extension.
    pub fn witness(&self, value: &[Order], budget: &Budget) -> Result<Expression> {
        let ideal = self.ideal();
        value.iter().filter_map(|order| order.finite()).try_for_each(|entry| Limit::Degree.check(entry))?;
        if !self.contains(value, budget)?.value {
            return Err(Undefined::NotAValue.into());
        }
        if !ideal.curve().has_model_for_coefficients(ideal.scope(), budget)? {
            return self.witness_in_small_field(value, budget);
        }
        let find = |scope| Finder::new(&Spanning::exact(ideal, scope, budget)?).witness(value);
        let found = match (find(ideal.scope())?, ideal.scope().constants.characteristic()) {
            (None, p @ 1..) => {
                let field = finite_field(p, (value.len() as u64 + 1).ilog(p).as_size() + 1, budget)?;
                find(&ideal.scope().clone().with_field(&field, budget)?)?
            }
            (found, _) => found,
        };
        found.ok_or_else(|| Undefined::NotAValue.into())
    }

    /// A witness over the least field that tells apart the branches that the value does.
    pub(super) fn witness_in_small_field(&self, value: &[Order], budget: &Budget) -> Result<Expression> {
        let ideal = self.ideal();
        let marks = ideal.marks().clone().with_entries(ideal.curve(), value);
        let key =
            ideal.curve().descended(ideal.scope(), &marks, budget)?.ok_or_else(|| ideal.curve().lack_of_field())?;
        let spanning = Spanning::new(ideal, &key, budget)?;
        Ok(Finder::new(&spanning).witness(&spanning.lattice.model.by_site(value))?.ok_or(Undefined::NotAValue)?)
    }
}

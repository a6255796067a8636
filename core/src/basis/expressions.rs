//! Elements of an ideal as expressions in the user's terms.

use super::spanning::Generators;
use super::{Combination, Member, Spanning, Valued};
use crate::algebra::number::Scalar;
use crate::algebra::polynomial::Series;
use crate::linear::Tuple;
use crate::{Expression, Order, Result, Shape, Variable};

impl Spanning<'_> {
    pub(crate) fn coefficient(&self, scalar: &Scalar) -> Result<Expression> {
        self.lattice.model.coefficients.expression(scalar, self.lattice.budget)
    }

    /// The ideal must have generators in the user's terms.
    pub(crate) fn expression(&self, combination: &Combination) -> Result<Expression> {
        let Generators::Written(generators) = &self.generators else { unreachable!("generators that are tuples") };
        let terms = combination.0.iter().map(|(monomial, coefficient)| {
            let powers = monomial.powers.iter().map(|(index, exponent)| (self.coordinates[*index].clone(), *exponent));
            let generator = generators[monomial.element.expect("a generator")].clone();
            let factors = [(self.coefficient(coefficient)?, 1)].into_iter().chain(powers).chain([(generator, 1)]);
            Expression::product_of_powers(factors.collect(), self.lattice.budget)
        });
        Expression::sum(terms.collect::<Result<_>>()?, self.lattice.budget)
    }

    pub(super) fn is_zero_where_infinite(&self, expression: &Expression, value: &[Order]) -> Result<bool> {
        for (site, _) in self.lattice.model.sites.iter().zip(value).filter(|entry| *entry.1 == Order::Infinite) {
            if site.order(expression, self.lattice.budget)? != Order::Infinite {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The element that is zero where `value` is infinite and `head` elsewhere: `head` itself if it is zero there.
    pub(crate) fn vanishing(&self, head: Expression, value: &[Order]) -> Result<Expression> {
        if self.is_zero_where_infinite(&head, value)? {
            return Ok(head);
        }
        let vanishes = self.lattice.model.by_branch(value).iter().map(|order| *order == Order::Infinite).collect();
        Expression::on_branches(Shape::Series { head, vanishes }, self.lattice.ideal.curve().branch_ids())
    }

    /// A tuple of Laurent polynomials as an expression.
    pub(crate) fn element(&self, tuple: &Tuple) -> Result<Expression> {
        let budget = self.lattice.budget;
        let term = |(exponent, coefficient): &(i64, Scalar)| {
            Expression::product_of_powers(
                vec![(self.coefficient(coefficient)?, 1), (Variable::T.into(), *exponent)],
                budget,
            )
        };
        let entry =
            |series: &Series<Scalar>| Expression::sum(series.terms.iter().map(term).collect::<Result<_>>()?, budget);
        let entries = tuple.iter().map(entry).collect::<Result<_>>()?;
        Expression::on_branches(Shape::Element(entries), self.lattice.ideal.curve().branch_ids())
    }

    /// The terms of an element that matter: those below the conductor, and the first on each branch.
    pub(super) fn shortened(&self, member: &Member) -> Result<Tuple> {
        let end = |(order, end): (&Order, &i64)| order.finite().map_or(*end, |order| (order + 1).max(*end));
        let ends: Vec<i64> = member.value.iter().zip(&self.conductor).map(end).collect();
        Ok(self.tuples(std::slice::from_ref(member), &ends)?.remove(0))
    }

    pub(crate) fn valued(&self, member: &Member) -> Result<Valued> {
        let element = match self.generators {
            Generators::Written(_) => self.vanishing(self.expression(&member.head)?, &member.value)?,
            Generators::Tuples(_) => self.element(&self.shortened(member)?)?,
        };
        Ok(Valued { element, value: self.lattice.model.by_branch(&member.value) })
    }

    pub(crate) fn all_valued(&self, members: &[Member]) -> Result<Vec<Valued>> {
        members.iter().map(|member| self.valued(member)).collect()
    }
}

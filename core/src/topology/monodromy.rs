//! The monodromy on the first homology of the Milnor fibre.
//!
//! Its characteristic polynomial is (t − 1) ∏ (t^Nᵥ − 1)^(dᵥ − 2), with dᵥ the valency (A'Campo). A Jordan block has size
//! 1 or 2, and size 1 at the eigenvalue 1. At a root of unity of order d > 1, let V be the divisors with d | Nᵥ: the
//! blocks of size 2 are as many as the edges inside V, less the divisors that lie in V with all their neighbours.

use std::collections::BTreeMap;

use super::Topology;
use crate::size::AsSize;
use crate::{Budget, Expression, GaveUp, Limit, Number, Polynomial, Result, Variable};

/// The primitive roots of unity of one order, which all have the same Jordan blocks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Eigenvalues {
    /// Their order d.
    pub order: i64,
    /// The exponent of the d-th cyclotomic polynomial in the characteristic polynomial.
    pub multiplicity: i64,
    /// The number of Jordan blocks of size 2 at each of them. The other blocks have size 1.
    pub blocks_of_size_2: i64,
}

/// The divisors of a positive integer, in any order.
fn divisors(n: i64, budget: &Budget) -> Result<Vec<i64>> {
    let mut found = Vec::new();
    for small in (1..=n.isqrt()).filter(|small| n % small == 0) {
        budget.check()?;
        found.push(small);
        found.extend((small * small != n).then_some(n / small));
    }
    Ok(found)
}

impl Eigenvalues {
    /// Their minimal polynomial in t: the product of (t^(d/k) − 1)^μ(k) over the divisors k of d.
    pub fn cyclotomic(&self, budget: &Budget) -> Result<Expression> {
        Limit::Terms.check(self.order)?;
        let mut moebius = vec![(1, 1)];
        let mut rest = self.order;
        for prime in 2..=self.order {
            if rest % prime == 0 {
                moebius.extend(moebius.clone().into_iter().map(|(k, sign)| (k * prime, -sign)));
            }
            while rest % prime == 0 {
                rest /= prime;
            }
        }
        let degree: i64 = moebius.iter().map(|(k, sign)| sign * (self.order / k)).sum();
        // As a series, with the factors 1 − t^(d/k). That changes the sign for d = 1 only.
        let mut series = vec![0i64; degree.as_size() + 1];
        series[0] = if self.order == 1 { -1 } else { 1 };
        for (k, sign) in moebius {
            budget.check()?;
            let step = (self.order / k).as_size();
            for turn in step..series.len() {
                let at = if sign < 0 { turn } else { series.len() - 1 - (turn - step) };
                let sum = series[at].checked_sub(sign * series[at - step]);
                series[at] = sum.ok_or(GaveUp::Limit { what: Limit::IntegerBits, limit: 63 })?;
            }
        }
        let terms = (0..).zip(series).map(|(k, coefficient)| Ok((vec![(Variable::T, k)], Number::from(coefficient))));
        Ok(Polynomial::collect(terms, budget)?.into())
    }
}

impl Topology {
    /// The eigenvalues of the monodromy of a complex curve of this type, by rising order.
    pub fn monodromy(&self, budget: &Budget) -> Result<Vec<Eigenvalues>> {
        let graph = self.resolution_graph(budget)?;
        let mut exponents = BTreeMap::from([(1, i64::from(!graph.divisors.is_empty()))]);
        for (divisor, around) in graph.divisors.iter().zip(graph.multiplicities_around()) {
            if around.len() != 2 {
                for order in divisors(divisor.multiplicity, budget)? {
                    *exponents.entry(order).or_default() += around.len() as i64 - 2;
                }
            }
        }
        let cycles = graph.edges_less_interior(usize::MAX);
        let eigenvalues = |(order, multiplicity): (i64, i64)| {
            let counted = cycles.iter().filter(|(common, _)| order > 1 && *common % order == 0);
            Eigenvalues { order, multiplicity, blocks_of_size_2: counted.map(|(_, weight)| weight).sum() }
        };
        Ok(exponents.into_iter().filter(|entry| entry.1 != 0).map(eigenvalues).collect())
    }
}

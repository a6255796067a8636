//! Polynomials that are exactly zero on the branches where a value is infinite.
//!
//! There may be none, or only huge ones, so the search is bounded. It runs modulo a prime, where failing is cheap. What
//! it finds only suggests the monomials: the coefficients are then solved for, and the zeros proved, exactly.

use super::search::Search;
use super::{Combination, Spanning};
use crate::algebra::field::Field;
use crate::algebra::number::Domain;
use crate::curve::{Choice, Key};
use crate::{Error, Order, Result, Undefined};

/// Series are followed to this many times the span of the conductor. Long ones cost little on a parametrized branch,
/// and much on one that is solved for.
const REACH_IF_WRITTEN: i64 = 8;
const REACH_IF_SOLVED: i64 = 2;
/// Orders that are added to that span, so that small curves get a fair search too.
const SPARE_ORDERS: i64 = 8;
/// Twice the orders cost about this many times the effort.
const GROWTH: usize = 4;
/// The effort that one search may take, some milliseconds. Each failure halves it, down to the least.
const MOST_EFFORT: usize = 1_000_000;
const LEAST_EFFORT: usize = 30_000;
/// The terms, and the bits of a coefficient, that a polynomial may have however short the head of the series is.
const SMALL: (usize, usize) = (40, 64);

pub(super) struct Polynomials<'s, 'a> {
    exact: &'s Spanning<'a>,
    /// The same ideal modulo a prime, once it is needed.
    modular: Option<Spanning<'a>>,
    effort: usize,
}

fn is_exact(spanning: &Spanning, combination: &Combination, value: &[Order]) -> Result<bool> {
    spanning.is_zero_where_infinite(&spanning.expression(combination)?, value)
}

/// Asks for ever higher orders where the value is infinite, until a combination seems to vanish there. Returns it with
/// the orders that singled it out.
fn scout(
    spanning: &Spanning,
    value: &[Order],
    mut floors: Vec<i64>,
    most_terms: usize,
    most_effort: usize,
) -> Result<Option<(Combination, Vec<i64>)>> {
    let Spanning { minimum, conductor, multiplicities, lattice, .. } = spanning;
    let infinite = || (0..value.len()).filter(|branch| value[*branch] == Order::Infinite);
    let widest = |branch: usize| {
        let factor =
            if lattice.ideal.curve().written_branch(branch).is_some() { REACH_IF_WRITTEN } else { REACH_IF_SOLVED };
        factor * (conductor[branch] - minimum[branch] + multiplicities[branch] + SPARE_ORDERS)
    };
    let mut ends = minimum.clone();
    infinite().for_each(|branch| ends[branch] += widest(branch) * 3 / 2);
    let mut monomials = spanning.multiples(&ends)?;
    // Each round raises a floor, and none passes `widest`.
    loop {
        let mut search = Search::new(spanning, value, &floors)?;
        let Some(candidate) = search.solve(Some(most_effort))? else { return Ok(None) };
        let (terms, reached) = (candidate.size().0, spanning.evaluate(&candidate, &mut monomials)?);
        if reached.iter().all(|series| series.terms.is_empty()) {
            return Ok((terms <= most_terms).then_some((candidate, floors)));
        }
        if search.effort > most_effort / GROWTH || terms > 2 * most_terms {
            return Ok(None);
        }
        for branch in infinite() {
            let width = reached[branch].order().map_or(floors[branch], |order| order + 1) - minimum[branch];
            if width > widest(branch) {
                return Ok(None);
            }
            floors[branch] = minimum[branch] + widest(branch).min(2 * width);
        }
    }
}

impl<'s, 'a> Polynomials<'s, 'a> {
    pub(super) fn new(exact: &'s Spanning<'a>) -> Self {
        Polynomials { exact, modular: None, effort: MOST_EFFORT }
    }

    /// A small polynomial to replace a head that has the orders `floors`, if that is not exact itself.
    pub(super) fn find(&mut self, value: &[Order], floors: &[i64], head: &Combination) -> Result<Option<Combination>> {
        let is_shown = self.exact.form_degree().is_some() && self.exact.lattice.model.key.choice == Choice::Exact;
        if !is_shown || !value.contains(&Order::Infinite) || is_exact(self.exact, head, value)? {
            return Ok(None);
        }
        let (terms, bits) = head.size();
        let found = match self.search(value, floors, SMALL.0.max(2 * terms)) {
            // A bad prime.
            Err(Error::Undefined(Undefined::DivisionByZero | Undefined::ZeroDivisor { .. })) => None,
            found => found?.filter(|found| found.size().1 <= SMALL.1.max(2 * bits)),
        };
        if found.is_none() {
            self.effort = LEAST_EFFORT.max(self.effort / 2);
        }
        Ok(found)
    }

    fn search(&mut self, value: &[Order], floors: &[i64], most_terms: usize) -> Result<Option<Combination>> {
        let (exact, lattice) = (self.exact, &self.exact.lattice);
        let scouted = if exact.field().characteristic() > 0 && !matches!(exact.field(), Domain::Functions(_)) {
            exact
        } else {
            let key = Key { scope: lattice.model.key.scope.clone(), choice: Choice::Random(0) };
            let modular = self.modular.take().map_or_else(|| Spanning::new(lattice.ideal, &key, lattice.budget), Ok)?;
            self.modular.insert(modular)
        };
        let Some((support, floors)) = scout(scouted, value, floors.to_vec(), most_terms, self.effort)? else {
            return Ok(None);
        };
        match Search::new(exact, value, &floors)?.within(&support).solve(Some(self.effort))? {
            Some(polynomial) if is_exact(exact, &polynomial, value)? => Ok(Some(polynomial)),
            _ => Ok(None),
        }
    }
}

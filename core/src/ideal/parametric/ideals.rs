//! An ideal at a general point, made as the ordinary ones are: from sums, products and orthogonals.

use std::collections::BTreeMap;

use super::family::{Branch, Family, Source, divisors};
use super::flags::{echelon, fix_values};
use super::lazy::{Lazy, Tuple, leading, product};
use super::span::{Ring, Span};
use super::validity;
use crate::algebra::constructible::General;
use crate::expression::Place;
use crate::size::AsSize;
use crate::{
    Description, Error, Expression, Fraction, Ideal, Limit, Polynomial, Result, Undefined, Unsupported, Variable,
};

/// Generators over the ring.
type Module = Vec<Tuple>;

struct Maker<'m, 'a> {
    family: &'m Family,
    general: &'m mut General<'a>,
    branches: Vec<Branch>,
    ring: Ring,
    /// The parts that are done.
    made: Vec<(Ideal, Module)>,
}

impl Family {
    /// Shrinks the cell until the values of the ideal are constant on it, or until one fault holds for all its members.
    pub(crate) fn fix_values(&self, general: &mut General) -> Result<Option<Undefined>> {
        match self.try_to_fix_values(general) {
            Ok(_) => Ok(None),
            Err(Error::Undefined(Undefined::Unsupported(what))) if what != Unsupported::NotCompleteIntersection => {
                Err(what.into())
            }
            Err(Error::Undefined(why)) => Ok(Some(why)),
            Err(error) => Err(error),
        }
    }

    /// The same for the generic member, and for all that is asked of its ideal. Tells whether the curve has the
    /// multiplicities that were found at random.
    pub(crate) fn fix_generic_values(&self, general: &mut General) -> Result<bool> {
        // The parts of a union were solved at random members of their own.
        if self.has_moving_equations() && (self.parts.len() > 1 || self.curve().written_equations().is_none()) {
            return Ok(false);
        }
        let multiplicities = self.try_to_fix_values(general)?;
        if self.whole.is_ring() && self.curve().dimension() > 3 {
            match self.maker(general, true)?.fix_complete_intersection() {
                Err(Error::Undefined(Undefined::Unsupported(Unsupported::NotCompleteIntersection))) => {}
                outcome => outcome?,
            }
        }
        // Equations were solved exactly, at the very member.
        Ok(self.has_moving_equations() || multiplicities == self.curve().multiplicities())
    }

    /// Gives the multiplicities of the branches that it had to find.
    fn try_to_fix_values(&self, general: &mut General) -> Result<Vec<i64>> {
        let is_topological = self.whole.is_ring() && self.curve().dimension() == 2;
        let mut maker = self.maker(general, !is_topological)?;
        let multiplicities = maker.ring.least.iter().map(|least| least.order).collect();
        if is_topological {
            return Ok(multiplicities);
        }
        let (mut module, mut ring) = (maker.module(&self.whole)?, maker.ring);
        if let Some(kept) = &self.kept {
            module = module.iter().map(|tuple| kept.iter().map(|branch| tuple[*branch].clone()).collect()).collect();
            ring = ring.select(kept);
        }
        let mut span = Span::complete(general, &ring, &module)?;
        fix_values(general, &mut span).map(|()| multiplicities)
    }

    /// Shrinks a cell of reduced curves until δ and the colength of the differentials, and so τ, are constant on it.
    pub(crate) fn fix_tjurina(&self, general: &mut General) -> Result<()> {
        let ring = self.maker(general, true)?.ring;
        if self.curve().dimension() > 2 {
            Span::complete(general, &ring, &[ring.one(general)])?;
        }
        Span::complete(general, &ring, &ring.differentials()).map(drop)
    }

    fn maker<'m, 'a>(&'m self, general: &'m mut General<'a>, wants_series: bool) -> Result<Maker<'m, 'a>> {
        let branches = self.branches(general, wants_series)?;
        let ring = validity::ring(general, &branches)?;
        validity::check(general, &ring, &branches)?;
        Ok(Maker { family: self, general, branches, ring, made: Vec::new() })
    }
}

impl Maker<'_, '_> {
    fn module(&mut self, ideal: &Ideal) -> Result<Module> {
        if let Some((_, known)) = self.made.iter().find(|entry| entry.0.is_clone_of(ideal)) {
            return Ok(known.clone());
        } else if !ideal.curve().same(self.family.curve()) {
            return Err(Unsupported::SeveralParameters.into());
        }
        let mut parts = Vec::new();
        for part in ideal.description().parts() {
            parts.push(self.module(part)?);
        }
        let one = vec![self.ring.one(self.general)];
        let module = match ideal.description() {
            Description::Ring => one,
            Description::Differentials => self.ring.differentials(),
            Description::MaximalIdeal => self.ring.coordinates.clone(),
            Description::Normalization => self.monomials(&vec![0; self.branches.len()]),
            Description::Conductor => self.conductor().map(|conductor| self.monomials(&conductor))?,
            Description::Canonical => self.orthogonal(&one)?,
            Description::Jacobian => {
                self.fix_complete_intersection()?;
                let canonical = self.orthogonal(&one)?;
                let inverse = self.colon(&one, &canonical)?;
                self.product(&self.ring.differentials(), &inverse)?
            }
            Description::Residues => {
                self.fix_complete_intersection().and_then(|()| self.orthogonal(&self.ring.differentials()))?
            }
            Description::Generated(generators) => match ideal.0.recipe.parts()[..] {
                [base] => [self.module(base)?, self.generated(generators, false)?].concat(),
                _ => self.generated(generators, true)?,
            },
            Description::Sum(..) => parts.concat(),
            Description::Product(..) => self.product(&parts[0], &parts[1])?,
            Description::Intersection(..) => {
                let sum = [self.orthogonal(&parts[0])?, self.orthogonal(&parts[1])?].concat();
                self.orthogonal(&sum)?
            }
            Description::Colon(..) => self.colon(&parts[0], &parts[1])?,
            Description::Power(_, n) => {
                let mut power = one.clone();
                for bit in (0..i64::BITS - n.abs().leading_zeros()).rev() {
                    power = self.product(&power, &power)?;
                    if n.abs() >> bit & 1 == 1 {
                        power = self.product(&power, &parts[0])?;
                    }
                }
                if *n < 0 { self.colon(&one, &power)? } else { power }
            }
            Description::Shifted(_, by) => {
                let shift = by.iter().map(|by| Lazy::monomial(self.general.space.integer(1), *by)).collect();
                self.product(&[shift], &parts[0])?
            }
            Description::Multiplier(_) => return Err(Unsupported::MultiplierInFamily.into()),
            Description::Projected(..) => return Err(Unsupported::SeveralParameters.into()),
        };
        self.made.push((ideal.clone(), module.clone()));
        Ok(module)
    }

    /// Generators of t^from Ō.
    fn monomials(&self, from: &[i64]) -> Module {
        let mut module = Vec::new();
        for (branch, least) in self.ring.least.iter().enumerate() {
            for exponent in from[branch]..from[branch] + least.order {
                let mut tuple = vec![Lazy::zero(); from.len()];
                tuple[branch] = Lazy::monomial(self.general.space.integer(1), exponent);
                module.push(tuple);
            }
        }
        module
    }

    fn needed(&mut self, module: &[Tuple]) -> Result<Module> {
        if module.len() <= 2 {
            return Ok(module.to_vec());
        }
        Ok(Span::complete(self.general, &self.ring, module)?
            .needed
            .iter()
            .map(|index| module[*index].clone())
            .collect())
    }

    fn product(&mut self, a: &[Tuple], b: &[Tuple]) -> Result<Module> {
        let (a, b) = (self.needed(a)?, self.needed(b)?);
        Limit::Terms.check(a.len() * b.len())?;
        Ok(a.iter().flat_map(|f| b.iter().map(move |g| product(f, g))).collect())
    }

    /// The forms at the last gap of each class generate it, with all that starts past the module's origin.
    fn orthogonal(&mut self, module: &[Tuple]) -> Result<Module> {
        let mut span = Span::complete(self.general, &self.ring, module)?;
        let mut orthogonal = self.monomials(&span.origin.iter().map(|least| 1 - least).collect::<Vec<_>>());
        let gaps: Vec<i64> = span.pivots.iter().flatten().map(|pivot| pivot - span.period()).collect();
        for gap in gaps.into_iter().filter(|gap| *gap >= 0) {
            let mut terms = vec![BTreeMap::new(); self.branches.len()];
            for (position, entry) in (0..).zip(span.form(self.general, gap)?) {
                let (branch, exponent) = span.locate(position);
                terms[branch].insert(-exponent, entry);
            }
            orthogonal.push(terms.into_iter().map(Lazy::polynomial).collect());
        }
        Ok(orthogonal)
    }

    /// I : J = (J·I^⊥)^⊥.
    fn colon(&mut self, a: &[Tuple], b: &[Tuple]) -> Result<Module> {
        let orthogonal = self.orthogonal(a)?;
        let product = self.product(&orthogonal, b)?;
        self.orthogonal(&product)
    }

    /// That of the ring: one less the least orders of its orthogonal.
    fn conductor(&mut self) -> Result<Vec<i64>> {
        let canonical = self.orthogonal(&[self.ring.one(self.general)])?;
        let least = |branch: usize| {
            let series: Vec<Lazy> = canonical.iter().map(|tuple| tuple[branch].clone()).collect();
            Ok(1 - leading(self.general, &series, 1)?.expect("the orthogonal holds t").order)
        };
        (0..self.branches.len()).map(least).collect()
    }

    /// Makes it constant whether the curve is a complete intersection, and fails if it is not even Gorenstein.
    fn fix_complete_intersection(&mut self) -> Result<()> {
        let count = self.ring.coordinates.len();
        if self.family.curve().has_few_equations() {
            return Ok(());
        }
        let one = [self.ring.one(self.general)];
        let mut span = Span::complete(self.general, &self.ring, &one)?;
        let delta = (0..span.bound()).filter(|position| !span.is_led(*position)).count();
        if self.conductor()?.iter().sum::<i64>() != 2 * delta as i64 {
            return Err(Unsupported::NotCompleteIntersection.into());
        } else if count == 3 {
            return Ok(());
        }
        // The number of equations follows from the rank of the second map of the Koszul complex, on the ring modulo
        // the product of its maximal ideal with a conductor.
        let end = span.bound().max(0) + span.period();
        let (width, mut rows) = (end.as_size(), Vec::new());
        for position in (0..end).filter(|position| span.is_led(*position)).collect::<Vec<_>>() {
            let (row, mut products) = (span.row(self.general, position)?, Vec::new());
            for coordinate in &self.ring.coordinates {
                let series = product(coordinate, &row.series);
                let places = (0..end).map(|position| span.locate(position));
                products
                    .push(places.map(|(branch, k)| series[branch].at(self.general, k)).collect::<Result<Vec<_>>>()?);
            }
            for (i, j) in (0..count).flat_map(|j| (0..j).map(move |i| (i, j))) {
                let mut boundary = vec![Default::default(); count * width];
                boundary[j * width..][..width].clone_from_slice(&products[i]);
                self.general.subtract(&mut boundary[i * width..], &self.general.space.integer(1), &products[j])?;
                rows.push(boundary);
            }
        }
        echelon(self.general, &mut rows, 0..count * width).map(drop)
    }

    /// If they stand alone, one of them must be nonzero on each branch.
    fn generated(&mut self, generators: &[Expression], is_alone: bool) -> Result<Module> {
        let (family, budget) = (self.family, self.general.space.budget);
        if family.has_moving_equations() && generators.iter().any(|generator| generator.branch_count().is_some()) {
            return Err(Unsupported::BranchesOfFamily.into());
        }
        let (mut module, mut irregular, ids) = (vec![Vec::new(); generators.len()], None, family.curve().branch_ids());
        for index in 0..self.branches.len() {
            let (mut numerators, mut last) = (Vec::new(), 0);
            for (tuple, generator) in module.iter_mut().zip(generators) {
                let own = generator.on_branch(&Place { index, id: ids.get(index).cloned() }, budget)?;
                family.check_divisors(self.general, &own)?;
                for divisor in divisors(&own, budget)? {
                    self.reciprocal(&divisor, index)?;
                }
                let Fraction { numerator, denominator } = own.expand(budget)?;
                let series = family.series(self.general, &numerator, &self.branches[index], family.curve().point())?;
                tuple.push(self.reciprocal(&denominator, index)?.times(&series));
                numerators.push(series);
                last = last.max(self.most_order(&numerator, index));
            }
            if is_alone && irregular.is_none() && leading(self.general, &numerators, last)?.is_none() {
                irregular = Some(index);
            }
        }
        irregular.map_or(Ok(module), |branch| Err(Undefined::NotRegular { branch }.into()))
    }

    fn reciprocal(&mut self, f: &Polynomial, branch: usize) -> Result<Lazy> {
        let series = self.family.series(self.general, f, &self.branches[branch], self.family.curve().point())?;
        let lead = series.order(self.general, self.most_order(f, branch))?.ok_or(Undefined::ZeroDivisor { branch })?;
        Ok(series.reciprocal(lead))
    }

    /// A polynomial that is not zero on a branch has no larger order there, by Bézout's theorem.
    fn most_order(&self, f: &Polynomial, branch: usize) -> i64 {
        let Branch { degree, source, .. } = self.branches[branch];
        let weight = |variable: &Variable| match (variable, source) {
            (Variable::Parameter(_), _) => 0,
            (Variable::T, Source::Written { .. }) => 1,
            (Variable::Differential(_), Source::Written { .. }) => degree.saturating_mul(2),
            // The genus bounds the zeros of a form.
            (Variable::Differential(_), _) => degree.saturating_add(1).saturating_pow(2),
            _ => degree,
        };
        // Terms of different kinds may have their poles at different places.
        let most = |kind: fn(&Variable) -> bool| {
            let of_term = |powers: &[(Variable, i64)]| {
                let own = powers.iter().filter(|power| kind(&power.0));
                own.fold(0i64, |sum, (variable, k)| sum.saturating_add(weight(variable).saturating_mul(*k)))
            };
            f.terms().map(|term| of_term(term.0)).max().unwrap_or(0)
        };
        let functions = most(|v| matches!(v, Variable::Coordinate(_))).saturating_add(most(|v| *v == Variable::T));
        functions.saturating_add(most(|v| matches!(v, Variable::Differential(_))))
    }
}

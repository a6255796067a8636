//! Factoring polynomials in several variables.
//!
//! Contents and repeated factors are split off by gcds. What is left is irreducible if it is linear in a variable, or if
//! it stays so at constant values of all variables but one. Otherwise the factors of such an image are lifted.

use super::hensel::Image;
use super::{Space, support};
use crate::Result;
use crate::algebra::field::Field;
use crate::algebra::number::{Multivariate, Scalar, factor, multivariate, places};
use crate::algebra::polynomial::{Gcd, Univariate, power_of};
use crate::size::AsSize;
use crate::sorting::Arrange;

/// Points that are tried for a squarefree image. Only those of one hypersurface fail.
const POINTS: u64 = 24;
/// Of this many good images, the one with the fewest factors is lifted. By Hilbert's theorem most have no extra ones.
const IMAGES: usize = 3;
/// A repeated factor is suspected after this many images that have one.
const SUSPICIOUS: usize = 3;

impl Space<'_> {
    /// The normalized irreducible factors with their exponents, simplest first. A finite field may have too few points
    /// to split one, which is then left whole.
    pub(crate) fn factors(&self, f: &Multivariate) -> Result<Vec<(Multivariate, i64)>> {
        let least = |variable: usize| f.monomials().map(|exponents| exponents[variable]).min().unwrap_or(0);
        let low: Vec<i64> = (0..self.variables).map(least).collect();
        let mut found: Vec<_> =
            (0..self.variables).filter(|&j| low[j] > 0).map(|j| (self.variable(j), low[j])).collect();
        let mut pending = vec![f.renamed(|exponents| exponents.iter().zip(&low).map(|(a, b)| a - b).collect())];
        // Each split lowers the degree.
        while let Some(part) = pending.pop() {
            self.budget.check()?;
            if part.degree() == 0 {
                continue;
            }
            if let Some(divisor) = self.proper_divisor(&part)? {
                pending.extend([self.ring().divide_exact(&part, &divisor)?, divisor]);
                continue;
            }
            let part = self.normalized(&part);
            match found.iter_mut().find(|known| known.0 == part) {
                Some(known) => known.1 += 1,
                None => found.push((part, 1)),
            }
        }
        found.arrange_by_key(|(factor, _)| (support(factor).last().copied(), factor.degree(), factor.len()));
        Ok(found)
    }

    fn proper_divisor(&self, f: &Multivariate) -> Result<Option<Multivariate>> {
        let variables = support(f);
        if let [only] = variables[..] {
            let factors = factor(self.field, &self.dense(f, only)?, self.budget)?;
            return Ok((factors.len() > 1 || factors[0].1 > 1).then(|| self.sparse(&factors[0].0, only)));
        }
        let shortest = |variable: usize| f.by_powers_of(variable).values().map(|part| part.len()).min();
        let main = *variables.iter().min_by_key(|&&j| (f.degree_in(j), shortest(j))).expect("a variable");
        if let Some(content) = self.content(f, main)? {
            return Ok(Some(content));
        } else if f.degree_in(main) == 1 {
            return Ok(None);
        }
        let (mut images, mut repeated) = (Vec::<Image>::new(), 0);
        for attempt in 0..POINTS {
            let point = self.trial_point(&variables, main, attempt);
            let image = self.image(f, main, &point)?;
            if image.len() as i64 <= f.degree_in(main) {
                continue;
            }
            let factors = factor(self.field, &image, self.budget)?;
            if factors.iter().any(|factor| factor.1 > 1) {
                repeated += 1;
                if repeated == SUSPICIOUS
                    && images.is_empty()
                    && let Some(common) = self.repeated_part(f, &variables)?
                {
                    return Ok(Some(common));
                }
                continue;
            } else if factors.len() == 1 {
                return Ok(None);
            }
            images.push(Image { point, factors: factors.into_iter().map(|factor| factor.0).collect() });
            if images.len() == IMAGES {
                break;
            }
        }
        images.iter().min_by_key(|image| image.factors.len()).map_or(Ok(None), |image| self.lifted(f, main, image))
    }

    fn repeated_part(&self, f: &Multivariate, variables: &[usize]) -> Result<Option<Multivariate>> {
        for variable in variables {
            let derivative = self.ring().derivative(f, variable)?;
            if !derivative.is_empty() {
                let common = multivariate::gcd(self.field, f, &derivative, self.budget)?;
                return Ok((common.degree() > 0).then_some(common));
            }
        }
        Ok(None)
    }

    /// The gcd of the coefficients of the powers of a variable, unless it is constant.
    pub(super) fn content(&self, f: &Multivariate, main: usize) -> Result<Option<Multivariate>> {
        let mut parts: Vec<Multivariate> = f.by_powers_of(main).into_values().collect();
        parts.arrange_by_key(|part| part.len());
        // A common factor has some variable of the shortest part, and shows in any image that keeps that part's degree.
        let (variables, mut is_excluded) = (support(f), true);
        for variable in support(&parts[0]) {
            let point = self.trial_point(&variables, variable, POINTS);
            let mut common = self.image(&parts[0], variable, &point)?;
            is_excluded = common.len() as i64 > parts[0].degree_in(variable);
            for part in &parts[1..] {
                if is_excluded && common.len() > 1 {
                    common = self.field.gcd(&common, &self.image(part, variable, &point)?, self.budget)?;
                }
            }
            is_excluded &= common.len() == 1;
            if !is_excluded {
                break;
            }
        }
        if is_excluded {
            return Ok(None);
        }
        // The irreducible factors of the shortest part are cheaper to try than a gcd is to find.
        let mut common = self.constant(self.field.one());
        for (factor, most) in self.factors(&parts[0])? {
            let times = self.divide_out(&mut f.clone().into(), &factor, most)?;
            common = self.product(&common, &self.expanded(&vec![(factor.into(), times)])?)?;
        }
        Ok((common.degree() > 0).then_some(common))
    }

    /// Values for all the variables but one. The first attempts have many zeros, which keep a lifting sparse.
    fn trial_point(&self, variables: &[usize], main: usize, attempt: u64) -> Vec<(usize, Scalar)> {
        let mut random = fastrand::Rng::with_seed(attempt);
        let range = (2 + attempt * attempt).min(places::size(self.field).unwrap_or(u64::MAX));
        let others = variables.iter().filter(|variable| **variable != main);
        others.map(|variable| (*variable, places::element(self.field, random.u64(..range)))).collect()
    }

    fn image(&self, f: &Multivariate, main: usize, point: &[(usize, Scalar)]) -> Result<Vec<Scalar>> {
        crate::Limit::Terms.check(f.degree_in(main))?;
        let (field, mut row) = (self.field, vec![self.field.zero(); f.degree_in(main).as_size() + 1]);
        for (exponents, a) in f.iter() {
            self.budget.check()?;
            let used = point.iter().filter(|(variable, _)| exponents[*variable] > 0);
            let term = used.fold(a.clone(), |a, (j, value)| field.mul(&a, &field.pow(value, exponents[*j] as u64)));
            row[exponents[main].as_size()] = field.add(&row[exponents[main].as_size()], &term);
        }
        Ok(Univariate(field).trimmed(row))
    }

    /// A polynomial in one variable, from its coefficients.
    pub(crate) fn sparse(&self, row: &[Scalar], variable: usize) -> Multivariate {
        let terms = (0..).zip(row).filter(|(_, a)| !self.field.is_zero(a));
        terms.map(|(k, a)| (power_of(variable, k, self.variables), a.clone())).collect()
    }
}

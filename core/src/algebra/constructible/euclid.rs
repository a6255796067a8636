//! Polynomials in one variable over the functions on a cell: Euclid's algorithm, and determinants in its place.

use super::Space;
use super::general::General;
use super::quotient::Quotient;
use crate::Result;
use crate::algebra::field::Field;
use crate::algebra::number::Multivariate;
use crate::algebra::polynomial::power_of;
use crate::size::AsSize;

/// Two polynomials in one variable.
pub(super) struct Bezout {
    /// Their monic gcd.
    pub(super) common: Vec<Quotient>,
    /// What the second is multiplied by to give that, modulo the first.
    pub(super) cofactor: Vec<Quotient>,
}

impl General<'_> {
    /// Makes a polynomial in one variable monic, and gives the factor that does so; none for the zero polynomial.
    pub(crate) fn make_monic(&mut self, row: &mut Vec<Quotient>) -> Result<Option<Quotient>> {
        while let Some(leading) = row.pop() {
            if let Some(inverse) = self.inverse(&leading)? {
                *row = row.iter().map(|entry| self.mul(entry, &inverse)).collect::<Result<_>>()?;
                row.push(self.space.integer(1));
                return Ok(Some(inverse));
            }
        }
        Ok(None)
    }

    /// The quotient and the remainder by a monic polynomial.
    pub(crate) fn divide(&self, mut a: Vec<Quotient>, monic: &[Quotient]) -> Result<(Vec<Quotient>, Vec<Quotient>)> {
        let mut quotient = vec![Quotient::default(); (a.len() + 1).saturating_sub(monic.len())];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = a.pop().expect("a term for each one of the quotient");
            self.subtract(&mut a[shift..], &quotient[shift], monic)?;
        }
        Ok((quotient, a))
    }

    /// The monic gcd of a polynomial that is monic or zero, and another.
    pub(crate) fn gcd(&mut self, mut monic: Vec<Quotient>, mut other: Vec<Quotient>) -> Result<Vec<Quotient>> {
        while self.make_monic(&mut other)?.is_some() {
            let remainder = self.divide(monic, &other)?.1;
            monic = std::mem::replace(&mut other, remainder);
        }
        Ok(monic)
    }

    pub(super) fn bezout(&mut self, monic: Vec<Quotient>, other: Vec<Quotient>) -> Result<Bezout> {
        let mut previous = Bezout { common: monic, cofactor: Vec::new() };
        let mut current = Bezout { common: other, cofactor: vec![self.space.integer(1)] };
        while let Some(scale) = self.make_monic(&mut current.common)? {
            current.cofactor = current.cofactor.iter().map(|entry| self.mul(entry, &scale)).collect::<Result<_>>()?;
            if current.common.len() == 1 {
                return Ok(current);
            }
            let ((quotient, common), mut cofactor) =
                (self.divide(previous.common, &current.common)?, previous.cofactor);
            cofactor.resize(cofactor.len().max(quotient.len() + current.cofactor.len() - 1), Quotient::default());
            for (shift, factor) in quotient.iter().enumerate() {
                self.subtract(&mut cofactor[shift..], factor, &current.cofactor)?;
            }
            previous = std::mem::replace(&mut current, Bezout { common, cofactor });
        }
        Ok(previous)
    }
}

impl Space<'_> {
    /// The rows of Sylvester's matrix for the subresultant of a degree: those of f, and then those of g.
    fn sylvester(&self, f: &Multivariate, g: &Multivariate, variable: usize, degree: usize) -> Vec<Vec<Multivariate>> {
        let (width, mut rows) = ((f.degree_in(variable) + g.degree_in(variable)).as_size() - degree, Vec::new());
        for own in [f, g] {
            let (parts, top) = (own.by_powers_of(variable), own.degree_in(variable).as_size());
            for shift in 0..width - top {
                let mut row = vec![Multivariate::default(); width];
                parts.iter().for_each(|(power, part)| row[shift + top - power.as_size()] = part.clone());
                rows.push(row);
            }
        }
        rows
    }

    /// Up to one sign, the minors on the first columns and each one of the others, by Bareiss's elimination.
    fn last_minors(&self, mut rows: Vec<Vec<Multivariate>>) -> Result<Vec<Multivariate>> {
        let (mut previous, count) = (self.constant(self.field.one()), rows[0].len() + 1 - rows.len());
        while rows.len() > 1 {
            let simplest = (0..rows.len()).filter(|at| !rows[*at][0].is_empty()).min_by_key(|at| rows[*at][0].len());
            let Some(at) = simplest else { return Ok(vec![Multivariate::default(); count]) };
            let (pivot, divisor) = (rows.remove(at), self.normalized(&previous));
            let scale = self.field.div(&divisor[0].1, &previous[0].1);
            for row in &mut rows {
                let opposite = self.ring().scaled(&row[0], &self.field.integer(-1))?;
                let entry = |(own, other)| {
                    let minor = self.products(&[(own, &pivot[0]), (other, &opposite)])?;
                    if minor.is_empty() {
                        return Ok(minor);
                    }
                    self.ring().scaled(&self.quotient(&minor, &divisor)?.expect("Sylvester's identity"), &scale)
                };
                *row = row.iter().zip(&pivot).skip(1).map(entry).collect::<Result<_>>()?;
            }
            previous = pivot[0].clone();
        }
        Ok(rows.remove(0))
    }

    /// The coefficients of a subresultant, from the leading one down. The degree must be below the larger of theirs.
    pub(crate) fn subresultant(
        &self,
        f: &Multivariate,
        g: &Multivariate,
        variable: usize,
        degree: usize,
    ) -> Result<Vec<Multivariate>> {
        self.last_minors(self.sylvester(f, g, variable, degree))
    }

    /// The resultant, and what g is multiplied by to give it modulo f. Unlike Euclid's algorithm this needs no cases.
    pub(super) fn resultant_and_cofactor(
        &self,
        f: &Multivariate,
        g: &Multivariate,
        variable: usize,
    ) -> Result<Vec<Multivariate>> {
        let mut rows = self.sylvester(f, g, variable, 0);
        for (power, row) in (0..).zip(rows.iter_mut().rev()) {
            let monomial = Multivariate::term(power_of(variable, power, self.variables), self.field.one());
            row.push(if power < f.degree_in(variable) { monomial } else { Multivariate::default() });
        }
        self.last_minors(rows)
    }
}

//! Factoring over a finite field: by degree, and then by Cantor and Zassenhaus's method with traces.

use crate::algebra::field::Field;
use crate::algebra::number::residues::ResidueRing;
use crate::algebra::polynomial::{Quotient, Univariate};
use crate::{Budget, Result, Stage};

type Coefficients<F> = Vec<<F as Field>::Element>;
type Map<'a, E> = Box<dyn Fn(&E) -> E + 'a>;

/// Its polynomials are monic and have no repeated factor.
pub(super) struct Finite<'a, F: Field> {
    field: &'a F,
    /// Over the prime field.
    basis: Coefficients<F>,
    /// The p-th power.
    conjugate: Map<'a, F::Element>,
    budget: &'a Budget,
}

/// The p-th power map of the polynomials modulo one.
struct Frobenius<F: Field> {
    ring: Quotient<F>,
    /// The images of the powers of x.
    images: Vec<Coefficients<F>>,
}

/// The degrees of all factors, from the products of those of each degree.
pub(super) fn degrees<E>(blocks: &[(Vec<E>, usize)]) -> Vec<usize> {
    blocks.iter().flat_map(|(block, degree)| std::iter::repeat_n(*degree, (block.len() - 1) / degree)).collect()
}

impl<'a> Finite<'a, ResidueRing> {
    pub(super) fn extension(field: &'a ResidueRing, budget: &'a Budget) -> Self {
        let powers = |of: Vec<u64>| {
            std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &of))).take(field.degree()).collect()
        };
        let images: Vec<_> = powers(field.pow(&vec![0, 1], field.characteristic()));
        let conjugate = move |a: &Vec<u64>| {
            let mut image = vec![0; field.degree()];
            a.iter().zip(&images).for_each(|(factor, row)| field.base.add_multiple(&mut image, factor, row));
            Univariate(&field.base).trimmed(image)
        };
        Finite { field, basis: powers(vec![0, 1]), conjugate: Box::new(conjugate), budget }
    }
}

impl<'a, F: Field> Finite<'a, F> {
    pub(super) fn prime(field: &'a F, budget: &'a Budget) -> Self {
        Finite { field, basis: vec![field.one()], conjugate: Box::new(Clone::clone), budget }
    }

    fn frobenius(&self, modulus: &[F::Element]) -> Result<Frobenius<F>> {
        let (ring, degree) = (Quotient::new(self.field, modulus), modulus.len() - 1);
        self.budget.reserve_items::<F::Element>(degree.saturating_mul(degree * self.basis.len()))?;
        let step = ring.power(&ring.generator(), self.field.characteristic(), self.budget)?;
        let mut images = vec![ring.one()];
        for k in 1..degree {
            self.budget.step(Stage::Factoring, k, Some(degree))?;
            images.push(ring.product(&step, &images[k - 1], self.budget)?);
        }
        Ok(Frobenius { ring, images })
    }

    fn apply(&self, frobenius: &Frobenius<F>, a: &[F::Element]) -> Result<Coefficients<F>> {
        let mut image = vec![self.field.zero(); frobenius.images.len()];
        for (entry, row) in a.iter().zip(&frobenius.images).filter(|(entry, _)| !self.field.is_zero(entry)) {
            self.budget.check()?;
            self.field.add_multiple(&mut image, &(self.conjugate)(entry), row);
        }
        Ok(Univariate(self.field).trimmed(image))
    }

    /// The products of the factors of each degree, with that degree, rising.
    pub(super) fn by_degree(&self, polynomial: &[F::Element]) -> Result<Vec<(Coefficients<F>, usize)>> {
        let (ring, mut rest, mut blocks) = (Univariate(self.field), polynomial.to_vec(), Vec::new());
        if rest.len() > 2 {
            let frobenius = self.frobenius(polynomial)?;
            let x = frobenius.ring.generator();
            let (mut power, mut degree) = (x.clone(), 1);
            while 2 * degree < rest.len() {
                self.budget.step(Stage::Factoring, degree, Some(rest.len() / 2))?;
                for _ in &self.basis {
                    power = self.apply(&frobenius, &power)?;
                }
                let block = ring.gcd(&ring.sub(&power, &x), &rest, self.budget)?;
                if block.len() > 1 {
                    rest = ring.divide_within(rest, &block, self.budget)?.0;
                    blocks.push((block, degree));
                }
                degree += 1;
            }
        }
        if let degree @ 1.. = rest.len() - 1 {
            blocks.push((rest, degree));
        }
        Ok(blocks)
    }

    /// Two proper factors of a product of several irreducibles of one degree. The trace of a random polynomial is
    /// a random element of the prime field modulo each of them.
    fn halves(&self, block: &[F::Element], degree: usize) -> Result<[Coefficients<F>; 2]> {
        let (field, ring, p) = (self.field, Univariate(self.field), self.field.characteristic());
        let (frobenius, mut random) = (self.frobenius(block)?, fastrand::Rng::with_seed(block.len() as u64));
        let mut element = || {
            let terms = self.basis.iter().map(|unit| field.mul(&field.integer(random.u64(..p) as i64), unit));
            terms.fold(field.zero(), |sum, term| field.add(&sum, &term))
        };
        loop {
            let mut power = ring.trimmed((1..block.len()).map(|_| element()).collect());
            let mut trace = power.clone();
            for _ in 1..degree * self.basis.len() {
                power = self.apply(&frobenius, &power)?;
                trace = ring.add(&trace, &power);
            }
            let character = frobenius.ring.power(&trace, p / 2, self.budget)?;
            let factor = ring.gcd(block, &ring.sub(&character, &[field.one()]), self.budget)?;
            if factor.len() > 1 && factor.len() < block.len() {
                return Ok([ring.divide(block, &factor).0, factor]);
            }
            self.budget.check()?;
        }
    }

    /// The irreducible factors of what [`Self::by_degree`] found.
    pub(super) fn split_all(&self, mut blocks: Vec<(Coefficients<F>, usize)>) -> Result<Vec<Coefficients<F>>> {
        let mut factors = Vec::new();
        while let Some((block, degree)) = blocks.pop() {
            if block.len() == degree + 1 {
                factors.push(block);
            } else {
                blocks.extend(self.halves(&block, degree)?.map(|half| (half, degree)));
            }
        }
        Ok(factors)
    }

    /// One root of a product of linear factors.
    pub(super) fn some_root(&self, mut block: Coefficients<F>) -> Result<F::Element> {
        while block.len() > 2 {
            let [a, b] = self.halves(&block, 1)?;
            block = if a.len() <= b.len() { a } else { b };
        }
        Ok(self.field.neg(&block[0]))
    }
}

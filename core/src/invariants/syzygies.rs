//! Two relations A dx + B dy that pass Saito's criterion, by linear algebra in rising degree.
//!
//! The forms that vanish on a plane curve f = 0 are a free module of rank 2. The determinant of any two is a multiple
//! of f, and they are a basis exactly if the factor is a unit (Saito): if the determinant has the order of f. That is a
//! bilinear condition modulo the maximal ideal, so any system of generators holds such a pair.

use std::collections::HashMap;

use crate::algebra::field::Field;
use crate::algebra::number::{Bivariate, Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Ordered, Precision, Series, SeriesRing, SparseRing};
use crate::size::AsSize;
use crate::{Budget, Limit, Result, Stage};

/// An operation on fractions costs about one on short coefficients more for every so many bits.
const BITS_PER_UNIT: usize = 16;

/// The coefficients of dx and of dy.
pub(super) type Form = [Bivariate; 2];

/// Where the relations are to hold: in the series of one variable, below an end.
pub(super) struct Target {
    pub(super) coordinates: [Series<Scalar>; 2],
    /// The images of dx and dy, and perhaps a third series whose multiples count as zero.
    pub(super) images: Vec<Series<Scalar>>,
    pub(super) end: Precision,
}

/// x^i·y^j times one of the images.
#[derive(Clone, Copy)]
struct Multiple {
    image: usize,
    exponents: (i64, i64),
}

pub(super) struct Search<'a> {
    ring: SeriesRing<'a, Domain>,
    targets: Vec<Target>,
    multiplicity: i64,
    /// The multiples that have been gone through, and those of them that led a relation.
    seen: Vec<Multiple>,
    corners: Vec<Multiple>,
    /// Rows by their last position. The series stand from 0 up, and the combination that gives them from −1 down.
    echelon: HashMap<i64, Series<Scalar>>,
    relations: Vec<Form>,
    /// In operations on short coefficients.
    work: usize,
}

impl<'a> Search<'a> {
    /// `known` are relations to start with.
    pub(super) fn new(
        field: &'a Domain,
        targets: Vec<Target>,
        multiplicity: i64,
        known: Vec<Form>,
        budget: &'a Budget,
    ) -> Self {
        let ring = SeriesRing { field, window: Limit::Degree.value() as i64, budget };
        let (seen, corners, echelon) = Default::default();
        Search { ring, targets, multiplicity, seen, corners, echelon, relations: known, work: 0 }
    }

    /// A basis, if one is found up to a degree and within an amount of work.
    pub(super) fn basis(mut self, most_degree: i64, most_work: usize) -> Result<Option<[Form; 2]>> {
        let start = |image: usize| {
            let series = self.targets.iter().map(|target| target.images[image].clone().truncated_at(target.end));
            (Multiple { image, exponents: (0, 0) }, series.collect::<Vec<_>>())
        };
        let mut row: Vec<_> = (0..self.targets[0].images.len()).rev().map(start).collect();
        for _ in 0..=most_degree {
            let mut next = Vec::new();
            for (multiple, series) in row {
                let (i, j) = multiple.exponents;
                let divides = |corner: &Multiple| {
                    corner.image == multiple.image && corner.exponents.0 <= i && corner.exponents.1 <= j
                };
                if self.corners.iter().any(divides) {
                    continue;
                } else if self.work > most_work {
                    return Ok(None);
                } else if let Some(form) = self.relation(multiple, &series)? {
                    for earlier in &self.relations {
                        if self.is_basis(earlier, &form)? {
                            return self.shortened([earlier.clone(), form]).map(Some);
                        }
                    }
                    self.relations.push(form);
                    continue;
                }
                // Each monomial is reached once: by its powers of x, and then by those of y.
                for (variable, exponents) in [(i + 1, j), (i, j + 1)].into_iter().enumerate().skip(usize::from(j > 0)) {
                    let product = |(series, target): (_, &Target)| {
                        Ok(self.ring.mul(series, &target.coordinates[variable])?.truncated_at(target.end))
                    };
                    let series = series.iter().zip(&self.targets).map(product).collect::<Result<Vec<_>>>()?;
                    next.push((Multiple { exponents, ..multiple }, series));
                }
            }
            if next.is_empty() {
                break;
            }
            row = next;
        }
        Ok(None)
    }

    /// The relation that a multiple leads, if it depends on the earlier ones.
    fn relation(&mut self, multiple: Multiple, series: &[Series<Scalar>]) -> Result<Option<Form>> {
        let (ring, count) = (&self.ring, series.len() as i64);
        ring.budget.step(Stage::Elimination, self.seen.len(), None)?;
        self.seen.push(multiple);
        let mut terms = vec![(-(self.seen.len() as i64), ring.field.one())];
        for ((index, own), target) in (0..).zip(series).zip(&self.targets) {
            // A polynomial is led by its last term, and the start of a series by its first.
            let place = |k: i64| target.end.finite().map_or(k, |end| end - k);
            terms.extend(own.terms.iter().map(|(k, a)| (place(*k) * count + index, a.clone())));
        }
        let mut row = ring.collect(terms, EXACT);
        self.work += row.terms.len();
        while let Some((pivot, entry)) = row.terms.last().and_then(|(at, entry)| Some((self.echelon.get(at)?, entry))) {
            ring.budget.check()?;
            self.work =
                self.work.saturating_add(row.terms.len() + pivot.terms.len() * (1 + entry.bits() / BITS_PER_UNIT));
            let multiple = ring.scaled(pivot, &ring.field.neg(entry));
            row = ring.add(row, multiple);
        }
        let (position, entry) = row.terms.last().expect("its own multiple");
        if *position >= 0 {
            self.echelon.insert(*position, ring.scaled(&row, &ring.field.inv(entry)));
            return Ok(None);
        }
        self.corners.push(multiple);
        let named = || row.terms.iter().map(|(at, entry)| (self.seen[(-at - 1).as_size()], entry));
        let coefficient = |image| {
            named().filter(|term| term.0.image == image).map(|term| (term.0.exponents, term.1.clone())).collect()
        };
        Ok(Some([0, 1].map(coefficient)))
    }

    /// The form of lower order first. Multiples of it are taken from the other, while they make that shorter or part
    /// their first terms.
    fn shortened(&self, mut basis: [Form; 2]) -> Result<[Form; 2]> {
        let (field, length) = (self.ring.field, |form: &Form| form[0].len() + form[1].len());
        let first_term = |form: &Form| {
            let terms = (0..2).flat_map(|part| form[part].iter().map(move |term| (part, term)));
            let (part, (monomial, entry)) = terms.min_by_key(|(_, ((i, j), _))| i + j).expect("a form of a basis");
            (monomial.0 + monomial.1, part, *monomial, entry.clone())
        };
        if first_term(&basis[1]).0 < first_term(&basis[0]).0 {
            basis.reverse();
        }
        let (ring, (_, part, monomial, entry)) =
            (SparseRing { over: field, budget: self.ring.budget }, first_term(&basis[0]));
        for _ in 0..length(&basis[1]) {
            let (_, own_part, own_monomial, own_entry) = first_term(&basis[1]);
            let Some(shift) = own_monomial.over(&monomial).filter(|_| own_part == part) else { break };
            let (factor, mut shorter) = (field.neg(&field.div(&own_entry, &entry)), basis[1].clone());
            shorter
                .iter_mut()
                .zip(&basis[0])
                .try_for_each(|(own, other)| ring.add_multiple(own, &factor, &shift, other))?;
            if shift != (0, 0) && length(&shorter) >= length(&basis[1]) {
                break;
            }
            basis[1] = shorter;
        }
        Ok(basis)
    }

    /// Saito's criterion.
    fn is_basis(&self, first: &Form, second: &Form) -> Result<bool> {
        let ring = SparseRing { over: self.ring.field, budget: self.ring.budget };
        let is_low = |&(i, j): &(i64, i64)| i + j <= self.multiplicity;
        let start = |f: &Bivariate| f.iter().filter(|term| is_low(&term.0)).cloned().collect::<Bivariate>();
        let product = |a, b| ring.mul(&start(a), &start(b));
        Ok(ring.sub(product(&first[0], &second[1])?, &product(&first[1], &second[0])?)?.monomials().any(is_low))
    }
}

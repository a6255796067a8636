//! The functions on a cell, as the coefficients of standard bases.
//!
//! Every leading coefficient is made a unit of the cell. So each reduction specialises to every member, and the basis
//! does too.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::slice;

use super::Space;
use super::general::General;
use super::quotient::Quotient;
use crate::algebra::elimination::{Over, Reduction};
use crate::algebra::number::{Domain, Multivariate};
use crate::algebra::polynomial::{Coefficients, Ordered};
use crate::{Budget, Result};

/// About how many operations on words one product of terms takes.
const WORK_PER_TERM: usize = 64;

/// A general point, lent to the algorithms that take a field.
#[derive(Clone)]
pub(crate) struct Functions<'g, 'a> {
    space: Space<'a>,
    general: Rc<RefCell<&'g mut General<'a>>>,
}

impl<'a> General<'a> {
    pub(crate) fn functions(&mut self) -> Functions<'_, 'a> {
        Functions { space: self.space, general: Rc::new(RefCell::new(self)) }
    }
}

impl Coefficients for Functions<'_, '_> {
    type Coefficient = Quotient;

    fn vanishes(&self, a: &Quotient) -> bool {
        a.is_plainly_zero()
    }

    fn whole(&self, n: i64) -> Quotient {
        self.space.integer(n)
    }

    fn plus(&self, a: &Quotient, b: &Quotient) -> Result<Quotient> {
        let one = self.whole(1);
        self.general.borrow().dot(&[(a, &one), (b, &one)])
    }

    fn times(&self, a: &Quotient, b: &Quotient) -> Result<Quotient> {
        self.general.borrow().mul(a, b)
    }
}

impl Reduction for Functions<'_, '_> {
    fn scalars(&self) -> &Domain {
        self.space.field
    }

    fn polynomial(&self, f: &Multivariate) -> Over<Self> {
        f.iter().map(|(exponents, a)| (exponents.clone(), self.space.constant(a.clone()).into())).collect()
    }

    fn is_nonzero(&self, a: &Quotient) -> Result<bool> {
        Ok(!self.general.borrow_mut().is_zero(a)?)
    }

    /// A prepared polynomial is monic.
    fn prepare<M: Ordered>(&self, f: &mut Over<Self, M>) -> Result<bool> {
        let mut general = self.general.borrow_mut();
        let Some(inverse) = general.inverse(&f[0].1)? else {
            *f = f[1..].iter().cloned().collect();
            return Ok(false);
        };
        let mut terms = vec![(f[0].0.clone(), self.whole(1))];
        for (monomial, a) in &f[1..] {
            terms.push((monomial.clone(), general.mul(a, &inverse)?));
        }
        *f = terms.into_iter().filter(|term| !term.1.is_plainly_zero()).collect();
        Ok(true)
    }

    fn cancel<M: Ordered>(&self, f: &mut Over<Self, M>, at: usize, g: &Over<Self, M>, _: &Budget) -> Result<usize> {
        let (general, (monomial, factor)) = (self.general.borrow(), f[at].clone());
        let (shift, mut products) = (monomial.over(&g[0].0).expect("a divisor"), f.len());
        let mut terms: BTreeMap<M, Quotient> = std::mem::take(f).into_iter().collect();
        terms.remove(&monomial);
        for (other, a) in &g[1..] {
            let entry = terms.entry(other.times(&shift)?).or_default();
            general.subtract(slice::from_mut(entry), &factor, slice::from_ref(a))?;
            products = products.saturating_add(factor.size().saturating_mul(a.size()));
        }
        *f = terms.into_iter().filter(|term| !term.1.is_plainly_zero()).collect();
        Ok(products.saturating_mul(WORK_PER_TERM))
    }
}

//! Operations on ideals, and comparisons. With I^⊥ the orthogonal, I : J = (J·I^⊥)^⊥ and I ∩ J = (I^⊥ + J^⊥)^⊥.

use super::{Description, Ideal, Recipe};
use crate::{Answer, Budget, Expression, Limit, Result, Undefined};

impl Ideal {
    fn combined(&self, other: &Ideal, description: Description, recipe: Recipe) -> Result<Ideal> {
        if !self.curve().same(other.curve()) {
            return Err(Undefined::DifferentCurves.into());
        }
        let scope = self.scope().clone().with_scope(other.scope(), &Budget::unlimited())?;
        Ideal::new(self.curve(), description, recipe, scope).within_limits()
    }

    fn derived(&self, description: Description, recipe: Recipe) -> Result<Ideal> {
        self.combined(self, description, recipe)
    }

    /// The same ideal under another description. It shares no memory, as the minimal generators of a semiring and
    /// of a module differ.
    fn renamed(&self, description: Description) -> Ideal {
        self.described(description, Some(Default::default()))
    }

    /// ω : I.
    pub(crate) fn orthogonal(&self) -> Result<Ideal> {
        match (self.description(), &self.0.recipe) {
            (Description::Ring, _) => Ok(self.curve().canonical()),
            (_, Recipe::Orthogonal(inner)) if inner.scope() == self.scope() => Ok(inner.clone()),
            _ => self
                .derived(Description::Colon(self.curve().canonical(), self.clone()), Recipe::Orthogonal(self.clone())),
        }
    }

    /// I + J.
    pub fn sum(&self, other: &Ideal) -> Result<Ideal> {
        self.combined(other, Description::Sum(self.clone(), other.clone()), Recipe::Sum(self.clone(), other.clone()))
    }

    /// I·J.
    pub fn product(&self, other: &Ideal) -> Result<Ideal> {
        self.combined(
            other,
            Description::Product(self.clone(), other.clone()),
            Recipe::Product(self.clone(), other.clone()),
        )
    }

    /// I ∩ J.
    pub fn intersection(&self, other: &Ideal) -> Result<Ideal> {
        let sum = self.orthogonal()?.sum(&other.orthogonal()?)?;
        sum.derived(Description::Intersection(self.clone(), other.clone()), Recipe::Orthogonal(sum.clone()))
    }

    /// I : J, the elements of the total ring of fractions that multiply J into I.
    pub fn colon(&self, other: &Ideal) -> Result<Ideal> {
        let (description, orthogonal) = (Description::Colon(self.clone(), other.clone()), self.orthogonal()?);
        let product = orthogonal.product(other)?;
        if matches!(orthogonal.description(), Description::Ring) {
            return Ok(other.orthogonal()?.renamed(description));
        }
        product.derived(description, Recipe::Orthogonal(product.clone()))
    }

    /// O : I.
    pub fn dual(&self) -> Result<Ideal> {
        self.curve().ring().colon(self)
    }

    /// The n-th power. A negative power is the dual of the positive one.
    pub fn power(&self, n: i64) -> Result<Ideal> {
        Limit::Degree.check(n)?;
        let power = match n {
            ..0 => self.power(-n)?.dual()?,
            0 => self.curve().ring(),
            _ => (0..n.ilog2()).rev().try_fold(self.clone(), |power, bit| {
                let square = power.product(&power)?;
                if n >> bit & 1 == 1 { square.product(self) } else { Ok(square) }
            })?,
        };
        Ok(power.renamed(Description::Power(self.clone(), n)))
    }

    /// The product with an element that vanishes on no branch.
    pub fn scaled(&self, by: &Expression, budget: &Budget) -> Result<Ideal> {
        self.curve().ideal(vec![by.clone()], budget)?.product(self)
    }

    pub(crate) fn shifted(&self, by: &[i64]) -> Result<Ideal> {
        self.curve().require_entries(by.len())?;
        by.iter().try_for_each(|entry| Limit::Degree.check(*entry))?;
        self.derived(Description::Shifted(self.clone(), by.to_vec()), Recipe::Shifted(self.clone(), by.to_vec()))
    }

    pub(crate) fn projected(&self, branches: &[usize], budget: &Budget) -> Result<Ideal> {
        let (description, recipe) = (
            Description::Projected(self.clone(), branches.to_vec()),
            Recipe::Projected(self.clone(), branches.to_vec()),
        );
        Ideal::new(&self.curve().projection(branches, budget)?, description, recipe, self.scope().clone())
            .within_limits()
    }

    /// The dimension of `self` over `inner`, which must lie in it.
    fn excess(&self, inner: &Ideal, budget: &Budget) -> Result<Answer<i64>> {
        self.measure(budget, |lattice| Ok(lattice.beside(inner)?.index()? - lattice.index()?))
    }

    /// Whether an element of the total ring of fractions lies in it.
    pub fn contains(&self, element: &Expression, budget: &Budget) -> Result<Answer<bool>> {
        self.contains_all(std::slice::from_ref(element), budget)
    }

    pub(crate) fn contains_all(&self, elements: &[Expression], budget: &Budget) -> Result<Answer<bool>> {
        let mut scope = self.scope().clone();
        for element in elements {
            scope = self.curve().admit(&scope, element, budget)?;
            // Refuses a division by a zero divisor.
            self.curve().valuation(element, budget)?;
        }
        let larger = Ideal::generated(self.curve(), Some(self), elements.to_vec(), scope, budget)?;
        Ok(larger.excess(self, budget)?.map(|excess| excess == 0))
    }

    /// Whether it lies in `other`.
    pub fn is_subset(&self, other: &Ideal, budget: &Budget) -> Result<Answer<bool>> {
        Ok(self.sum(other)?.excess(other, budget)?.map(|excess| excess == 0))
    }

    /// Whether both have the same elements.
    pub fn equals(&self, other: &Ideal, budget: &Budget) -> Result<Answer<bool>> {
        self.sum(other)?.measure(budget, |sum| {
            Ok(sum.beside(self)?.index()? == sum.index()? && sum.beside(other)?.index()? == sum.index()?)
        })
    }

    /// The dimension of the quotient by an ideal that lies in it.
    pub fn length(&self, inner: &Ideal, budget: &Budget) -> Result<Answer<i64>> {
        let sum = self.sum(inner)?;
        if sum.excess(self, budget)?.value != 0 {
            return Err(Undefined::NotNested.into());
        }
        sum.excess(inner, budget)
    }
}

//! Every Λ of a topological class.
//!
//! By Hefez and Hernandes, a branch with the semigroup ⟨n, m, …⟩ is equivalent to (tⁿ, tᵐ), or to one of finitely many
//! (tⁿ, tᵐ + t^λ + Σ aᵢtⁱ), where λ + n is the least value of Λ outside Γ and the sum is over the i > λ with i + n not
//! in Λ. The span of the differentials first reads aᵢ after it has passed i + n, so it never meets a term that this
//! leaves out.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::family::{ClassFamily, coefficient_name};
use super::tree::Tree;
use crate::algebra::constructible::{Cell, General, Quotient, Region, Space};
use crate::algebra::number::Domain;
use crate::families::{Listener, stratify};
use crate::ideal::parametric::{Caution, Lazy, Ring, Span, expression};
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Answer, Budget, Curve, Expression, Limit, Locus, Number, Result, Setting, Stratum, Unsupported, Variable};

/// The branches of a topological class that have one Λ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ValueClass {
    /// The values of Λ that are not in Γ, rising.
    pub new_values: Vec<i64>,
    /// Every such branch is equivalent to a member of one of these. They come by falling number of moduli.
    pub forms: Vec<ClassForm>,
    /// A member of the first form.
    pub example: Curve,
}

/// A family of branches in normal form. Only finitely many of its members are equivalent to any one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClassForm {
    /// The parametrization, with the parameter `a_k` as its coefficient of tᵏ.
    pub curve: Curve,
    /// The polynomials in the parameters that vanish.
    pub vanishing: Vec<Expression>,
    /// The polynomials that do not.
    pub nonvanishing: Vec<Expression>,
    /// The dimension of the set of those parameters.
    pub moduli: usize,
}

/// The branches with one Zariski invariant.
struct Search<'s> {
    tree: &'s Tree,
    /// For each number below the conductor, whether it is in Γ.
    semigroup: &'s [bool],
    setting: Setting,
    /// The exponents whose coefficient is 1.
    fixed: Vec<i64>,
    /// Those whose coefficient may be a parameter.
    open: Vec<i64>,
    space: Space<'s>,
}

impl Search<'_> {
    /// Λ∖Γ, on a cell that shrinks until that is constant.
    fn new_values(&self, general: &mut General) -> Result<Vec<i64>> {
        let (n, found) = (self.tree.multiplicity(0), Rc::new(RefCell::new(Vec::new())));
        let (fixed, open, known) = (self.fixed.clone(), self.open.clone(), found.clone());
        let end = self.fixed.iter().chain(&self.open).max().map_or(0, |last| last + 1);
        let y = Lazy::new(self.fixed.first().map_or(0, |m| *m)..end, move |general, exponent| {
            match open.binary_search(&exponent) {
                Ok(index) if !known.borrow().contains(&(exponent + n)) => {
                    general.reduced(general.space.variable(index).into())
                }
                _ => Ok(general.space.integer(fixed.contains(&exponent).into())),
            }
        });
        let x = Lazy::monomial(general.space.integer(1), n);
        let ring = Ring::with_monomials(general, vec![vec![x], vec![y]], &[(0, n)]);
        let mut span = Span::new(general, &ring, &ring.differentials(), vec![n], Caution::Complete)?;
        for value in n..self.semigroup.len() as i64 {
            if span.step(general)? && !self.semigroup[value.as_size()] {
                found.borrow_mut().push(value);
            }
        }
        Ok(found.take())
    }

    fn names(&self) -> Vec<Variable> {
        self.open.iter().map(|exponent| coefficient_name(0, *exponent)).collect()
    }

    /// The normal form for one Λ, with these coefficients for the open exponents.
    fn curve(&self, new_values: &[i64], coefficients: Vec<Expression>) -> Result<Curve> {
        let kept = self.open.iter().copied().zip(coefficients);
        let kept = kept.filter(|term| !new_values.contains(&(term.0 + self.tree.multiplicity(0))));
        let terms = self.fixed.iter().map(|exponent| (*exponent, Number::from(1).into())).chain(kept);
        self.tree.curve(vec![terms.collect()], self.setting, self.space.budget)
    }

    fn example(&self, new_values: &[i64], cell: &Cell) -> Result<Curve> {
        self.curve(new_values, self.space.example(cell)?.into_iter().map(Expression::from).collect())
    }

    fn form(&self, new_values: &[i64], region: &Region) -> Result<ClassForm> {
        let (space, names) = (self.space, self.names());
        let written =
            |list: &[_]| list.iter().map(|f| expression(f, space.field, &names, space.budget)).collect::<Result<_>>();
        let curve = self.curve(new_values, names.iter().cloned().map(Expression::from).collect())?;
        let moduli = curve.parameters().len() - region.cell.codimension();
        Ok(ClassForm {
            curve,
            vanishing: written(&region.vanishing)?,
            nonvanishing: written(&region.nonvanishing)?,
            moduli,
        })
    }

    fn classes(&self, listener: Listener) -> Result<Vec<ValueClass>> {
        let mut start = General::new(self.space, Cell::default());
        for index in (0..self.open.len()).filter(|index| self.tree.is_characteristic(0, self.open[*index])) {
            start.require(&Quotient::from(self.space.variable(index)))?;
        }
        let heard = Mutex::new(BTreeSet::new());
        let found = |cell: &Cell, new_values: Vec<i64>| {
            if heard.lock().unwrap_or_else(PoisonError::into_inner).insert(new_values.clone()) {
                let ClassForm { vanishing, nonvanishing, .. } = self.form(&new_values, &Region::of(cell.clone()))?;
                listener(&Stratum {
                    vanishing,
                    nonvanishing,
                    member: Ok(self.example(&new_values, cell)?.differentials()),
                });
            }
            Ok(new_values)
        };
        let mut cells = BTreeMap::<Vec<i64>, Vec<Cell>>::new();
        for (cell, new_values) in self.space.cases(start.cell().clone(), &|general| self.new_values(general), &found)? {
            cells.entry(new_values).or_default().push(cell);
        }
        let class = |(new_values, cells): (Vec<i64>, Vec<Cell>)| {
            let regions = self.space.regions(cells)?;
            let forms = regions.iter().map(|region| self.form(&new_values, region)).collect::<Result<_>>()?;
            Ok(ValueClass { example: self.example(&new_values, &regions[0].cell)?, new_values, forms })
        };
        cells.into_par_iter().map(class).collect()
    }
}

impl Curve {
    /// Every Λ in the topological class of a plane branch in characteristic 0. Of two sets, the one with the least value
    /// that only one has comes first, so the generic set leads.
    pub fn classify(&self, listener: Listener, budget: &Budget) -> Result<Answer<Vec<ValueClass>>> {
        let Answer { value: tree, certainty } = Tree::of(self, budget)?;
        let [exponents] = &tree.exponents[..] else { return Err(Unsupported::NotIrreducible.into()) };
        let topology = self.topology(budget)?.value;
        let (n, conductor) = (exponents[0], topology.conductor()[0]);
        Limit::Terms.check(conductor)?;
        let generators: Vec<i64> = topology.generators().iter().filter_map(|value| value[0].finite()).collect();
        let mut semigroup = Vec::new();
        for value in 0..conductor {
            semigroup.push(
                value == 0 || generators.iter().any(|step| *step <= value && semigroup[(value - step).as_size()]),
            );
        }
        let is_gap = |value: i64| value < conductor && !semigroup[value.as_size()];
        let first: Vec<i64> = exponents.get(1).copied().into_iter().collect();
        let essential =
            (first.first().map_or(0, |m| m + 1)..conductor).filter(|i| is_gap(i + n) && i % tree.divisor(0, *i) == 0);
        let essential: Vec<i64> = essential.collect();
        Limit::Terms.check(essential.len().saturating_pow(2))?;
        let search = |fixed: Vec<i64>, open: Vec<i64>| {
            let space = Space { field: &Domain::Rationals, parameters: open.len(), variables: open.len(), budget };
            Search { tree: &tree, semigroup: &semigroup, setting: self.setting(), fixed, open, space }.classes(listener)
        };
        // The invariant is at most the second characteristic exponent. Without one, it may also be infinite.
        // Large ones are quick, and come first so that someone who waits sees results.
        let invariants =
            essential.par_iter().rev().filter(|lambda| exponents.get(2).is_none_or(|second| *lambda <= second));
        let classes = invariants.map(|&lambda| {
            search(
                [&first[..], &[lambda]].concat(),
                essential.iter().copied().filter(|i| *i > lambda && is_gap(i - lambda)).collect(),
            )
        });
        let mut classes = classes.collect::<Result<Vec<_>>>()?.concat();
        if exponents.len() <= 2 {
            classes.extend(search(first, Vec::new())?);
        }
        classes.arrange_by_key(|class| [&class.new_values[..], &[conductor]].concat());
        Ok(Answer { value: classes, certainty })
    }

    /// The strata of Λ on the members of [`Curve::class_family`] that lie in the class, and that family.
    pub fn class_strata(&self, listener: Listener, budget: &Budget) -> Result<Answer<(ClassFamily, Vec<Locus>)>> {
        let Answer { value: family, mut certainty } = self.class_family(budget)?;
        let loci =
            stratify(&family.curve.differentials(), &family.nonvanishing, listener, budget)?.note(&mut certainty);
        Ok(Answer { value: (family, loci), certainty })
    }
}

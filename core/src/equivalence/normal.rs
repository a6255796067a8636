//! Normal forms: the canonical form, with as many coefficients scaled to 1 as can be.
//!
//! In the plane the tangent vectors that keep x a monomial change y by (h dx − g dy)/dx. So the terms that are removed
//! from one branch are the tⁱ with i + n in Λ, and the form is that of Hefez and Hernandes; for several branches it is
//! that of Hernandes and Rodrigues Hernandes.

use std::sync::OnceLock;

use num_integer::Integer;

use super::form::{Axes, Form};
use super::germ::{Germ, grid};
use super::grid::Place;
use super::roots::{Scaling, lift, polynomial, power_of_t};
use super::slice::Entry;
use super::torus::{Characters, Diagonal, monomial};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Answer, Budget, Certainty, Curve, Expression, Result, Unsupported};

/// What is known of a curve that was made as a normal form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NormalForm {
    /// Its terms, by exponent and then branch. For one plane branch they include the moduli that are zero.
    pub terms: Vec<NormalTerm>,
    /// How many forms, itself included, scalings by roots of unity make of it.
    pub scalings: u64,
}

/// A term of a normal form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NormalTerm {
    /// The branch that it is on.
    pub branch: usize,
    /// The coordinate that it is in.
    pub coordinate: usize,
    /// The exponent of t.
    pub exponent: i64,
    /// A constant, or a function of the parameter.
    pub coefficient: Expression,
    /// What its coefficient is.
    pub standing: Standing,
    /// For a modulus of a form with an [unscaled](Standing::Unscaled) term: the least power of the coefficient that
    /// needs no root once that term is scaled too, as its exponent and its value.
    pub invariant: Option<(i64, Expression)>,
}

/// The part that a coefficient plays in a normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// It was scaled to 1.
    Scaled,
    /// Scaling it to 1 would take a root of a function of the parameter, so that scaling is left.
    Unscaled,
    /// Only the scalings that are left, and renumberings, change it.
    Modulus,
}

#[derive(Default)]
struct Marks(OnceLock<NormalForm>);

/// Whether it is proved to be a singular plane branch with τ = μ in characteristic 0, which is (tⁿ, tᵐ) (Zariski).
/// That needs only Λ, which stays in reach long after the forms do.
pub(super) fn is_monomial(curve: &Curve, budget: &Budget) -> Result<bool> {
    if curve.dimension() != 2 || curve.branch_count() > 1 || curve.setting().characteristic() > 0 {
        return Ok(false);
    }
    let mut certainty = curve.certainty();
    Ok(curve.topology(budget)?.note(&mut certainty).characteristic_exponents()[0].len() == 2
        && curve.tjurina(budget)?.note(&mut certainty) == curve.milnor(budget)?.note(&mut certainty)
        && certainty == Certainty::Exact)
}

fn monomial_form(field: &Domain, exponents: &[i64]) -> Form {
    let term = |(generator, order): (usize, &i64)| {
        (Entry { place: Place { order: order.as_size(), branch: 0 }, generator }, field.one())
    };
    Form { generator_count: 2, branch_count: 1, terms: exponents.iter().enumerate().map(term).collect() }
}

/// The nonzero terms, in the order in which they are offered a scaling: the monomial of each branch, the other
/// coefficients of the tangents, and the rest.
fn by_priority(field: &Domain, form: &Form) -> Vec<usize> {
    let mut nonzero: Vec<usize> = (0..form.terms.len()).filter(|index| !field.is_zero(&form.terms[*index].1)).collect();
    let place = |index: &usize| form.terms[*index].0.place;
    let first_on = |branch| *nonzero.iter().find(|index| place(index).branch == branch).expect("a branch moves");
    let firsts: Vec<usize> = (0..form.branch_count).map(first_on).collect();
    nonzero.arrange_by_key(|index| {
        let first = &firsts[place(index).branch];
        (index != first, place(index) != place(first))
    });
    nonzero
}

/// Which terms are scaled to 1, and the equations for that.
struct Plan {
    standings: Vec<Standing>,
    /// The characters of the nonzero terms. The unknowns are the values of a basis of this group, not the scalings
    /// themselves, so that no root is taken that the form does not show.
    group: Characters,
    equations: Diagonal,
}

fn plan(field: &Domain, form: &Form, budget: &Budget) -> Result<Plan> {
    let mut group = Characters::new(form.generator_count + form.branch_count);
    let (mut standings, mut free) = (vec![Standing::Modulus; form.terms.len()], Vec::new());
    for index in by_priority(field, form) {
        budget.check()?;
        if group.add(&form.character(form.terms[index].0))?.is_none() {
            free.push(index);
        }
    }
    let (mut kept, mut equations) = (Vec::new(), Diagonal::new(field, free.len(), Vec::new(), budget)?);
    for &index in &free {
        let (entry, value) = &form.terms[index];
        kept.push((group.coordinates(&form.character(*entry))?, field.inv(value)));
        standings[index] = Standing::Scaled;
        // Only a function of a parameter can lack a root.
        if matches!(field, Domain::Functions(_)) || Some(&index) == free.last() {
            let more = Diagonal::new(field, free.len(), kept.clone(), budget)?;
            if more.roots(field, budget)?.is_some() {
                equations = more;
            } else {
                kept.pop();
                standings[index] = Standing::Unscaled;
            }
        }
    }
    Ok(Plan { standings, group, equations })
}

/// The least power of a modulus that is a rational function once all free terms are 1: its exponent and its value.
fn invariant(
    field: &Domain,
    form: &Form,
    standings: &[Standing],
    index: usize,
    budget: &Budget,
) -> Result<(i64, Scalar)> {
    let free = (0..standings.len()).filter(|other| standings[*other] != Standing::Modulus);
    let (mut group, mut values, mut relation) =
        (Characters::new(form.generator_count + form.branch_count), Vec::new(), None);
    for (entry, value) in free.chain([index]).map(|at| &form.terms[at]) {
        relation = group.add(&form.character(*entry))?;
        values.push(value.clone());
    }
    let relation = relation.expect("a modulus depends on the free terms");
    Ok((relation[values.len() - 1], monomial(field, &values, &relation, budget)?))
}

/// The number of solutions of the equations.
fn solution_count(equations: &Diagonal, characteristic: u64) -> u64 {
    let roots_of_unity = |&(mut degree, _): &(u64, Scalar)| {
        while characteristic > 0 && degree.is_multiple_of(characteristic) {
            degree /= characteristic;
        }
        degree
    };
    equations.powers.iter().map(roots_of_unity).fold(1, u64::saturating_mul)
}

/// The terms that are zero and moduli all the same: on one plane branch, those after Zariski's invariant that would
/// not change the characteristic exponents.
fn is_vanishing_modulus(form: &Form, earlier: &[NormalTerm], entry: Entry) -> bool {
    let common = earlier.iter().fold(0, |common, term| term.exponent.gcd(&common));
    (form.generator_count, form.branch_count) == (2, 1) && earlier.len() >= 3 && entry.place.order as i64 % common == 0
}

impl Curve {
    /// An equivalent curve, in as few coordinates as it can have, from which every term that can be removed is. For the
    /// same numbering of the branches, equivalent curves have the same one up to [`NormalForm::scalings`].
    ///
    /// The characteristic must be 0, or at least each entry of the conductor.
    pub fn normal_form(&self, budget: &Budget) -> Result<Answer<Curve>> {
        let (model, mut certainty) = (self.exact_model(self.scope(), budget)?, self.certainty());
        let field = model.field();
        let form = if is_monomial(self, budget)? {
            monomial_form(field, &self.topology(budget)?.value.characteristic_exponents()[0])
        } else {
            let germ = Germ::new(&model, &grid(self, budget)?.note(&mut certainty), budget)?;
            if !germ.has_exponentials() {
                return Err(Unsupported::SmallCharacteristic.into());
            }
            Form::of(&germ, Axes::Tangents, budget)?
        };
        let Plan { standings, group, equations } = plan(field, &form, budget)?;
        let Scaling { model, factors } = equations.solve(self, &model, budget)?.expect("the plan has its roots");

        // A smooth curve stays in its plane.
        let dimension = form.generator_count.max(self.dimension().min(2));
        let (wider, mut terms) = (model.field(), Vec::new());
        let mut branches = vec![vec![Vec::new(); dimension]; form.branch_count];
        for (index, &(entry, ref value)) in form.terms.iter().enumerate() {
            let mut value = lift(value, field, wider, budget)?;
            if !wider.is_zero(&value) {
                let exponents = group.coordinates(&form.character(entry))?;
                value = wider.mul(&value, &monomial(wider, &factors, &exponents, budget)?);
            } else if !is_vanishing_modulus(&form, &terms, entry) {
                continue;
            }
            let (Place { order, branch }, coordinate) = (entry.place, entry.generator);
            let coefficient = model.coefficients.expression(&value, budget)?;
            let standing = standings[index];
            let mut term =
                NormalTerm { branch, coordinate, exponent: order as i64, coefficient, standing, invariant: None };
            if standing == Standing::Modulus && !wider.is_zero(&value) && standings.contains(&Standing::Unscaled) {
                let (exponent, power) = invariant(field, &form, &standings, index, budget)?;
                term.invariant =
                    Some((exponent, model.coefficients.expression(&lift(&power, field, wider, budget)?, budget)?));
            }
            terms.push(term);
            branches[branch][coordinate].push((order, value));
        }
        let written = |terms: &Vec<(usize, Scalar)>| {
            polynomial(&model, terms.iter().map(|(order, value)| (power_of_t(*order), value)), budget)
        };
        let branches = branches.iter().map(|branch| branch.iter().map(written).collect()).collect::<Result<_>>()?;
        let value = Curve::from_branches(branches, self.setting(), budget)?;
        let scalings = solution_count(&equations, field.characteristic());
        value.store().get::<Marks>().0.get_or_init(|| NormalForm { terms, scalings });
        Ok(Answer { value, certainty })
    }

    /// Its moduli and the freedom that is left, if [`Curve::normal_form`] made it.
    pub fn as_normal_form(&self) -> Option<NormalForm> {
        self.store().get::<Marks>().0.get().cloned()
    }
}

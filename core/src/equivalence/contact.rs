//! The equation of a plane curve under changes of coordinates and multiplication by units.
//!
//! The changes that begin with the identity, with the units 1 + …, form a unipotent group. So do they with the shear
//! x → x + cy, which keeps a tangent cone yᵐ. The tangent space to an orbit is an ideal. If it holds mᵏ modulo mᵏ⁺¹, it
//! holds mᵏ, and the form ends before the degree k. For a reduced curve in characteristic 0, k ≤ τ + 2 will do.

use super::grid::with_field;
use super::orbit::{Jet, Motion, pivots, steer};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::linear::Tuned;
use crate::{Budget, Limit, Result};

/// The coefficients of the monomials below some degree: by degree, and then by the exponent of y.
pub(super) type Dense<E> = Vec<E>;

/// The exponents of x and y, in that order.
pub(super) fn monomials(end: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..end).flat_map(|degree| (0..=degree).map(move |j| (degree - j, j)))
}

pub(super) fn index(i: usize, j: usize) -> usize {
    (i + j) * (i + j + 1) / 2 + j
}

/// The product below the degree `end`. Kronecker's substitution makes it one of series.
pub(super) fn product<F: Field>(
    field: &F,
    end: usize,
    a: &[F::Element],
    b: &[F::Element],
    budget: &Budget,
) -> Result<Dense<F::Element>> {
    let [a, b] = [a, b].map(|dense| {
        let mut spread = vec![field.zero(); end * end];
        for ((i, j), entry) in monomials(end).zip(dense) {
            spread[(i + j) * end + j] = entry.clone();
        }
        spread
    });
    let product = field.convolve(&a, &b, end * end, budget)?;
    Ok(monomials(end).map(|(i, j)| product[(i + j) * end + j].clone()).collect())
}

/// The unipotent group that acts on an equation.
#[derive(Clone, Copy)]
pub(super) struct Group {
    /// The order of the equation.
    pub(super) multiplicity: usize,
    pub(super) has_shear: bool,
}

struct Action<'a, F: Field> {
    field: &'a F,
    group: Group,
    /// The first degree that is ignored.
    end: usize,
    levels: Vec<usize>,
    /// An equation with the same tangent cone that is to be reached. Without it the aim is zero.
    target: Option<Dense<F::Element>>,
    budget: &'a Budget,
}

struct Equation<'a, F: Field> {
    action: &'a Action<'a, F>,
    f: Dense<F::Element>,
    /// Functions that move along with the coordinates.
    carried: Vec<Dense<F::Element>>,
}

/// A monomial times ∂/∂x, ∂/∂y or the identity, which are the operators 0, 1 and 2.
struct Operator {
    kind: usize,
    i: usize,
    j: usize,
}

impl<'a, F: Tuned> Action<'a, F> {
    fn new(field: &'a F, group: Group, end: usize, budget: &'a Budget) -> Self {
        Action { field, group, end, levels: monomials(end).map(|(i, j)| i + j).collect(), target: None, budget }
    }

    fn imported(&self, f: &[Scalar]) -> Dense<F::Element> {
        f[..self.levels.len()].iter().map(|entry| self.field.import(entry)).collect()
    }

    fn at(&'a self, f: &[Scalar]) -> Equation<'a, F> {
        Equation { action: self, f: self.imported(f), carried: Vec::new() }
    }

    /// Those that show below the degree `reach`, each with its weight.
    fn operators(&self, reach: usize) -> Vec<(usize, Operator)> {
        let mut all = Vec::new();
        for weight in (1..reach.min(self.end).saturating_sub(self.group.multiplicity)).rev() {
            for (kind, degree) in [(2, weight), (0, weight + 1), (1, weight + 1)] {
                all.extend((0..=degree).map(|j| (weight, Operator { kind, i: degree - j, j })));
            }
        }
        all.extend(self.group.has_shear.then_some((0, Operator { kind: 0, i: 0, j: 1 })));
        all
    }

    /// The two partial derivatives, and the function itself.
    fn derivatives(&self, f: &[F::Element]) -> [Dense<F::Element>; 3] {
        let field = self.field;
        let times =
            |n: usize, at: usize| f.get(at).map_or_else(|| field.zero(), |a| field.mul(a, &field.integer(n as i64)));
        let by_x = monomials(self.end).map(|(i, j)| times(i + 1, index(i + 1, j))).collect();
        let by_y = monomials(self.end).map(|(i, j)| times(j + 1, index(i, j + 1))).collect();
        [by_x, by_y, f.to_vec()]
    }

    /// The exponential of the sum of the first kinds of operators with these factors. Each term begins later than the
    /// one before.
    fn flow(&self, factors: &[Dense<F::Element>], f: &[F::Element]) -> Result<Dense<F::Element>> {
        let (field, mut sum, mut term) = (self.field, f.to_vec(), f.to_vec());
        for k in 1..f.len() as i64 {
            let mut next = vec![field.zero(); f.len()];
            for (factor, derivative) in factors.iter().zip(self.derivatives(&term)) {
                let part = product(field, self.end, factor, &derivative, self.budget)?;
                field.add_multiple(&mut next, &field.inv(&field.integer(k)), &part);
            }
            if next.iter().all(|entry| field.is_zero(entry)) {
                break;
            }
            field.add_multiple(&mut sum, &field.one(), &next);
            term = next;
        }
        Ok(sum)
    }
}

impl<F: Tuned> Jet<F> for Equation<'_, F> {
    fn levels(&self) -> &[usize] {
        &self.action.levels
    }

    fn error(&self) -> Vec<F::Element> {
        let (field, mut error) = (self.action.field, self.f.clone());
        if let Some(target) = &self.action.target {
            field.add_multiple(&mut error, &field.integer(-1), target);
        }
        error
    }

    fn motions(&self, reach: usize) -> Result<Vec<Motion<F::Element>>> {
        let Action { field, end, budget, .. } = *self.action;
        let (operators, derivatives) = (self.action.operators(reach), self.action.derivatives(&self.f));
        budget.reserve_items::<F::Element>(operators.len().saturating_mul(operators.len() + self.f.len()))?;
        let mut motions = Vec::new();
        for (weight, Operator { kind, i, j }) in operators {
            budget.check()?;
            let entry =
                |(k, l)| if k >= i && l >= j { derivatives[kind][index(k - i, l - j)].clone() } else { field.zero() };
            motions.push(Motion { weight, tangent: monomials(reach.min(end)).map(entry).collect() });
        }
        Ok(motions)
    }

    fn moved(&self, reach: usize, amounts: &[F::Element]) -> Result<Self> {
        let action = self.action;
        let mut factors = vec![vec![action.field.zero(); self.f.len()]; 3];
        for ((_, Operator { kind, i, j }), amount) in action.operators(reach).into_iter().zip(amounts) {
            factors[kind][index(i, j)] = amount.clone();
        }
        let carried = self.carried.iter().map(|g| action.flow(&factors[..2], g)).collect::<Result<_>>()?;
        Ok(Equation { action, f: action.flow(&factors, &self.f)?, carried })
    }
}

/// The canonical form of an equation.
pub(super) struct EquationForm {
    /// From this degree on, no term matters.
    pub(super) end: usize,
    pub(super) coefficients: Dense<Scalar>,
}

/// An equation as far as any degree.
pub(super) type Source<'a> = &'a dyn Fn(usize) -> Result<Dense<Scalar>>;

fn form_over<F: Tuned>(field: &F, group: Group, source: Source, budget: &Budget) -> Result<EquationForm> {
    let mut end = group.multiplicity + 2;
    let (end, marked) = loop {
        Limit::Terms.check(index(end, 0))?;
        let action = Action::new(field, group, end, budget);
        let marked = pivots(field, &action.at(&source(end)?), budget)?;
        let last = action.levels[marked.iter().rposition(|is_pivot| !is_pivot).expect("the constant term stays")];
        if last + 1 < end {
            break (last + 1, marked);
        }
        end += (end - group.multiplicity).div_ceil(2);
    };
    let action = Action::new(field, group, end, budget);
    let steered = steer(field, action.at(&source(end)?), &marked, group.multiplicity, budget)?;
    assert!(steered.has_arrived, "every pivot can be cleared");
    Ok(EquationForm { end, coefficients: steered.jet.f.iter().map(|entry| field.export(entry)).collect() })
}

fn change_over<F: Tuned>(
    field: &F,
    group: Group,
    end: usize,
    [f, target]: [&[Scalar]; 2],
    carried: &[Dense<Scalar>],
    budget: &Budget,
) -> Result<Vec<Dense<Scalar>>> {
    let mut action = Action::new(field, group, end, budget);
    action.target = Some(action.imported(target));
    let start = Equation { carried: carried.iter().map(|g| action.imported(g)).collect(), ..action.at(f) };
    let steered = steer(field, start, &vec![true; f.len()], group.multiplicity, budget)?;
    assert!(steered.has_arrived, "equations with one form lie on one orbit");
    Ok(steered.jet.carried.iter().map(|g| g.iter().map(|entry| field.export(entry)).collect()).collect())
}

impl Group {
    pub(super) fn form(self, field: &Domain, source: Source, budget: &Budget) -> Result<EquationForm> {
        with_field!(field, |field| form_over(field, self, source, budget))
    }

    /// Some functions after the change of coordinates that takes the first equation to a unit times the second, below
    /// the degree `end`. The two must have the same form.
    pub(super) fn change(
        self,
        field: &Domain,
        end: usize,
        equations: [&[Scalar]; 2],
        carried: &[Dense<Scalar>],
        budget: &Budget,
    ) -> Result<Vec<Dense<Scalar>>> {
        with_field!(field, |field| change_over(field, self, end, equations, carried, budget))
    }
}

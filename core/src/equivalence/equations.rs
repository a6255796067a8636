//! The equivalence of plane curves from their equations, with no field for their branches.
//!
//! Two reduced plane germs are isomorphic exactly if a change of coordinates takes the one equation to a unit times the
//! other. Its linear part matches the tangent cones, which leaves scalings and a unipotent group.

use super::cone::{Binary, Matrix, Placement, placements, substituted};
use super::contact::{Dense, EquationForm, Group, index, monomials};
use super::difference::{Difference, Modulus, Pair};
use super::grid::Grid;
use super::roots::lift;
use super::surface::Planar;
use super::torus::{Coefficient, Mismatch, first_mismatch};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Multivariate, Scalar};
use crate::branches::Centre;
use crate::curve::Scope;
use crate::size::AsSize;
use crate::{Budget, Expression, Number, Polynomial, Result, Variable};

/// The equations of two plane curves of one multiplicity, about their points.
#[derive(Clone)]
pub(super) struct Equations {
    pub(super) field: Domain,
    pub(super) curves: [Planar; 2],
    multiplicity: usize,
}

/// A placement under which the forms differ only by a scaling.
pub(super) struct Placed {
    pub(super) equations: Equations,
    pub(super) placement: Placement,
    pub(super) group: Group,
    /// From this degree on, no term matters.
    pub(super) end: usize,
    /// Their characters are in the factor of the equation, and those of x and y or their common one.
    pub(super) coefficients: Vec<Coefficient>,
}

pub(super) enum Outcome {
    Same(Box<Placed>),
    /// With the placement that holds longest, if the tangent cones have any.
    Different(Option<Obstacle>),
}

/// A coefficient of the forms, made invariant under scalings.
pub(super) struct Obstacle {
    degree: i64,
    field: Domain,
    values: [Scalar; 2],
}

/// The degree from which all terms of a polynomial lie past the grid.
pub(super) fn last_degree(grid: &Grid) -> usize {
    grid.orders.iter().map(|orders| orders.end.div_ceil(orders.start)).max().expect("a branch")
}

/// The j-invariant of four distinct lines.
fn j_invariant(field: &Domain, cone: &[Scalar]) -> Option<Scalar> {
    let [a, b, c, d, e] = cone else { return None };
    let sum = |terms: &[(i64, &[&Scalar])]| {
        let term =
            |(n, factors): &(i64, &[&Scalar])| factors.iter().fold(field.integer(*n), |all, a| field.mul(&all, a));
        terms.iter().fold(field.zero(), |sum, next| field.add(&sum, &term(next)))
    };
    let i = sum(&[(12, &[a, e]), (-3, &[b, d]), (1, &[c, c])]);
    let j = sum(&[(72, &[a, c, e]), (9, &[b, c, d]), (-27, &[a, d, d]), (-27, &[b, b, e]), (-2, &[c, c, c])]);
    let discriminant = sum(&[(4, &[&i, &i, &i]), (-1, &[&j, &j])]);
    (!field.is_zero(&discriminant)).then(|| field.div(&sum(&[(4 * 1728, &[&i, &i, &i])]), &discriminant))
}

impl Equations {
    /// None unless both curves have equations, lie in smooth surfaces, and have characteristic 0 and at most one
    /// parameter.
    pub(super) fn of(pair: Pair, scope: &Scope, grids: &[Grid; 2], budget: &Budget) -> Result<Option<Equations>> {
        let is_planar = pair[0].embedding_dimension(budget)?.value == 2;
        if scope.parameters.len() > 1 || scope.constants.characteristic() > 0 || !is_planar {
            return Ok(None);
        }
        let parameter = scope.parameters.first().cloned().map(Variable::Parameter);
        let centres = pair.map(|curve| Centre::new(&scope.constants, parameter.clone(), curve.point()));
        let field = centres[0].field.clone();
        // The Jacobian ideal holds the square of the conductor, so no term of an equation matters from twice the last
        // degree on. A map between the curves needs that degree once more.
        let planar = |side: usize| Planar::of(pair[side], &centres[side], 3 * last_degree(&grids[side]), budget);
        let (Some(ours), Some(theirs)) = (planar(0)?, planar(1)?) else { return Ok(None) };
        let multiplicity = pair[0].multiplicities().iter().sum::<i64>().as_size();
        Ok(Some(Equations { field, curves: [ours, theirs], multiplicity }))
    }

    fn homogeneous_part(&self, f: &Multivariate, degree: usize) -> Binary {
        let coefficient = |j: usize| f.coefficient(&vec![(degree - j) as i64, j as i64]).cloned();
        (0..=degree).map(|j| coefficient(j).unwrap_or_else(|| self.field.zero())).collect()
    }

    /// A polynomial of theirs below a degree, in new coordinates over a wider field.
    pub(super) fn jet(
        &self,
        f: &Multivariate,
        field: &Domain,
        axes: &Matrix,
        end: usize,
        budget: &Budget,
    ) -> Result<Dense<Scalar>> {
        let mut dense = Vec::new();
        for degree in 0..end {
            let part = self.homogeneous_part(f, degree);
            let part = part.iter().map(|a| lift(a, &self.field, field, budget)).collect::<Result<Vec<_>>>()?;
            let is_zero = part.iter().all(|entry| field.is_zero(entry));
            dense.extend(if is_zero { part } else { substituted(field, &part, axes, budget)? });
        }
        Ok(dense)
    }

    fn cones(&self) -> [Binary; 2] {
        self.curves.each_ref().map(|curve| self.homogeneous_part(&curve.equation, self.multiplicity))
    }

    /// What to say of curves without a parameter that were found to differ.
    pub(super) fn difference(&self, obstacle: Option<Obstacle>, budget: &Budget) -> Result<Difference> {
        if let Some(Obstacle { degree, field, values }) = obstacle {
            let values = values.map(|value| Number::new(&field, value).into());
            return Ok(Difference::Modulus(Modulus::Equation { degree }, values));
        }
        if let [Some(ours), Some(theirs)] = self.cones().map(|cone| j_invariant(&self.field, &cone)) {
            let values = [ours, theirs].map(|j| Number::new(&self.field, j).into());
            return Ok(Difference::Modulus(Modulus::JInvariant, values));
        }
        let written = |Planar { equation, plane, .. }: &Planar| -> Result<Expression> {
            let terms = equation.iter().filter(|term| term.0.iter().sum::<i64>() == self.multiplicity as i64);
            Ok(Polynomial::named(&terms.cloned().collect(), &self.field, &plane.map(Variable::Coordinate), budget)?
                .into())
        };
        Ok(Difference::TangentCones([written(&self.curves[0])?, written(&self.curves[1])?]))
    }

    pub(super) fn compare(&self, budget: &Budget) -> Result<Outcome> {
        let mut obstacle: Option<Obstacle> = None;
        // The first curve has the same axes in every placement.
        let mut known: Option<(Domain, EquationForm)> = None;
        for placement in placements(&self.field, &self.cones(), budget)? {
            let Placement { field, matrices, tangents } = &placement;
            let group = Group { multiplicity: self.multiplicity, has_shear: *tangents == 1 };
            let form = |side: usize, field, axes| {
                group.form(field, &|end| self.jet(&self.curves[side].equation, field, axes, end, budget), budget)
            };
            let identity = super::cone::identity(&self.field);
            let (own_field, ours) = match &known {
                Some(known) => known,
                None if *tangents > 2 => known.insert((self.field.clone(), form(0, &self.field, &identity)?)),
                None => known.insert((field.clone(), form(0, field, &matrices[0])?)),
            };
            let theirs = form(1, field, &matrices[1])?;
            let (end, mut degrees, mut coefficients) = (ours.end.max(theirs.end), Vec::new(), Vec::new());
            for (i, j) in monomials(end) {
                let first =
                    ours.coefficients.get(index(i, j)).map(|a| lift(a, own_field, field, budget)).transpose()?;
                let values =
                    [first, theirs.coefficients.get(index(i, j)).cloned()].map(|a| a.unwrap_or_else(|| field.zero()));
                if values.iter().any(|value| !field.is_zero(value)) {
                    let (i, j) = (i as i64, j as i64);
                    let character = if *tangents > 2 { vec![1, i + j] } else { vec![1, i, j] };
                    degrees.push(i + j);
                    coefficients.push(Coefficient { character, values });
                }
            }
            let Some(Mismatch { index, values }) = first_mismatch(field, &coefficients, budget)? else {
                return Ok(Outcome::Same(
                    Placed { equations: self.clone(), placement, group, end, coefficients }.into(),
                ));
            };
            if obstacle.as_ref().is_none_or(|known| known.degree < degrees[index]) {
                obstacle = Some(Obstacle { degree: degrees[index], field: field.clone(), values });
            }
        }
        Ok(Outcome::Different(obstacle))
    }
}

#[cfg(test)]
mod tests {
    use super::super::germ::grid;
    use super::super::transport;
    use super::*;
    use crate::{Curve, Setting};

    fn polynomial(terms: &[(i64, i64, i64)]) -> Expression {
        let names = Variable::coordinates(2);
        let term = |&(c, i, j): &(i64, i64, i64)| Ok((vec![(names[0].clone(), i), (names[1].clone(), j)], c.into()));
        Polynomial::collect(terms.iter().map(term), &Budget::unlimited()).unwrap().into()
    }

    /// The two methods share only the torus and Newton's method.
    #[test]
    fn equations_and_branches_agree() {
        let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(4));
        let initial: [&[(i64, i64, i64)]; 7] = [
            &[(1, 0, 3), (-1, 7, 0)],
            &[(1, 0, 4), (-1, 5, 0)],
            &[(1, 0, 3), (-1, 4, 1)],
            &[(1, 2, 2), (1, 5, 0), (1, 0, 5)],
            &[(1, 4, 0), (2, 2, 2), (1, 0, 4), (1, 5, 0)],
            &[(1, 3, 1), (-1, 1, 3)],
            &[(1, 4, 1), (-5, 2, 3), (4, 0, 5)],
        ];
        let extra = [(5, 1), (3, 2), (2, 2), (3, 3), (4, 2), (2, 3)];
        let mut verdicts = [0, 0];
        for round in 0..56 {
            let mut draw = || {
                let (i, j) = random.choice(extra).unwrap();
                polynomial(&[initial[round % 7], &[(random.i64(-1..=1), i, j)]].concat())
            };
            let (f, g) = (draw(), draw());
            let change =
                [polynomial(&[(1, 0, 1), (2, 1, 0), (1, 1, 1)]), polynomial(&[(1, 1, 0), (1, 0, 1), (-1, 2, 0)])];
            let g =
                g.substitute(&Variable::coordinates(2).into_iter().zip(change).collect::<Vec<_>>(), budget).unwrap();
            let curves = [f, g].map(|f| Curve::from_equations(vec![f], 2, None, Setting::default(), budget));
            // A draw may have a repeated factor.
            let [Ok(c), Ok(d)] = curves else { continue };
            let orders = [&c, &d].map(|curve| curve.multiplicities().iter().sum::<i64>());
            let degrees =
                [&c, &d].map(|curve| curve.exact_model(curve.scope(), budget).map(|model| model.field().degree()));
            if orders[0] != orders[1] || !matches!(degrees, [Ok(..=4), Ok(..=4)]) {
                continue;
            }
            let by_branches = c.equivalent(&d, budget).unwrap().value;
            let grids = [&c, &d].map(|curve| grid(curve, budget).unwrap().value);
            match Equations::of([&c, &d], c.scope(), &grids, budget).unwrap().unwrap().compare(budget).unwrap() {
                Outcome::Same(placed) => {
                    assert!(by_branches, "round {round}");
                    transport::isomorphism([&c, &d], &placed, &grids[0], budget).unwrap();
                }
                Outcome::Different(_) => assert!(!by_branches, "round {round}"),
            }
            verdicts[usize::from(by_branches)] += 1;
        }
        assert!(verdicts[0] >= 5 && verdicts[1] >= 15, "{verdicts:?}");
    }
}

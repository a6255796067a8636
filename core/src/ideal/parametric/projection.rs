//! The branches of equations in any number of coordinates, from a projection to a plane.
//!
//! The ring is free over the series in u, and the characteristic polynomial F of a second function w is the equation of
//! the image. If Newton polygons resolve F, then it is reduced, so the ring is reduced and has the same branches. On each,
//! F(T)/(T − w) at the value of w is an eigenvector of every function, and the eigenvalue is that function's series.

use std::rc::Rc;

use super::division::{Matrix, matrices};
use super::equation::Equation;
use super::germ::Germ;
use super::lazy::{FAR, Lazy, Substitution, leading};
use super::puiseux;
use crate::algebra::constructible::General;
use crate::algebra::number::Multivariate;
use crate::branches::forms::{self, Form};
use crate::size::AsSize;
use crate::{Limit, Result, Undefined};

/// The powers of u that a projection may look at in the first round. Most small curves need no more.
const FIRST_ROWS: i64 = 8;
/// The work that the Jacobian criterion may take, for the rank and each cube of those powers.
const WORK_PER_CUBE: usize = 1000;

/// The image under u and a form w.
struct Projection {
    form: Form,
    matrix: Matrix,
    /// F, leading coefficient first.
    polynomial: Vec<Lazy>,
}

/// The coordinates of each branch. The search ends: a reduced curve has a projection that finitely many terms resolve,
/// and any other is refused by a Gröbner basis, which is finite.
pub(super) fn branches(general: &mut General, germ: &Germ) -> Result<Vec<Vec<Lazy>>> {
    let (field, count, fibre) = (general.space.field, germ.count, Rc::new(germ.free_fibre(general)?));
    let (u, matrices) = (&fibre.parameter, matrices(general, &fibre, count)?);
    let is_u = |index: usize| index < count && *u == Multivariate::variable(field, index, count);
    let rows_at = |level| (0..level).fold(FIRST_ROWS, |rows, _| rows + rows / 2);
    let (mut attempts, mut projections, mut verdict) = ((0..).filter(|attempt| !is_u(*attempt)), Vec::new(), None);
    // On each branch, one of these is not zero.
    let in_u: Vec<usize> = (0..count).filter(|index| u.degree_in(*index) > 0).collect();
    let coordinates = (0..count).filter(|index| !is_u(*index)).count();
    for round in 0usize.. {
        Limit::Terms.check(rows_at(round))?;
        // General forms are costly, so they wait until the Jacobian criterion has had a turn.
        for (index, level) in forms::levels(field, coordinates + round.div_ceil(2), round).into_iter().enumerate() {
            if index == projections.len() {
                let form = forms::form(field, count, attempts.next().expect("endless attempts"));
                projections.push(Projection::new(general, &matrices, form)?);
            }
            let (projection, mark) = (&projections[index], general.mark());
            let equation = Equation::series(projection.polynomial.iter().rev().cloned().collect());
            if let Some(plane) = puiseux::branches_of_series(general, equation, rows_at(level))? {
                let eigenvector = projection.eigenvector(general)?;
                let lifted = |[x, y]: [Lazy; 2]| {
                    let is_w = |index| projection.form == forms::coordinate(field, index);
                    let known =
                        (0..count).map(|index| is_u(index).then(|| x.clone()).or(is_w(index).then(|| y.clone())));
                    lift(general, &matrices, &eigenvector, [&x, &y], known.collect())
                };
                return plane.into_iter().map(lifted).collect();
            }
            general.take_back(mark);
        }
        if verdict.is_none() {
            let cube = rows_at(round).as_size().saturating_pow(3);
            let work = cube.saturating_mul(WORK_PER_CUBE).saturating_mul(fibre.basis.len());
            verdict = germ.is_singular_along_curve(general, &in_u, work)?;
        }
        if verdict == Some(true) {
            return Err(Undefined::NoReducedCurve.into());
        }
    }
    unreachable!("the rows have a limit")
}

/// The first entries of a matrix times a vector, which may be shorter than its rows.
fn applied(general: &General, matrix: &Matrix, vector: &[Lazy], length: usize) -> Result<Vec<Lazy>> {
    general.space.budget.check()?;
    Ok((0..length).map(|row| Lazy::dot(general, matrix.iter().map(|column| &column[row]).zip(vector))).collect())
}

impl Projection {
    fn new(general: &General, matrices: &[Matrix], form: Form) -> Result<Projection> {
        let (space, rank) = (general.space, matrices[0].len());
        let factors: Vec<Lazy> = form
            .iter()
            .map(|term| Lazy::monomial(space.constant(term.coefficient.clone()).into(), term.power))
            .collect();
        let entry = |column: usize, row: usize| {
            Lazy::dot(general, factors.iter().zip(form.iter().map(|term| &matrices[term.coordinate][column][row])))
        };
        let matrix = (0..rank).map(|column| (0..rank).map(|row| entry(column, row)).collect()).collect();
        Ok(Projection { polynomial: characteristic_polynomial(general, &matrix)?, form, matrix })
    }

    /// The coefficients in the ring of F(T)/(T − w), constant first. The basis starts with 1.
    fn eigenvector(&self, general: &General) -> Result<Vec<Vec<Lazy>>> {
        let (one, rank) = (general.space.integer(1), self.matrix.len());
        let mut falling: Vec<Vec<Lazy>> = Vec::new();
        for coefficient in &self.polynomial[..rank] {
            let mut next = applied(general, &self.matrix, falling.last().map_or(&[], |last| last), rank)?;
            next[0] = Lazy::combination(vec![(one.clone(), next[0].clone()), (one.clone(), coefficient.clone())], 0);
            falling.push(next);
        }
        falling.reverse();
        Ok(falling)
    }
}

/// Leading coefficient first, by Berkowitz's method, which never divides and so needs no cases.
fn characteristic_polynomial(general: &General, matrix: &Matrix) -> Result<Vec<Lazy>> {
    let one = Lazy::monomial(general.space.integer(1), 0);
    let mut polynomial = vec![one.clone()];
    for size in 0..matrix.len() {
        let (mut factor, mut vector) = (vec![one.clone()], matrix[size][..=size].to_vec());
        for _ in 0..=size {
            factor.push(Lazy::combination(vec![(general.space.integer(-1), vector[size].clone())], 0));
            vector = applied(general, matrix, &vector[..size], size + 1)?;
        }
        let coefficient = |k: usize| Lazy::dot(general, polynomial.iter().zip(factor[..=k].iter().rev()));
        polynomial = (0..=size + 1).map(coefficient).collect();
    }
    Ok(polynomial)
}

/// The coordinates along a branch of the image, of which some may be known.
fn lift(
    general: &mut General,
    matrices: &[Matrix],
    eigenvector: &[Vec<Lazy>],
    [u, w]: [&Lazy; 2],
    known: Vec<Option<Lazy>>,
) -> Result<Vec<Lazy>> {
    let (along, one) = (Substitution::new(u), general.space.integer(1));
    let powers: Vec<Lazy> = (0..).zip(eigenvector).map(|(k, _)| w.power(general, k)).collect();
    let entry = |index: usize| {
        let coefficients: Vec<Lazy> = eigenvector.iter().map(|vector| along.of(&vector[index])).collect();
        Lazy::dot(general, coefficients.iter().zip(&powers))
    };
    let vector: Vec<Lazy> = (0..eigenvector.len()).map(entry).collect();
    // F is the minimal polynomial of w, so the powers below its degree are independent and the vector is not zero.
    let lead = leading(general, &vector, FAR)?.expect("an eigenvector");
    let from = |series: &Lazy, floor| Lazy::combination(vec![(one.clone(), series.clone())], floor);
    let vector: Vec<Lazy> = vector.iter().map(|series| from(series, lead.order)).collect();
    let reciprocal = vector[lead.index].reciprocal((lead.order, lead.inverse));
    let eigenvalue = |matrix: &Matrix| {
        let row: Vec<Lazy> = matrix.iter().map(|column| along.of(&column[lead.index])).collect();
        from(&Lazy::dot(general, row.iter().zip(&vector)), lead.order + 1).times(&reciprocal)
    };
    Ok(known.into_iter().zip(matrices).map(|(series, matrix)| series.unwrap_or_else(|| eigenvalue(matrix))).collect())
}

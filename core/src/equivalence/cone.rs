//! The linear maps that take one tangent cone to another, without the field of the tangents.
//!
//! One or two tangents are made axes. With more, take a direction as the first axis. The second can be chosen in one
//! way such that the cone is a multiple of Xᵐ + k·Xᵐ⁻²Y² + k·Xᵐ⁻³Y³ + …, for all but finitely many directions. So a map
//! is known by the image of one direction, where the coefficients must be the same. That is a polynomial condition,
//! and no identity, since three tangents have only finitely many symmetries.

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar, adjoin, factor};
use crate::algebra::polynomial::{Gcd, Univariate};
use crate::{Budget, Result};

/// The old coordinates as linear forms in the new. Its columns are the new axes.
pub(super) type Matrix = [[Scalar; 2]; 2];
type Direction = [Scalar; 2];

/// The coefficients of xᵐ, xᵐ⁻¹y, …, yᵐ.
pub(super) type Binary = Vec<Scalar>;

/// Coordinates for two curves in which, if they are equivalent, only a diagonal and a unipotent map may be left.
pub(super) struct Placement {
    pub(super) field: Domain,
    pub(super) matrices: [Matrix; 2],
    /// 3 stands for any more, and then the diagonal map is a multiple of the identity.
    pub(super) tangents: usize,
}

fn with_axes([a, c]: Direction, [b, d]: Direction) -> Matrix {
    [[a, b], [c, d]]
}

pub(super) fn identity(field: &Domain) -> Matrix {
    [[field.one(), field.zero()], [field.zero(), field.one()]]
}

/// The product with the adjugate of `b`, which is a multiple of its inverse.
pub(super) fn times_adjugate(field: &Domain, a: &Matrix, [[p, q], [r, s]]: &Matrix) -> Matrix {
    let minor = |a, b, c, d| field.sub(&field.mul(a, b), &field.mul(c, d));
    a.each_ref().map(|[x, y]| [minor(x, s, y, r), minor(y, p, x, q)])
}

/// A binary form in the new coordinates.
pub(super) fn substituted(field: &Domain, form: &[Scalar], [x, y]: &Matrix, budget: &Budget) -> Result<Binary> {
    let (mut value, mut power) = (vec![form[0].clone()], vec![field.one()]);
    for coefficient in &form[1..] {
        value = field.convolve(x, &value, usize::MAX, budget)?;
        power = field.convolve(y, &power, usize::MAX, budget)?;
        field.add_multiple(&mut value, coefficient, &power);
    }
    Ok(value)
}

/// The form at y = 1.
fn affine(field: &Domain, cone: &[Scalar]) -> Vec<Scalar> {
    Univariate(field).trimmed(cone.iter().rev().cloned().collect())
}

/// The tangents other than y = 0, as irreducible polynomials in x/y, and the number of all.
fn tangents(field: &Domain, cone: &[Scalar], budget: &Budget) -> Result<(Vec<Vec<Scalar>>, usize)> {
    let factors: Vec<_> = factor(field, &affine(field, cone), budget)?.into_iter().map(|power| power.0).collect();
    let count = factors.iter().map(|factor| factor.len() - 1).sum::<usize>() + usize::from(field.is_zero(&cone[0]));
    Ok((factors, count))
}

/// One or two tangents as the first axes, over a field that holds them.
fn along_tangents(field: &Domain, cones: &[Binary; 2], count: usize, budget: &Budget) -> Result<Vec<Placement>> {
    let (mut field, mut cones) = (field.clone(), cones.clone());
    for side in 0..2 {
        if let Some(quadratic) = tangents(&field, &cones[side], budget)?.0.iter().find(|factor| factor.len() > 2) {
            let inclusion = adjoin(&field, quadratic, budget)?.0;
            cones = [inclusion.apply_all(&cones[0])?, inclusion.apply_all(&cones[1])?];
            field = inclusion.target;
        }
    }
    let axes = |cone: &Binary| -> Result<[Direction; 2]> {
        let [horizontal, vertical] = identity(&field);
        let slanted = tangents(&field, cone, budget)?.0.into_iter().map(|linear| [field.neg(&linear[0]), field.one()]);
        let mut all: Vec<_> = field.is_zero(&cone[0]).then(|| horizontal.clone()).into_iter().chain(slanted).collect();
        all.push(if all[0] == horizontal { vertical } else { horizontal });
        Ok([all[0].clone(), all[1].clone()])
    };
    let ([a, b], [c, d]) = (axes(&cones[0])?, axes(&cones[1])?);
    let placement = |theirs| Placement {
        field: field.clone(),
        matrices: [with_axes(a.clone(), b.clone()), theirs],
        tangents: count,
    };
    Ok([with_axes(c.clone(), d.clone()), with_axes(d, c)].into_iter().take(count).map(placement).collect())
}

/// The axes that begin with a direction and make the cone Xᵐ + k·Xᵐ⁻²Y² + k·Xᵐ⁻³Y³ + …, and that form.
fn centred(field: &Domain, cone: &[Scalar], first: Direction, budget: &Budget) -> Result<Option<(Matrix, Binary)>> {
    let [horizontal, vertical] = identity(field);
    let other = if field.is_zero(&first[1]) { vertical } else { horizontal };
    let form = substituted(field, cone, &with_axes(first.clone(), other.clone()), budget)?;
    if field.is_zero(&form[0]) {
        return Ok(None);
    }
    let shift = field.div(&form[1], &field.mul(&form[0], &field.integer(cone.len() as i64 - 1)));
    let mut second = other;
    field.add_multiple(&mut second, &field.neg(&shift), &first);
    let form = substituted(field, cone, &with_axes(first.clone(), second.clone()), budget)?;
    if field.is_zero(&form[2]) || field.is_zero(&form[3]) {
        return Ok(None);
    }
    field.scale(&mut second, &field.div(&form[2], &form[3]));
    let matrix = with_axes(first, second);
    let mut form = substituted(field, cone, &matrix, budget)?;
    field.prepare(&mut form, 0);
    Ok(Some((matrix, form)))
}

/// The coefficient of Xᵐ⁻ʲYʲ in the monic form without a second term, for the first axis (z, 1) and one choice of the
/// scale of Y, as a polynomial in z. With Taylor's coefficients cᵢ of the cone, that form is
/// Σ cᵢ·(X − c₁Y)ᵐ⁻ⁱ·(m·c₀·Y)ⁱ / c₀.
fn centred_coefficient(field: &Domain, cone: &[Scalar], j: usize) -> Vec<Scalar> {
    let (ring, m, c0) = (Univariate(field), cone.len() - 1, affine(field, cone));
    let whole = |n: usize| field.integer(n as i64);
    let minus_c1 = ring.neg(&ring.derivative(&c0));
    // cᵢ, and (m·c₀)ⁱ/c₀ once i is positive.
    let (mut taylor, mut power, mut sum) = (c0.clone(), vec![whole(m)], Vec::new());
    for i in 0..=j {
        let mut term = vec![field.one()];
        if i > 0 {
            taylor = ring.scaled(&ring.derivative(&taylor), &field.inv(&whole(i)));
            term = ring.mul(&taylor, &power);
            power = ring.scaled(&ring.mul(&power, &c0), &whole(m));
        }
        for step in 0..j - i {
            term = ring.scaled(&ring.mul(&term, &minus_c1), &field.div(&whole(m - i - step), &whole(step + 1)));
        }
        sum = ring.add(&sum, &term);
    }
    sum
}

/// A polynomial whose roots include each z such that the first axis (z, 1) gives the cone this centred form.
fn images(field: &Domain, cone: &[Scalar], form: &[Scalar], budget: &Budget) -> Result<Vec<Scalar>> {
    let (ring, k) = (Univariate(field), &form[2]);
    let [second, third] = [2, 3].map(|j| centred_coefficient(field, cone, j));
    let square = ring.mul(&second, &second);
    let condition = ring.sub(&ring.mul(&square, &second), &ring.scaled(&ring.mul(&third, &third), k));
    let Some(wanted) = form.get(4) else { return Ok(condition) };
    let fourth = ring.scaled(&centred_coefficient(field, cone, 4), &field.mul(k, k));
    match ring.sub(&fourth, &ring.scaled(&square, wanted)) {
        further if further.is_empty() => Ok(condition),
        further => field.gcd(&condition, &further, budget),
    }
}

/// The first curve is left as it is. Conjugate maps succeed or fail together, so one of each class is given.
fn between_many(field: &Domain, [ours, theirs]: &[Binary; 2], budget: &Budget) -> Result<Vec<Placement>> {
    // The cone and its two covariants have fewer than 6m roots.
    let mut attempts =
        (0..6 * ours.len() as i64).map(|z| centred(field, ours, [field.integer(z), field.one()], budget));
    let (axes, form) = attempts.find_map(Result::transpose).expect("a direction is general")?;
    let [horizontal, _] = identity(field);
    let mut directions = vec![(crate::algebra::number::Embedding::identity(field), horizontal)];
    for (irreducible, _) in factor(field, &images(field, theirs, &form, budget)?, budget)? {
        let (inclusion, root) = adjoin(field, &irreducible, budget)?;
        let one = inclusion.target.one();
        directions.push((inclusion, [root, one]));
    }
    let mut placements = Vec::new();
    for (inclusion, direction) in directions {
        let wider = &inclusion.target;
        let Some((their_axes, their_form)) = centred(wider, &inclusion.apply_all(theirs)?, direction, budget)? else {
            continue;
        };
        if their_form == inclusion.apply_all(&form)? {
            let row = |[a, b]: &[Scalar; 2]| Ok::<_, crate::Error>([inclusion.apply(a)?, inclusion.apply(b)?]);
            let map = times_adjugate(wider, &their_axes, &[row(&axes[0])?, row(&axes[1])?]);
            let scale = wider.inv(map[0].iter().find(|entry| !wider.is_zero(entry)).expect("an invertible map"));
            let map = map.map(|row| row.map(|entry| wider.mul(&entry, &scale)));
            placements.push(Placement { field: wider.clone(), matrices: [identity(wider), map], tangents: 3 });
        }
    }
    Ok(placements)
}

/// Every way to lay two cones of one degree on each other, over a field of characteristic 0.
pub(super) fn placements(field: &Domain, cones: &[Binary; 2], budget: &Budget) -> Result<Vec<Placement>> {
    match (tangents(field, &cones[0], budget)?.1, tangents(field, &cones[1], budget)?.1) {
        (ours, theirs) if ours != theirs => Ok(Vec::new()),
        (count @ (1 | 2), _) => along_tangents(field, cones, count, budget),
        _ => between_many(field, cones, budget),
    }
}

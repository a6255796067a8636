//! A family that holds every analytic type of a topological class.
//!
//! Every curve of the class has Puiseux series that follow its tree, with the first tangents at y = 0, x = 0 and y = x.
//! Terms in the conductor do not change the ring. The others are gone through in rising order. The flow of g·∂x + h·∂y
//! moves the series by h·dx − g·dy over dx, so a term is left out if on *every* member such a form leads there, with
//! g and h in m², or g = y if there is one tangent (Hefez, Hernandes and Rodrigues Hernandes). Scaling x and y makes up
//! to two nonzero coefficients 1.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::tree::Tree;
use crate::algebra::constructible::{Cell, General, Quotient, Region, Space};
use crate::algebra::number::Domain;
use crate::ideal::parametric::{Caution, Lazy, Ring, Span, Tuple, expression};
use crate::size::AsSize;
use crate::{Answer, Budget, Certainty, Curve, Expression, Limit, Result, Variable};

/// The letters of the branches' coefficients.
const LETTERS: &str = "abcefghkmnpqrsuvw";
/// Random coefficients are integers up to this size. A condition of degree d holds for at most d in 2¹⁵ of them.
const RANDOM_SIZE: i64 = 1 << 14;

/// A family of plane curves that holds every analytic type of one topological class.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClassFamily {
    /// The coefficient of tᵏ is the parameter `a_k` on the first branch, `b_k` on the second, and so on.
    pub curve: Curve,
    /// A member lies in the class if none of these polynomials vanishes.
    pub nonvanishing: Vec<Expression>,
}

/// The name of the coefficient of t^exponent.
pub(super) fn coefficient_name(branch: usize, exponent: i64) -> Variable {
    let letter = &LETTERS[branch % LETTERS.len()..][..1];
    Variable::Parameter(format!("{}_{exponent}", letter.repeat(branch / LETTERS.len() + 1)).into())
}

struct Builder<'b> {
    tree: &'b Tree,
    general: General<'b>,
    /// The coefficients so far. The span reads only these.
    series: Rc<RefCell<Vec<BTreeMap<i64, Quotient>>>>,
    names: Vec<Variable>,
    /// If given, it draws numbers in place of parameters.
    random: Option<fastrand::Rng>,
    /// How scaling x and y acts on the coefficients that were made 1.
    weights: Vec<[i64; 2]>,
}

impl Builder<'_> {
    /// The span of the forms that move the series. That of order k + n on a branch moves its term tᵏ.
    fn moves(&self) -> Result<Span> {
        let (tree, general) = (self.tree, &self.general);
        let (mut coordinates, mut monomials): ([Tuple; 2], _) = Default::default();
        for branch in 0..tree.exponents.len() {
            let (n, own, series) =
                (tree.multiplicity(branch), usize::from(tree.is_vertical(branch)), self.series.clone());
            let first = n + i64::from(tree.tangents[branch] < 2);
            coordinates[own].push(Lazy::monomial(general.space.integer(1), n));
            coordinates[1 - own].push(Lazy::new(first..i64::MAX, move |_, k| Ok(series.borrow()[branch][&k].clone())));
            Vec::push(&mut monomials, (own, n));
        }
        let ring = Ring::with_monomials(general, coordinates.to_vec(), &monomials);
        let times = |a: &Tuple, b: &Tuple| -> Tuple { a.iter().zip(b).map(|(a, b)| a.times(b)).collect() };
        let ([x, y], forms) = (&coordinates, ring.differentials());
        let squares = [times(x, x), times(x, y), times(y, y)];
        let mut generators: Vec<Tuple> =
            forms.iter().flat_map(|form| squares.iter().map(|own| times(own, form))).collect();
        generators.extend(tree.tangents.iter().all(|tangent| *tangent == 0).then(|| times(y, &forms[1])));
        Span::new(general, &ring, &generators, monomials.iter().map(|own| 2 * own.1).collect(), Caution::UnitsOnly)
    }

    fn coefficient(&mut self, branch: usize, exponent: i64, is_removable: bool) -> Result<Quotient> {
        let (tree, space, n) = (self.tree, self.general.space, self.tree.multiplicity(branch));
        if exponent % tree.divisor(branch, exponent) != 0 {
            return Ok(Quotient::default());
        }
        // The coefficients that it must differ from, even after a change of t by a root of unity.
        let mut others: Vec<_> = tree.is_characteristic(branch, exponent).then(Quotient::default).into_iter().collect();
        for (other, at, is_shared) in tree.companions(branch, exponent) {
            let theirs = self.series.borrow()[other][&at].clone();
            if is_shared {
                return Ok(theirs);
            }
            others.push(theirs);
        }
        if others.is_empty() && (is_removable || exponent == n) {
            return Ok(Quotient::default());
        }
        let weight = if tree.is_vertical(branch) { [n, -exponent] } else { [-exponent, n] };
        let is_new = |known: &[i64; 2]| known[0] * weight[1] != known[1] * weight[0];
        let mut is_scaled =
            others.iter().any(Quotient::is_plainly_zero) && self.weights.len() < 2 && self.weights.iter().all(is_new);
        self.weights.extend(is_scaled.then_some(weight));
        let degree = tree.divisor(branch, exponent - 1) / tree.divisor(branch, exponent);
        // A parameter meets the conditions, and so do all but finitely many numbers.
        'draws: loop {
            let own = match &mut self.random {
                _ if std::mem::take(&mut is_scaled) => space.integer(1),
                Some(random) => space.integer(random.i64(-RANDOM_SIZE..=RANDOM_SIZE)),
                None => {
                    self.names.push(coefficient_name(branch, exponent));
                    space.variable(self.names.len() - 1).into()
                }
            };
            for other in &others {
                let mut difference = [self.general.power(&own, degree)?];
                self.general.subtract(&mut difference, &space.integer(1), &[self.general.power(other, degree)?])?;
                if !self.general.require(&difference[0])? {
                    continue 'draws;
                }
            }
            return Ok(own);
        }
    }
}

fn build(curve: &Curve, random: Option<fastrand::Rng>, budget: &Budget) -> Result<Answer<ClassFamily>> {
    let Answer { value: tree, certainty } = Tree::of(curve, budget)?;
    let conductor = curve.topology(budget)?.value.conductor();
    let mut ends = Vec::new();
    for (branch, conductor) in conductor.iter().enumerate() {
        ends.push(tree.nodes(branch)?.last().map_or(0, |last| last + 1).max(*conductor));
    }
    let count = ends.iter().sum::<i64>();
    Limit::Terms.check(if random.is_some() { count } else { count.saturating_mul(count) })?;
    let variables = if random.is_some() { 0 } else { count.as_size() };
    let space = Space { field: &Domain::Rationals, parameters: variables, variables, budget };
    let (general, series) =
        (General::new(space, Cell::default()), Rc::new(RefCell::new(vec![BTreeMap::new(); ends.len()])));
    let mut builder = Builder { tree: &tree, general, series, names: Vec::new(), random, weights: Vec::new() };
    let mut moves = builder.moves()?;
    let mut open = ends.len();
    while open > 0 {
        let (branch, order) = moves.next_place();
        let (exponent, is_removable) = (order - tree.multiplicity(branch), moves.step(&mut builder.general)?);
        let coefficient = builder.coefficient(branch, exponent, is_removable || exponent >= conductor[branch])?;
        builder.series.borrow_mut()[branch].insert(exponent, coefficient);
        open -= usize::from(exponent + 1 == ends[branch]);
    }
    let written = |f: &_| expression(f, space.field, &builder.names, budget);
    let terms = |own: &BTreeMap<i64, Quotient>| own.iter().map(|(k, a)| Ok((*k, written(a.numerator())?))).collect();
    let series = builder.series.borrow().iter().map(terms).collect::<Result<_>>()?;
    let nonvanishing =
        Region::of(builder.general.cell().clone()).nonvanishing.iter().map(written).collect::<Result<_>>()?;
    Ok(Answer { value: ClassFamily { curve: tree.curve(series, curve.setting(), budget)?, nonvanishing }, certainty })
}

impl Curve {
    /// A family that holds every analytic type in the topological class of a plane curve in characteristic 0.
    pub fn class_family(&self, budget: &Budget) -> Result<Answer<ClassFamily>> {
        build(self, None, budget)
    }

    /// A curve of the same class with random coefficients, which depend only on the class and on the seed.
    pub fn general_member(&self, seed: u64, budget: &Budget) -> Result<Answer<Curve>> {
        let value = build(self, Some(fastrand::Rng::with_seed(seed)), budget)?.value.curve;
        Ok(Answer { value, certainty: Certainty::Probable })
    }
}

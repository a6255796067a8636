//! Curves on the graph of a polynomial. An equation c·x + g with g free of x makes the projection that forgets x an
//! isomorphism, and leaves a curve in one coordinate less.

use std::sync::Arc;

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Embedding, Multivariate, Scalar};
use crate::algebra::polynomial::{Series, SeriesRing, SparseRing, power_of};
use crate::branches::Centre;
use crate::branches::germ::{Germ, LazyBranch};
use crate::{Budget, Error, Expression, Number, Polynomial, Result, Undefined, Variable};

/// One local coordinate as a polynomial in the others.
pub(super) struct Graph {
    coordinate: usize,
    /// In the remaining coordinates, as the equations are.
    height: Multivariate,
    pub(super) equations: Vec<Multivariate>,
}

impl Graph {
    /// The equation and the coordinate that a graph is made from: the last coordinate that allows it.
    pub(super) fn choice(equations: &[Multivariate], count: usize) -> Option<(usize, usize)> {
        let is_linear = |f: &Multivariate, j: usize| {
            f.monomials().filter(|exponents| exponents[j] > 0).eq([&power_of(j, 1, count)])
        };
        (0..count).rev().find_map(|j| Some((equations.iter().position(|f| is_linear(f, j))?, j)))
    }

    pub(super) fn new(
        field: &Domain,
        equations: &[Multivariate],
        (chosen, coordinate): (usize, usize),
        budget: &Budget,
    ) -> Result<Graph> {
        let ring = SparseRing { over: field, budget };
        let mut parts = equations[chosen].by_powers_of(coordinate);
        let factor = field.neg(&field.inv(&parts[&1][0].1));
        let height = ring.scaled(&parts.remove(&0).unwrap_or_default(), &factor)?;
        let forgetting =
            |f: &Multivariate| f.renamed(|exponents| [&exponents[..coordinate], &exponents[coordinate + 1..]].concat());
        let mut remaining = Vec::new();
        for f in equations.iter().take(chosen).chain(&equations[chosen + 1..]) {
            let mut terms = Vec::new();
            for (power, part) in f.by_powers_of(coordinate) {
                terms.push(if power == 0 { part } else { ring.mul(&part, &ring.power(&height, power)?)? });
            }
            remaining.extend(Some(forgetting(&ring.sum(terms)?)).filter(|f| !f.is_empty()));
        }
        Ok(Graph { coordinate, height: forgetting(&height), equations: remaining })
    }

    /// The series of all coordinates from those of the remaining ones, which lie in the target of `map`.
    fn above(
        &self,
        mut series: Vec<Series<Scalar>>,
        map: &Embedding,
        window: i64,
        budget: &Budget,
    ) -> Result<Vec<Series<Scalar>>> {
        let ring = SeriesRing { field: &map.target, window, budget };
        series.insert(self.coordinate, ring.substitute(&map.apply_to_polynomial(&self.height)?, &series)?);
        Ok(series)
    }

    /// The origin of the remaining coordinates.
    pub(super) fn centre(centre: &Centre) -> Centre {
        Centre { point: vec![Number::from(0); centre.point.len() - 1], ..centre.clone() }
    }

    /// From the germ in the remaining coordinates, or what is wrong with it, to the same in all.
    pub(super) fn lifted(self, below: Result<Germ>, centre: &Centre, budget: &Budget) -> Result<Germ> {
        let (mut down, mut up) = (Vec::new(), Vec::new());
        for (index, entry) in centre.point.iter().enumerate() {
            let (own, entry) = (Variable::Coordinate(index), Expression::from(entry.clone()));
            let local = if index == self.coordinate {
                Graph::centre(centre).named(&self.height, budget)?
            } else {
                let remaining = Variable::Coordinate(index - usize::from(index > self.coordinate));
                up.push((remaining.clone(), Expression::from(own.clone()).minus(&entry, budget)?));
                remaining.into()
            };
            down.push((own, Expression::sum(vec![local, entry], budget)?));
        }
        let mut germ = match below {
            // It is refused as any space curve is. In the plane, the equation of least order generates the ideal.
            Err(Error::Undefined(Undefined::RepeatedFactor { .. })) => {
                let multiplicity = self.equations.iter().map(Multivariate::order).min().unwrap_or(0) as u64;
                return Err(Undefined::NotReduced { multiplicity, reduced: None }.into());
            }
            below => below?,
        };
        germ.eliminated.iter_mut().for_each(|index| *index += usize::from(*index >= self.coordinate));
        germ.eliminated.push(self.coordinate);
        let lift = Arc::new(Lift { graph: self, down, up });
        for class in &mut germ.classes {
            let inclusion =
                class.tower.iter().try_fold(Embedding::identity(&centre.field), |map, step| map.then(step))?;
            class.branch = Arc::new(OnGraph { below: class.branch.clone(), lift: lift.clone(), inclusion });
        }
        Ok(germ)
    }
}

/// The user's coordinates in the remaining ones, and those in the user's.
struct Lift {
    graph: Graph,
    down: Vec<(Variable, Expression)>,
    up: Vec<(Variable, Expression)>,
}

struct OnGraph {
    below: Arc<dyn LazyBranch>,
    lift: Arc<Lift>,
    /// From the germ's field to that of the series.
    inclusion: Embedding,
}

impl LazyBranch for OnGraph {
    fn multiplicity(&self) -> i64 {
        self.below.multiplicity()
    }

    fn coordinates(&self, window: i64, budget: &Budget) -> Result<Vec<Series<Scalar>>> {
        self.lift.graph.above(self.below.coordinates(window, budget)?, &self.inclusion, window, budget)
    }

    fn residues(&self, reduction: &Embedding, window: i64, budget: &Budget) -> Result<Vec<Series<Scalar>>> {
        let below = self.below.residues(reduction, window, budget)?;
        self.lift.graph.above(below, &self.inclusion.then(reduction)?, window, budget)
    }

    fn separators(&self, g: &Polynomial, window: i64, budget: &Budget) -> Result<Option<Vec<Expression>>> {
        let g = Expression::from(g.clone()).substitute(&self.lift.down, budget)?.expand(budget)?.numerator;
        if g.is_empty() {
            return Ok(Some(vec![Number::from(1).into()]));
        }
        let Some(below) = self.below.separators(&g, window, budget)? else { return Ok(None) };
        below.iter().map(|separator| separator.substitute(&self.lift.up, budget)).collect::<Result<_>>().map(Some)
    }

    /// The sum of the degrees of all coordinates bounds each, and the degree of the curve too.
    fn height(&self, with_t: bool) -> i64 {
        let (height, count) = (&self.lift.graph.height, self.lift.up.len());
        self.below.height(with_t).saturating_mul((0..count).map(|j| 1 + height.degree_in(j)).sum())
    }
}

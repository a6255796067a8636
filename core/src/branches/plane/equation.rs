//! From a plane equation to its germ: the factors through the point, and the proof that none is repeated.

use std::sync::Arc;

use super::chart::Local;
use super::tree::{Leaf, Resolution, resolve, topology};
use crate::algebra::field::Field;
use crate::algebra::number::{Bivariate, Domain, Embedding, Scalar, bivariate};
use crate::algebra::polynomial::{EXACT, Series, SparseRing, widening};
use crate::branches::Centre;
use crate::branches::germ::{Class, Germ, LazyBranch};
use crate::cache::Cache;
use crate::expression::Memo;
use crate::{Budget, Error, Expression, Number, Polynomial, Result, Undefined, Unsupported, Variable};

/// From this precision on, a point that is not resolved is suspected of lying on a repeated factor. Most reduced
/// curves are resolved sooner, and pay for no gcd.
const SUSPICIOUS_PRECISION: i64 = 32;

fn local(centre: &Centre, function: &Expression, budget: &Budget) -> Result<Bivariate> {
    Ok(centre.local(function, budget)?.renamed(|exponents| (exponents[0], exponents[1])))
}

fn global(centre: &Centre, local: &Bivariate, budget: &Budget) -> Result<Expression> {
    centre.global(&local.renamed(|&(i, j)| vec![i, j]), budget)
}

/// The gcd of `f` and its partial derivatives: what is repeated in it, each factor once less, or as often where the
/// characteristic divides its exponent.
fn repeated_part(field: &Domain, f: &Bivariate, budget: &Budget) -> Result<Bivariate> {
    let mut common = f.clone();
    for variable in [1, 0] {
        let partial = SparseRing { over: field, budget }.derivative(f, &variable)?;
        if !partial.is_empty() && !common.is_unit() {
            common = bivariate::gcd(field, &common, &partial, budget)?;
        }
    }
    Ok(common)
}

/// The error that names a repeated factor, given a power of it.
fn refusal(centre: &Centre, mut power: Bivariate, budget: &Budget) -> Result<Error> {
    let (field, p) = (&centre.field, centre.field.characteristic() as i64);
    while p > 0 && power.monomials().all(|(i, j)| i % p == 0 && j % p == 0) {
        let root = |a: &Scalar| (1..field.degree()).fold(a.clone(), |a, _| field.pow(&a, p as u64));
        power = power.iter().map(|((i, j), a)| ((i / p, j / p), root(a))).collect();
    }
    let ring = SparseRing { over: field, budget };
    let once = ring.divide_exact(&power, &repeated_part(field, &power, budget)?)?;
    let factor = if once.is_unit() { power } else { once };
    let (_, lowest) = factor.iter().min_by_key(|((i, j), _)| (i + j, *i)).expect("a nonzero factor");
    Ok(Undefined::RepeatedFactor { factor: global(centre, &ring.scaled(&factor, &field.inv(lowest))?, budget)? }.into())
}

/// Fails if the suspects have a factor through the point twice among them.
fn check_reduced(centre: &Centre, suspects: &[&Bivariate], budget: &Budget) -> Result<()> {
    let require_unit =
        |common: Bivariate| if common.is_unit() { Ok(()) } else { Err(refusal(centre, common, budget)?) };
    for (index, f) in suspects.iter().enumerate() {
        require_unit(repeated_part(&centre.field, f, budget)?)?;
        for g in &suspects[..index] {
            require_unit(bivariate::gcd(&centre.field, f, g, budget)?)?;
        }
    }
    Ok(())
}

/// The written factors that pass through the point.
fn factors(equation: &Expression, centre: &Centre, budget: &Budget) -> Result<Vec<Arc<Bivariate>>> {
    let (mut factors, mut repeated) = (Vec::new(), None);
    for (base, exponent) in equation.written_factors() {
        let numerator = local(centre, &base, budget)?;
        if numerator.is_unit() {
            continue;
        } else if exponent < 0 {
            return Err(Unsupported::NotPolynomial.into());
        } else if numerator.is_empty() {
            return Err(Undefined::NotACurve { dimension: 2 }.into());
        }
        repeated = repeated.or((exponent > 1).then_some(base));
        factors.push(Arc::new(numerator));
    }
    repeated.map_or(Ok(factors), |factor| Err(Undefined::RepeatedFactor { factor }.into()))
}

/// The germ of an equation without parameters that vanishes at the point.
///
/// The search ends: factors that are proved reduced and coprime are resolved at some precision, and others refused.
pub(in crate::branches) fn solve(equation: &Expression, centre: &Centre, budget: &Budget) -> Result<Germ> {
    let factors = factors(equation, centre, budget)?;
    let mut cleared: Vec<Vec<usize>> = Vec::new();
    let leaves = widening(0, |precision| {
        let suspects = match resolve(&centre.field, factors.iter().map(|f| complete(f)).collect(), precision, budget)? {
            Resolution::Classes(leaves) => return Ok(Some(leaves)),
            Resolution::Stuck { factors } => factors,
        };
        if precision >= SUSPICIOUS_PRECISION && !cleared.contains(&suspects) {
            check_reduced(centre, &suspects.iter().map(|index| &*factors[*index]).collect::<Vec<_>>(), budget)?;
            cleared.push(suspects);
        }
        Ok(None)
    })?;
    let class = |leaf: &Leaf| {
        let factor = factors[leaf.factor].clone();
        let branch = PlaneBranch {
            centre: centre.clone(),
            factor,
            leaf: leaf.clone(),
            series: Cache::default(),
            original: None,
        };
        Class { tower: leaf.tower(), branch: Arc::new(branch) }
    };
    let mut germ = Germ::new(centre.field.clone(), leaves.iter().map(class).collect())?;
    germ.topology = Some(topology(&leaves, &germ, budget)?);
    Ok(germ)
}

fn complete(f: &Bivariate) -> Local {
    Local { terms: f.clone(), x_precision: EXACT, y_precision: EXACT }
}

struct PlaneBranch {
    centre: Centre,
    factor: Arc<Bivariate>,
    leaf: Leaf,
    series: Cache<i64, Vec<Series<Scalar>>>,
    /// The branch at a conjugate point that its series are images of, if it was carried from there.
    original: Option<(Arc<PlaneBranch>, Embedding)>,
}

impl LazyBranch for PlaneBranch {
    fn multiplicity(&self) -> i64 {
        self.leaf.multiplicity()
    }

    fn coordinates(&self, window: i64, budget: &Budget) -> Result<Vec<Series<Scalar>>> {
        self.series.get(&window, || {
            if let Some((original, map)) = &self.original {
                return original
                    .coordinates(window, budget)?
                    .iter()
                    .map(|series| map.apply_to_series(series))
                    .collect();
            }
            let field = self.leaf.tower().pop().map_or_else(|| self.centre.field.clone(), |step| step.target);
            self.residues(&Embedding::identity(&field), window, budget)
        })
    }

    fn residues(&self, reduction: &Embedding, window: i64, budget: &Budget) -> Result<Vec<Series<Scalar>>> {
        if let Some((original, map)) = &self.original {
            return original.residues(&map.then(reduction)?, window, budget);
        }
        Ok(self.leaf.coordinates(reduction, &|_| Ok(complete(&self.factor)), window, budget)?.into())
    }

    /// The branch lies on just one of gcd(f, g) and its cofactor in f.
    fn separators(&self, g: &Polynomial, _window: i64, budget: &Budget) -> Result<Option<Vec<Expression>>> {
        let f = global(&self.centre, &self.factor, budget)?;
        // Along the branch, (dx, dy) is a nonzero multiple of (∂f/∂y, −∂f/∂x).
        let partial = |index| f.derivative(&Variable::Coordinate(index), budget);
        let tangent =
            [(Variable::Differential(0), partial(1)?), (Variable::Differential(1), partial(0)?.negated(budget)?)];
        let g = Expression::from(g.clone()).replace(&tangent, &mut Memo::default(), budget)?;
        let centre = &self.centre.widened_for(&g, budget)?;
        let (f, g) = (local(centre, &f, budget)?, local(centre, &g, budget)?);
        if g.is_empty() {
            return Ok(Some(vec![Number::from(1).into()]));
        }
        let common = bivariate::gcd(&centre.field, &f, &g, budget)?;
        if common.is_unit() {
            return Ok(Some(Vec::new()));
        }
        let cofactor = SparseRing { over: &centre.field, budget }.divide_exact(&f, &common)?;
        Ok(Some(vec![global(centre, &cofactor, budget)?]))
    }

    fn carried(self: Arc<Self>, centre: &Centre, [base, own]: [&Embedding; 2]) -> Result<Option<Arc<dyn LazyBranch>>> {
        let (centre, factor, leaf) =
            (centre.clone(), base.apply_to_polynomial(&self.factor)?.into(), self.leaf.clone());
        let original = Some((self, own.clone()));
        Ok(Some(Arc::new(PlaneBranch { centre, factor, leaf, series: Cache::default(), original })))
    }

    fn factor(&self) -> Option<usize> {
        Some(self.leaf.factor)
    }

    fn height(&self, with_t: bool) -> i64 {
        let degrees = self.factor.monomials().fold([0, 0], |[x, y], (i, j)| [x.max(*i), y.max(*j)]);
        if with_t { self.leaf.height(degrees) } else { degrees[0].max(degrees[1]) }
    }
}

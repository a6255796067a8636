//! The singular points, class by class, and the genus.
//!
//! A point is singular exactly if the equation of its chart and both partial derivatives vanish there.

use super::points::{conjugations, root_classes};
use super::resultant::{Rows, discriminant, rows};
use super::{PlaneCurve, chart, swapped};
use crate::algebra::field::Field;
use crate::algebra::number::{Bivariate, Domain, Embedding, Scalar, adjoin, factor};
use crate::algebra::polynomial::{Gcd, SparseRing, Univariate};
use crate::sorting::Arrange;
use crate::{Budget, Curve, Number, Result, Situation, Stage};

/// Singular points that are conjugate over the curve's field.
pub(super) struct Class {
    /// From the curve's field to the one that the coordinates generate.
    tower: Vec<Embedding>,
    point: [Scalar; 3],
    /// Whether δ is known to be 1 without finding the branches.
    is_double: bool,
}

impl Class {
    fn field(&self) -> &Domain {
        &self.tower[self.tower.len() - 1].target
    }

    fn size(&self) -> usize {
        self.field().degree() / self.tower[0].source.degree()
    }

    fn image(&self, map: &Embedding) -> Result<[Number; 3]> {
        let [x, y, z] =
            self.point.each_ref().map(|entry| map.apply(entry).map(|entry| Number::new(&map.target, entry)));
        Ok([x?, y?, z?])
    }

    pub(super) fn points(&self, budget: &Budget) -> Result<Vec<[Number; 3]>> {
        conjugations(&self.tower, budget)?.iter().map(|map| self.image(map)).collect()
    }
}

/// The equation of a chart, and its partial derivatives.
struct Jet([Rows<Scalar>; 3]);

impl Jet {
    fn of(field: &Domain, f: &Bivariate, budget: &Budget) -> Result<Jet> {
        let partial = |by: usize| SparseRing { over: field, budget }.derivative(f, &by);
        Ok(Jet([&partial(1)?, &partial(0)?, f].map(|g| rows(field, g))))
    }

    /// The polynomial in y of the singular points on the line x = a. It is not zero, as the curve is reduced.
    fn on_line(&self, inclusion: &Embedding, a: &Scalar, budget: &Budget) -> Result<Vec<Scalar>> {
        let (ring, mut common) = (Univariate(&inclusion.target), Vec::new());
        for g in &self.0 {
            if common.len() == 1 {
                break;
            }
            let values =
                g.iter().map(|row| budget.check().and(inclusion.apply_all(row)).map(|row| ring.evaluate(&row, a)));
            common = inclusion.target.gcd(&common, &ring.trimmed(values.collect::<Result<_>>()?), budget)?;
        }
        Ok(common)
    }
}

impl PlaneCurve {
    pub(super) fn affine_classes(&self, budget: &Budget) -> Result<Vec<Class>> {
        let field = &self.field;
        // The coordinate of lower degree is the cheaper to eliminate.
        let (in_x, in_y) = self.affine.monomials().fold((0, 0), |most, &(i, j)| (i.max(most.0), j.max(most.1)));
        let f = if in_x < in_y { swapped(&self.affine) } else { self.affine.clone() };
        let (jet, discriminant) = (Jet::of(field, &f, budget)?, discriminant(field, &f, budget)?);
        let repeated = field.gcd(&discriminant, &Univariate(field).derivative(&discriminant), budget)?;
        let (candidates, mut classes) = (factor(field, &repeated, budget)?, Vec::new());
        for (done, (irreducible, multiplicity)) in candidates.iter().enumerate() {
            budget.step(Stage::Branches, done, Some(candidates.len()))?;
            let (first, a) = adjoin(field, irreducible, budget)?;
            let points = root_classes(&first.target, &jet.on_line(&first, &a, budget)?, budget)?;
            let count: usize = points.iter().map(|(second, _)| second.target.degree() / second.source.degree()).sum();
            // The discriminant has the order multiplicity + 1 at most, and each point takes 2δ of that.
            let is_double = multiplicity + 1 < 2 * (count + 1);
            for (second, b) in points {
                let (a, one) = (second.apply(&a)?, second.target.one());
                let point = if in_x < in_y { [b, a, one] } else { [a, b, one] };
                classes.push(Class { tower: vec![first.clone(), second], point, is_double });
            }
        }
        classes.arrange_by_key(Class::size);
        Ok(classes)
    }

    fn classes_at_infinity(&self, budget: &Budget) -> Result<Vec<Class>> {
        let (field, identity) = (&self.field, Embedding::identity(&self.field));
        // The chart y = 1, in z and x.
        let jet = Jet::of(field, &self.affine.renamed(|&(i, j)| (self.degree - i - j, i)), budget)?;
        let mut classes = Vec::new();
        for (step, a) in root_classes(field, &jet.on_line(&identity, &field.zero(), budget)?, budget)? {
            let point = [a, step.target.one(), step.target.zero()];
            classes.push(Class { tower: vec![step], point, is_double: false });
        }
        // In the chart x = 1, a term with xⁱ has the degree d − i.
        if self.affine.monomials().all(|(i, _)| self.degree - i > 1) {
            let point = [field.one(), field.zero(), field.zero()];
            classes.push(Class { tower: vec![identity], point, is_double: false });
        }
        Ok(classes)
    }

    fn classes(&self, budget: &Budget) -> Result<Vec<Class>> {
        let mut classes = self.affine_classes(budget)?;
        classes.append(&mut self.classes_at_infinity(budget)?);
        Ok(classes)
    }

    fn situation(&self, point: [Number; 3], representative: Option<Curve>) -> Situation {
        Situation { equation: self.written.clone(), point, representative }
    }

    /// The germs at all singular points over the algebraic closure: the affine ones first, and conjugates together.
    /// Only one of each class of conjugates is solved.
    pub fn singularities(&self, budget: &Budget) -> Result<Vec<Curve>> {
        let mut germs = Vec::new();
        for class in self.classes(budget)? {
            let identity = Embedding::identity(class.field());
            let first = chart::germ(self.situation(class.image(&identity)?, None), self.setting, budget)?;
            for map in conjugations(&class.tower, budget)? {
                if map == identity {
                    germs.push(first.clone());
                    continue;
                }
                let situation = self.situation(class.image(&map)?, Some(first.clone()));
                germs.push(match first.carried(&map, chart::localised(&situation.point).1, budget)? {
                    Some(germ) => germ.situated(situation),
                    None => chart::germ(situation, self.setting, budget)?,
                });
            }
        }
        Ok(germs)
    }

    /// (d − 1)(d − 2)/2 − Σδ: the sum of the geometric genera of its n components, less n − 1.
    pub fn genus(&self, budget: &Budget) -> Result<i64> {
        let mut genus = (self.degree - 1) * (self.degree - 2) / 2;
        for class in self.classes(budget)? {
            let delta = if class.is_double {
                1
            } else {
                let point = class.image(&Embedding::identity(class.field()))?;
                chart::germ(self.situation(point, None), self.setting, budget)?.delta(budget)?.value
            };
            genus -= delta * class.size() as i64;
        }
        Ok(genus)
    }
}

//! A Saito basis of a plane curve: polynomial forms where those are within reach, and else the starts of series.
//!
//! A dx + B dy vanishes on f = 0 exactly if A·f_y − B·f_x is a multiple of f. On the other hand t^σ Ō lies in m^(e − 1), for
//! a curve of multiplicity e. So a form whose image lies in t^σ·m²·Ω·Ō can be made to vanish by terms in m^(e + 1), which
//! Saito's criterion does not see.

use super::syzygies::{Form, Search, Target};
use crate::algebra::field::Field;
use crate::algebra::number::{Bivariate, Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Series, SparseRing, widening};
use crate::curve::{Model, Site};
use crate::sorting::Arrange;
use crate::{Budget, Curve, Error, Expression, GaveUp, Number, Order, Result, Shape, Undefined, Unsupported, Variable};

/// What the search for polynomials may cost, in operations on short coefficients, where series can stand in: about a second.
const POLYNOMIAL_WORK: usize = 4_000_000;
/// The syzygies of three forms of degree d in three variables are generated in degrees up to this many times d.
const DEGREES: i64 = 3;

type Basis = [Expression; 2];

impl Curve {
    /// Two forms that generate all those that vanish on a plane curve, as Saito's criterion proves. They have
    /// polynomial coefficients, unless there are none such or they are costly to find: then they have the shape
    /// [`Shape::Series`].
    pub fn saito_basis(&self, budget: &Budget) -> Result<[Expression; 2]> {
        if self.dimension() < 2 {
            return Err(Undefined::Dimension { expected: 2, found: self.dimension() }.into());
        }
        let (plane, has_series) = (self.plane(budget)?.value, self.has_exact_model(self.scope(), budget)?);
        let work = if has_series { POLYNOMIAL_WORK } else { usize::MAX };
        let is_written = self.written_equations().is_some();
        if is_written && let Some(basis) = self.saito_from_equation(work, budget)? {
            return Ok(basis);
        }
        let model = self.exact_model(self.scope(), budget)?;
        let conductor = self.topology(budget)?.value.conductor();
        let targets =
            model.sites.iter().zip(conductor).map(|(site, conductor)| start_of_branch(site, plane, conductor, budget));
        let heads = self.saito_on(&model, plane, targets.collect::<Result<_>>()?, usize::MAX, budget)?;
        let heads = heads.expect("the relations of finite codimension hold a basis");
        let vanishes =
            |form| Ok::<_, Error>(self.valuation(form, budget)?.value.iter().all(|order| *order == Order::Infinite));
        let is_complete = [vanishes(&heads[0])?, vanishes(&heads[1])?];
        if is_complete == [true; 2] {
            return Ok(heads);
        }
        let whole = model.sites.iter().map(|site| branch(site, plane, 0, budget)).collect::<Result<Vec<_>>>()?;
        let found = match whole.iter().flat_map(|target| &target.coordinates).all(|series| series.precision == EXACT) {
            _ if is_written => None,
            true => self.saito_on(&model, plane, whole, work, budget)?,
            false => self.saito_from_equation(work, budget)?,
        };
        let completed = |index: usize| match heads[index].clone() {
            head if is_complete[index] => Ok(head),
            head => Expression::on_branches(
                Shape::Series { head, vanishes: vec![true; self.branch_count()] },
                self.branch_ids(),
            ),
        };
        found.map_or_else(|| Ok([completed(0)?, completed(1)?]), Ok)
    }

    fn saito_on(
        &self,
        model: &Model,
        plane: [usize; 2],
        targets: Vec<Target>,
        work: usize,
        budget: &Budget,
    ) -> Result<Option<Basis>> {
        let search = Search::new(model.field(), targets, self.multiplicities().iter().sum(), Vec::new(), budget);
        let constant = |a: &_| model.coefficients.expression(a, budget);
        search
            .basis(i64::MAX, work)?
            .map(|basis| self.written_forms(basis, plane, model.field(), &constant, budget))
            .transpose()
    }

    /// With x = t^w and y = t^(w + 1) for a large w, polynomials become series whose last terms have the largest degree.
    fn saito_from_equation(&self, work: usize, budget: &Budget) -> Result<Option<Basis>> {
        if self.dimension() > 2 || !self.parameters().is_empty() {
            return Ok(None);
        }
        let equation = match self.equations(budget).as_deref() {
            Ok([equation]) => equation.clone(),
            Ok(_) | Err(Error::Undefined(Undefined::Unsupported(Unsupported::NoEquation))) => return Ok(None),
            Err(error) => return Err(error.clone()),
        };
        let (field, names) = (&equation.constants_over(&self.scope().constants, budget)?, Variable::coordinates(2));
        let moved = names
            .iter()
            .zip(self.point())
            .map(|(x, entry)| Ok((x.clone(), Expression::sum(vec![x.clone().into(), entry.clone().into()], budget)?)));
        let local = equation.substitute(&moved.collect::<Result<Vec<_>>>()?, budget)?.expand(budget)?.numerator;
        let local = local.numbered(field, &names, budget)?;
        let (f, degree) = (local.renamed(|exponents| (exponents[0], exponents[1])), local.degree());
        let (ring, w) = (SparseRing { over: field, budget }, (DEGREES + 2) * degree);
        if w.saturating_mul(w) > crate::Limit::Degree.value() as i64 {
            return Ok(None);
        }
        let packed = |f: &Bivariate| Series {
            terms: f.renamed(|(i, j)| (i + j) * w + j).into_iter().collect(),
            precision: EXACT,
        };
        let (f_x, f_y) = (ring.derivative(&f, &0)?, ring.derivative(&f, &1)?);
        let target = Target {
            coordinates: [(1, 0), (0, 1)].map(|exponents| packed(&Bivariate::term(exponents, field.one()))),
            images: [&f_y, &ring.scaled(&f_x, &field.integer(-1))?, &f].map(packed).into(),
            end: EXACT,
        };
        let search = Search::new(field, vec![target], local.order(), vec![[f_x, f_y]], budget);
        let constant = |a: &Scalar| Ok(Number::new(field, a.clone()).into());
        match search.basis(DEGREES * degree, work) {
            Err(Error::GaveUp(GaveUp::Limit { .. })) if work < usize::MAX => Ok(None),
            found => found?.map(|basis| self.written_forms(basis, [0, 1], field, &constant, budget)).transpose(),
        }
    }

    /// In the user's coordinates, with small coefficients.
    fn written_forms(
        &self,
        basis: [Form; 2],
        plane: [usize; 2],
        field: &Domain,
        constant: &dyn Fn(&Scalar) -> Result<Expression>,
        budget: &Budget,
    ) -> Result<Basis> {
        let local = self.local_coordinates(budget)?;
        let written = |form: &Form| {
            let mut all: Vec<_> =
                form.iter().zip(plane).flat_map(|(f, index)| f.iter().map(move |term| (index, term))).collect();
            all.arrange_by_key(|(_, ((i, j), _))| i + j);
            let (entries, mut terms) =
                (field.normalized(all.iter().map(|(_, term)| term.1.clone()).collect()), Vec::new());
            for ((index, ((i, j), _)), entry) in all.into_iter().zip(&entries) {
                let powers = [
                    (constant(entry)?, 1),
                    (local[plane[0]].clone(), *i),
                    (local[plane[1]].clone(), *j),
                    (Variable::Differential(index).into(), 1),
                ];
                terms.push(Expression::product_of_powers(powers.into(), budget)?);
            }
            Expression::sum(terms, budget)
        };
        Ok([written(&basis[0])?, written(&basis[1])?])
    }
}

/// The series of two coordinates and of their differentials.
fn branch(site: &Site, plane: [usize; 2], window: i64, budget: &Budget) -> Result<Target> {
    let all = site.coordinates(window.max(1), budget)?;
    let coordinates = plane.map(|index| all[index].clone());
    let images = coordinates.iter().map(|series| site.ring(window, budget).euler_derivative(series)).collect();
    Ok(Target { coordinates, images, end: EXACT })
}

/// The same modulo t^σ·m²·Ω·Ō.
fn start_of_branch(site: &Site, plane: [usize; 2], conductor: i64, budget: &Budget) -> Result<Target> {
    widening(0, |window| {
        let Target { coordinates, images, .. } = branch(site, plane, window, budget)?;
        let least = |all: &[Series<_>]| all.iter().filter_map(Series::order).min();
        let Some((multiplicity, of_forms)) = least(&coordinates).zip(least(&images)) else { return Ok(None) };
        let end = conductor + 2 * multiplicity + of_forms;
        let is_known = coordinates.iter().all(|series| series.precision >= end);
        Ok(is_known.then(|| Target {
            coordinates: coordinates.map(|series| series.truncated(end)),
            images,
            end: end.into(),
        }))
    })
}

//! The strict transform under the blow-up of the point: one germ for each tangent line.
//!
//! In the chart of a coordinate u that is nonzero on the tangent, every other coordinate x becomes x/u − c. Dividing an
//! equation by its power of u gives an equation of the strict transform. These generate its ideal if the initial forms
//! cut out the projective tangent cone. They do if there are n − 1 of them, and their degrees multiply to the multiplicity.

use crate::algebra::elimination::{FibreSearch, essential, tangent_equations};
use crate::algebra::number::Multivariate;
use crate::curve::SolvedPart;
use crate::size::AsSize;
use crate::{Budget, Curve, Expression, Number, Order, Polynomial, Result, Stage, Unsupported, Value, Variable};

/// A point of the exceptional divisor.
struct Direction {
    /// The first coordinate that is nonzero on the line.
    chart: usize,
    /// The ratio of each other coordinate to it; 0 for itself.
    slopes: Vec<Expression>,
}

fn coordinate(index: usize) -> Expression {
    Variable::Coordinate(index).into()
}

fn degree_in_coordinates(monomial: &[(Variable, i64)]) -> i64 {
    monomial.iter().filter(|power| matches!(power.0, Variable::Coordinate(_))).map(|power| power.1).sum()
}

/// The least degree of a term.
fn order(f: &Polynomial) -> i64 {
    f.terms().map(|term| degree_in_coordinates(term.0)).min().unwrap_or(0)
}

impl Direction {
    fn equals(&self, other: &Direction, budget: &Budget) -> Result<bool> {
        let mut pairs = self.slopes.iter().zip(&other.slopes);
        pairs.try_fold(self.chart == other.chart, |same, (a, b)| Ok(same && a.equals(b, budget)?))
    }

    /// The strict transform of a polynomial in local coordinates.
    fn transformed(&self, f: &Polynomial, budget: &Budget) -> Result<Polynomial> {
        let (u, order) = (Variable::Coordinate(self.chart), order(f));
        let terms = f.terms().map(|(monomial, coefficient)| {
            let mut powers: Vec<_> = monomial.iter().filter(|power| power.0 != u).cloned().collect();
            powers.insert(
                powers.partition_point(|power| power.0 < u),
                (u.clone(), degree_in_coordinates(monomial) - order),
            );
            Ok((powers, coefficient.clone()))
        });
        let centred = translated(&Polynomial::collect(terms, budget)?.into(), &self.slopes, budget)?;
        Ok(centred.expand(budget)?.numerator)
    }

    /// A function of the curve's coordinates, in those of the chart.
    fn pulled_back(&self, f: &Expression, point: &[Number], budget: &Budget) -> Result<Expression> {
        let mut map = Vec::new();
        for (index, (slope, entry)) in self.slopes.iter().zip(point).enumerate() {
            let mut factors = vec![coordinate(self.chart)];
            if index != self.chart {
                factors.push(Expression::sum(vec![coordinate(index), slope.clone()], budget)?);
            }
            let image = Expression::sum(vec![Expression::product(factors, budget)?, entry.clone().into()], budget)?;
            map.push((Variable::Coordinate(index), image));
        }
        f.substitute(&map, budget)
    }
}

fn translated(f: &Expression, by: &[Expression], budget: &Budget) -> Result<Expression> {
    let moved = by.iter().enumerate().filter(|entry| !entry.1.is_zero()).map(|(index, entry)| {
        Ok((Variable::Coordinate(index), Expression::sum(vec![coordinate(index), entry.clone()], budget)?))
    });
    f.substitute(&moved.collect::<Result<Vec<_>>>()?, budget)
}

impl Curve {
    /// The germs of the strict transform under the blow-up of the point, in the order of their first branches.
    ///
    /// Each is moved to the origin of a chart: the first coordinate of least order stays, and the others are divided
    /// by it. Parametrizations keep their order, and the branches of equations are numbered afresh.
    pub fn blow_up(&self, budget: &Budget) -> Result<Vec<Curve>> {
        let local = self.local_coordinates(budget)?;
        let orders = local.iter().map(|x| Ok(self.valuation(x, budget)?.value)).collect::<Result<Vec<_>>>()?;
        let multiplicities = self.multiplicities();
        // In the plane this spares comparing numbers from different fields.
        let meetings = (self.dimension() == 2)
            .then(|| self.topology(budget))
            .transpose()?
            .map(|found| found.value.intersections());
        let mut groups: Vec<(Direction, Vec<usize>)> = Vec::new();
        'branches: for branch in 0..self.branch_count() {
            budget.step(Stage::Branches, branch, Some(self.branch_count()))?;
            let direction = self.direction(branch, &orders, budget)?;
            for (known, branches) in &mut groups {
                let transversal = Order::Finite(multiplicities[branch] * multiplicities[branches[0]]);
                let is_tangent = meetings.as_ref().map(|meetings| meetings[branch][branches[0]] > transversal);
                if is_tangent.map_or_else(|| known.equals(&direction, budget), Ok)? {
                    branches.push(branch);
                    continue 'branches;
                }
            }
            groups.push((direction, vec![branch]));
        }
        groups.into_iter().map(|(direction, branches)| self.germ_at(&direction, branches, budget)).collect()
    }

    /// The tangent of a branch, given the value of each local coordinate.
    fn direction(&self, branch: usize, orders: &[Value], budget: &Budget) -> Result<Direction> {
        let multiplicity = self.multiplicities()[branch];
        let least: Vec<usize> =
            (0..orders.len()).filter(|index| orders[*index][branch] == Order::Finite(multiplicity)).collect();
        let mut direction = Direction { chart: least[0], slopes: vec![Number::from(0).into(); orders.len()] };
        if least.len() == 1 {
            return Ok(direction);
        }
        let leading: Vec<Expression> = match self.written_branch(branch) {
            Some(written) => {
                let (power, zero) =
                    (Expression::from(Variable::T).power(multiplicity, budget)?, Number::from(0).into());
                let at_zero = [(Variable::T, zero)];
                least
                    .iter()
                    .map(|index| self.quotient(&written[*index], &power, budget)?.substitute(&at_zero, budget))
                    .collect::<Result<_>>()?
            }
            None => {
                let series = self.select(&[branch], budget)?.parametrization(multiplicity, budget)?.remove(0);
                least
                    .iter()
                    .map(|index| series[*index].terms.last().expect("a term of least order").1.clone())
                    .collect()
            }
        };
        for (index, coefficient) in least.iter().zip(&leading).skip(1) {
            direction.slopes[*index] = self.quotient(coefficient, &leading[0], budget)?;
        }
        Ok(direction)
    }

    /// In lowest terms.
    fn quotient(&self, above: &Expression, below: &Expression, budget: &Budget) -> Result<Expression> {
        if let (Some(above), Some(below)) = (above.as_number(), below.as_number()) {
            return Ok(above.div(&below, budget)?.into());
        }
        let quotient = Expression::product_of_powers(vec![(above.clone(), 1), (below.clone(), -1)], budget)?;
        let lowest = quotient.in_lowest_terms(&quotient.constants_over(&self.scope().constants, budget)?, budget)?;
        let fraction = lowest.expand(budget)?;
        match fraction.denominator.as_number() {
            Some(constant) => {
                Ok(fraction.numerator.mul(&Polynomial::term(Vec::new(), constant.pow(-1, budget)?), budget)?.into())
            }
            None => Ok(lowest),
        }
    }

    /// The strict transform of branches that have one tangent.
    fn germ_at(&self, direction: &Direction, mut branches: Vec<usize>, budget: &Budget) -> Result<Curve> {
        let mut parts = Vec::new();
        while let Some(&first) = branches.first() {
            if let Some(part) = self.solved_part(first) {
                branches.retain(|branch| !part.places.contains(branch));
                parts.push(self.solved_transform(direction, &part, budget)?);
                continue;
            }
            let run = branches.iter().map_while(|branch| self.written_branch(*branch));
            let transforms =
                run.map(|written| self.written_transform(direction, written, budget)).collect::<Result<Vec<_>>>()?;
            branches.drain(..transforms.len());
            parts.push(Curve::from_branches(transforms, self.setting(), budget)?);
        }
        parts[1..].iter().try_fold(parts[0].clone(), |union, part| union.union(part, budget))
    }

    fn written_transform(
        &self,
        direction: &Direction,
        written: &[Expression],
        budget: &Budget,
    ) -> Result<Vec<Expression>> {
        let u = &written[direction.chart];
        let transform = |(index, (x, slope)): (usize, (&Expression, &Expression))| {
            if index == direction.chart {
                return Ok(u.clone());
            }
            self.quotient(&x.minus(&Expression::product(vec![slope.clone(), u.clone()], budget)?, budget)?, u, budget)
        };
        written.iter().zip(&direction.slopes).enumerate().map(transform).collect()
    }

    fn solved_transform(&self, direction: &Direction, part: &SolvedPart, budget: &Budget) -> Result<Curve> {
        let point: Vec<Expression> = self.point().iter().map(|entry| entry.clone().into()).collect();
        let one = Expression::from(Number::from(1).modulo(self.setting().characteristic())?);
        let local = |f: &Expression| {
            Ok::<_, crate::Error>(
                Expression::product(vec![one.clone(), translated(f, &point, budget)?], budget)?
                    .expand(budget)?
                    .numerator,
            )
        };
        let (mut equations, mut product_of_orders) = (Vec::new(), 1i64);
        for equation in part.equations {
            let (mut factors, mut total) = (Vec::new(), 0);
            for (base, exponent) in equation.written_factors() {
                let factor = local(&base)?;
                total += exponent * order(&factor);
                let transform = direction.transformed(&factor, budget)?;
                // Units are left out.
                if transform.is_empty() || order(&transform) > 0 {
                    factors.push((transform.into(), exponent));
                }
            }
            equations.push(Expression::product_of_powers(factors, budget)?);
            product_of_orders = product_of_orders.saturating_mul(total);
        }
        if equations.len() + 1 != self.dimension() || product_of_orders != part.whole_multiplicity {
            let all = part.equations.iter().map(local).collect::<Result<Vec<_>>>()?;
            equations = self.transform_of_ideal(&all, part.whole_multiplicity, direction, budget)?;
        }
        let germ = Curve::from_equations(equations, self.dimension(), None, self.setting(), budget)?;
        if part.is_whole || germ.branch_count() == 1 {
            Ok(germ)
        } else {
            self.own_branches(germ, direction, part, budget)
        }
    }

    /// Few equations of the strict transform of a curve, given any in local coordinates, and its multiplicity.
    fn transform_of_ideal(
        &self,
        equations: &[Polynomial],
        multiplicity: i64,
        direction: &Direction,
        budget: &Budget,
    ) -> Result<Vec<Expression>> {
        if equations.iter().any(|f| matches!(f.variables().first(), Some(Variable::Parameter(_)))) {
            return Err(Unsupported::ParameterInEquation.into());
        }
        let (count, small) = (self.dimension(), &self.scope().constants);
        let field =
            direction.slopes.iter().try_fold(small.clone(), |field, slope| slope.constants_over(&field, budget))?;
        let (names, u) = (Variable::coordinates(count), Multivariate::variable(&field, direction.chart, count));
        let numbered = equations.iter().map(|f| f.numbered(small, &names, budget)).collect::<Result<_>>()?;
        let mut all = Vec::new();
        for f in tangent_equations(small, count, numbered, multiplicity.as_size(), budget)? {
            let transform = direction.transformed(&Polynomial::named(&f, small, &names, budget)?, budget)?;
            all.push(transform.numbered(&field, &names, budget)?);
        }
        let fibre = FibreSearch::new(&field, count, &all, &u).advance(i64::MAX, budget)?.expect("a finite fibre");
        let few = essential(&field, &all, &u, fibre.basis.len(), budget)?.unwrap_or(all);
        few.iter().map(|f| Ok(Polynomial::named(f, &field, &names, budget)?.into())).collect()
    }

    /// Those branches of the transform of some equations that this curve has. Two functions tell them from the rest:
    /// one of the value of the conductor, and one whose order is larger just on them.
    fn own_branches(&self, germ: Curve, direction: &Direction, part: &SolvedPart, budget: &Budget) -> Result<Curve> {
        let (values, mut orders) = (self.whole_germ(part, budget)?.ring().values(), Vec::new());
        let conductor = values.conductor(budget)?.value;
        for step in [0, 1] {
            let raised = |(number, entry): (usize, &i64)| {
                Order::Finite(entry + step * i64::from(part.numbers.contains(&number)))
            };
            let function = values.witness(&conductor.iter().enumerate().map(raised).collect::<Value>(), budget)?;
            orders.push(germ.valuation(&direction.pulled_back(&function, self.point(), budget)?, budget)?.value);
        }
        let own: Vec<usize> =
            (0..germ.branch_count()).filter(|branch| orders[0][*branch] < orders[1][*branch]).collect();
        germ.select(&own, budget)
    }
}

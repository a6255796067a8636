//! Generators of an ideal in the user's terms, read from how it was made.

use crate::{Budget, Description, Expression, Ideal, Number, Result, Variable};

/// Past this many generators, or ideals visited, tuples of series are the shorter description.
const MOST: usize = 2000;

/// Generators that can be added to each other, if the ideal has any.
pub(super) fn generators(ideal: &Ideal, budget: &Budget) -> Result<Option<Vec<Expression>>> {
    let found = Reader { visits: 0, budget }.read(ideal)?;
    Ok(found.filter(|all| all.iter().all(|generator| generator.form_degree() == all[0].form_degree())))
}

struct Reader<'a> {
    visits: usize,
    budget: &'a Budget,
}

impl Reader<'_> {
    fn read(&mut self, ideal: &Ideal) -> Result<Option<Vec<Expression>>> {
        let (curve, budget) = (ideal.curve(), self.budget);
        self.visits += 1;
        Ok(match ideal.description() {
            _ if self.visits > MOST => None,
            Description::Ring | Description::Power(_, 0) => Some(vec![Number::from(1).into()]),
            Description::Differentials => {
                Some((0..curve.dimension()).map(|index| Variable::Differential(index).into()).collect())
            }
            Description::MaximalIdeal => Some(curve.local_coordinates(budget)?),
            Description::Generated(generators) => Some(generators.clone()),
            Description::Jacobian => match curve.written_equations() {
                Some([f]) => Some(vec![
                    f.derivative(&Variable::Coordinate(0), budget)?,
                    f.derivative(&Variable::Coordinate(1), budget)?,
                ]),
                _ => None,
            },
            Description::Sum(a, b) => self.read(a)?.zip(self.read(b)?).map(|(a, b)| [a, b].concat()),
            Description::Product(a, b) => products(self.read(a)?, self.read(b)?, budget)?,
            Description::Multiplier(c) => {
                let mut all = Some(vec![Number::from(1).into()]);
                for factor in curve.topology(budget)?.value.multiplier_factors(c, budget)? {
                    let simple = curve.vanishing_to(&factor.values, budget)?;
                    all = products(all, powers(&simple, factor.exponent, budget)?, budget)?;
                }
                all
            }
            Description::Power(base, n @ 1..) => self.read(base)?.map_or(Ok(None), |base| powers(&base, *n, budget))?,
            Description::Projected(whole, _) => {
                self.read(whole)?.filter(|all| all.iter().all(|generator| generator.branch_count().is_none()))
            }
            _ => None,
        })
    }
}

/// The products of pairs, if they are few.
fn products(
    a: Option<Vec<Expression>>,
    b: Option<Vec<Expression>>,
    budget: &Budget,
) -> Result<Option<Vec<Expression>>> {
    let Some((a, b)) = a.zip(b).filter(|(a, b)| a.len() * b.len() <= MOST) else { return Ok(None) };
    let pairs = a.iter().flat_map(|f| b.iter().map(move |g| vec![f.clone(), g.clone()]));
    pairs.map(|pair| Expression::product(pair, budget)).collect::<Result<_>>().map(Some)
}

/// The monomials of degree `n` in the generators, if they are few.
fn powers(generators: &[Expression], n: i64, budget: &Budget) -> Result<Option<Vec<Expression>>> {
    let (last, others) = generators.split_last().expect("a generator");
    let mut partial = vec![(Vec::new(), n)];
    for generator in others {
        let extended = partial.iter().flat_map(|(factors, left): &(Vec<_>, i64)| {
            (0..=*left).rev().map(move |k| {
                (factors.iter().cloned().chain((k > 0).then(|| (generator.clone(), k))).collect(), left - k)
            })
        });
        partial = extended.take(MOST + 1).collect();
        if partial.len() > MOST {
            return Ok(None);
        }
    }
    let monomials = partial.into_iter().map(|(factors, left)| [factors, vec![(last.clone(), left)]].concat());
    monomials.map(|factors| Expression::product_of_powers(factors, budget)).collect::<Result<_>>().map(Some)
}

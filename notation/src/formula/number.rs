//! Constants, with each algebraic number named by its minimal polynomial.

use algebroid_core::{AlgebraicForm, Budget, Number};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Formula, Node, Style};

/// Finding out whether `root(…)` gives a number back costs a factorization, so larger degrees only get a name.
const LARGEST_LITERAL_DEGREE: usize = 12;
const NAMES: [&str; 4] = ["α", "β", "ξ", "η"];

/// An algebraic number that others are written in.
struct Generator {
    form: AlgebraicForm,
    characteristic: u64,
    /// Input that gives this very root.
    literal: Option<Formula>,
    /// Its letter, unless it is written as a square root.
    name: Option<String>,
}

/// A residue is written by its representative nearest to 0.
fn rational(q: &BigRational, characteristic: u64) -> Formula {
    let p = BigInt::from(characteristic);
    let numerator = if characteristic > 2 && q.numer() * 2 > p { q.numer() - p } else { q.numer().clone() };
    let magnitude = Formula::fraction(Formula::digits(numerator.magnitude()), Formula::digits(q.denom()));
    Formula::signed(numerator.is_negative(), magnitude)
}

fn terms(coefficients: &[BigRational], letter: &Formula, characteristic: u64) -> Vec<Formula> {
    let nonzero = (0..).zip(coefficients).filter(|(_, c)| !c.is_zero());
    nonzero.map(|(k, c)| Formula::product([rational(c, characteristic), letter.clone().power(k)])).collect()
}

impl Generator {
    fn new(form: AlgebraicForm, characteristic: u64, named: usize, budget: &Budget) -> Generator {
        let mut generator = Generator { form, characteristic, literal: None, name: None };
        let polynomial = &generator.form.minimal_polynomial;
        let coefficients: Option<Vec<_>> =
            polynomial.iter().map(|c| Number::from(c.clone()).modulo(characteristic).ok()).collect();
        let coefficients = coefficients.filter(|all| all.len() <= LARGEST_LITERAL_DEGREE + 1).unwrap_or_default();
        if let [constant, linear, leading] = coefficients.as_slice()
            && linear.is_zero()
            && let Ok(square) = constant.negated().div(leading, budget)
            && let Ok(root) = square.sqrt(budget)
            && let negative = (generator.is(Some(root.negated())) || generator.is_conjugate_to(&root))
            && (negative || generator.is(Some(root)))
            && let Some(square) = square.to_rational()
        {
            let root = Formula(Node::SquareRoot(rational(&square, characteristic).into()));
            generator.literal = Some(Formula::signed(negative && characteristic != 2, root));
            return generator;
        }
        if !coefficients.is_empty() && generator.is(Number::root(&coefficients, budget).ok()) {
            generator.literal = Some(Formula::call("root", vec![generator.polynomial("a")]));
        }
        generator.name = Some(NAMES.get(named).map_or_else(|| format!("α_{}", named + 1), |name| name.to_string()));
        generator
    }

    fn writes(&self, form: &AlgebraicForm) -> bool {
        form.minimal_polynomial == self.form.minimal_polynomial && form.approximation == self.form.approximation
    }

    fn is(&self, number: Option<Number>) -> bool {
        number.and_then(|number| number.algebraic()).is_some_and(|form| {
            self.writes(&form)
                && (0..).zip(&form.coefficients).all(|(k, c)| if k == 1 { c.is_one() } else { c.is_zero() })
        })
    }

    /// Whether it is the other complex root of the quadratic polynomial that a number is the generator for.
    fn is_conjugate_to(&self, number: &Number) -> bool {
        number.algebraic().is_some_and(|form| {
            form.minimal_polynomial == self.form.minimal_polynomial && form.approximation != self.form.approximation
        })
    }

    fn polynomial(&self, letter: &str) -> Formula {
        let terms = terms(&self.form.minimal_polynomial, &Formula::symbol(letter), self.characteristic);
        Formula::sum(terms.into_iter().rev())
    }

    fn letter(&self) -> Formula {
        match (self.literal.clone(), self.name.as_deref().map(Formula::symbol)) {
            (Some(literal), Some(name)) => Formula::either(literal, name),
            (literal, name) => literal.or(name).expect("a generator has a literal or a name"),
        }
    }

    fn definition(&self, style: Style) -> Option<String> {
        let name = self.name.as_ref().filter(|_| style != Style::Plain || self.literal.is_none())?;
        let place = match self.form.approximation {
            Some((re, im)) if im.abs() <= re.abs() * 1e-12 => format!(" near {re:.4}"),
            Some((re, im)) => format!(" near {re:.4} {} {:.4}i", if im < 0.0 { '-' } else { '+' }, im.abs()),
            None if self.characteristic > 0 => format!(" over GF({})", self.characteristic),
            None => String::new(),
        };
        let place = if style == Style::Plain { place } else { place.replace('-', "−") };
        let verb = if self.form.approximation.is_some() { " is the root of " } else { " is a root of " };
        let parts = [Formula::symbol(name), Formula::text(verb), self.polynomial(name), Formula::text(&place)];
        Some(Formula::row(parts).render(style))
    }
}

/// The algebraic numbers that have been named so far.
#[derive(Default)]
pub(super) struct Generators(Vec<Generator>);

impl Generators {
    pub fn number(&mut self, number: &Number, budget: &Budget) -> Formula {
        let characteristic = number.characteristic();
        let Some(form) = number.algebraic() else {
            return rational(&number.to_rational().unwrap_or_default(), characteristic);
        };
        let known = self.0.iter().position(|g| g.characteristic == characteristic && g.writes(&form));
        let index = known.unwrap_or_else(|| {
            let named = self.0.iter().filter(|generator| generator.name.is_some()).count();
            self.0.push(Generator::new(form.clone(), characteristic, named, budget));
            self.0.len() - 1
        });
        Formula::sum(terms(&form.coefficients, &self.0[index].letter(), characteristic))
    }

    pub fn legend(&self, style: Style) -> Vec<String> {
        self.0.iter().filter_map(|generator| generator.definition(style)).collect()
    }
}

//! Why there is no answer: the question has none, or the computation was stopped.

use crate::expression::{Expression, Variable};

/// The result of every fallible operation of this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// A question without an answer, or an answer that was not reached.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    /// No budget would give an answer.
    #[error("undefined: {0:?}")]
    Undefined(Undefined),
    /// A larger budget or limit might give an answer.
    #[error("gave up: {0:?}")]
    GaveUp(GaveUp),
}

/// What stopped a computation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GaveUp {
    /// The cancel flag was raised.
    Cancelled,
    /// The deadline passed.
    Deadline,
    /// More than `limit` bytes were needed.
    Memory { limit: usize },
    /// A fixed limit was passed.
    Limit { what: Limit, limit: u64 },
    /// Independent random choices kept giving different answers.
    Disagreement,
}

/// The fixed limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Exponents, orders and entries of values.
    Degree,
    /// Terms of an expanded polynomial or series.
    Terms,
    /// Bits of an integer.
    IntegerBits,
    /// Nesting of an expression or an ideal.
    Depth,
    /// Branches of a curve.
    Branches,
    /// Entries of a list of points.
    Points,
    /// Degree of a field of algebraic numbers over its prime field.
    FieldDegree,
}

impl Limit {
    /// The largest amount allowed.
    pub const fn value(self) -> u64 {
        match self {
            Limit::Degree => 1 << 40,
            Limit::Terms | Limit::Points => 5_000_000,
            Limit::IntegerBits => 1 << 22,
            Limit::Depth => 1_000,
            Limit::Branches => 2_000,
            Limit::FieldDegree => 256,
        }
    }

    pub(crate) fn exceeded(self) -> Error {
        GaveUp::Limit { what: self, limit: self.value() }.into()
    }

    pub(crate) fn check(self, amount: impl TryInto<i128>) -> Result<()> {
        match amount.try_into() {
            Ok(amount) if amount.unsigned_abs() <= u128::from(self.value()) => Ok(()),
            _ => Err(self.exceeded()),
        }
    }
}

/// What is wrong with a question. Indices count from 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Undefined {
    /// A division by zero, or by a multiple of the characteristic.
    DivisionByZero,
    /// A divisor vanishes on a whole branch.
    ZeroDivisor { branch: usize },
    /// A characteristic is not a prime below 2^63.
    NotPrime,
    /// Numbers of different characteristics met.
    MixedCharacteristics,
    /// The number of coordinates is wrong.
    Dimension { expected: usize, found: usize },
    /// The number of entries of a value or an element is wrong.
    BranchCount { expected: usize, found: usize },
    /// A branch index is out of range.
    NoSuchBranch { index: usize, count: usize },
    /// A variable has no meaning here, like a coordinate in a parametrization.
    UnexpectedVariable(Variable),
    /// A function and a form were added.
    MixedDegrees,
    /// A coordinate of a parametrization does not vanish at t = 0.
    NotAtOrigin { branch: usize, coordinate: usize },
    /// An equation takes a nonzero value at the point.
    MissesPoint { equation: usize, value: Expression },
    /// Every coordinate of a branch is zero.
    ConstantBranch { branch: usize },
    /// A curve needs a branch.
    NoBranches,
    /// The equations define a germ of another dimension.
    NotACurve { dimension: usize },
    /// A factor through the point occurs more than once.
    RepeatedFactor { factor: Expression },
    /// The ideal has a larger multiplicity than its radical.
    NotReduced { multiplicity: u64, reduced: Option<u64> },
    /// The ideal has an embedded component at the point.
    EmbeddedComponent,
    /// A parametrization runs through its branch `covers` times.
    NotPrimitive { branch: usize, covers: u64 },
    /// Two parametrizations describe one branch.
    RepeatedBranch { first: usize, second: usize },
    /// An ideal vanishes on a whole branch.
    NotRegular { branch: usize },
    /// Two ideals belong to different curves.
    DifferentCurves,
    /// An element that was found on one curve is used on a branch that this curve does not have.
    ForeignElement,
    /// One ideal does not contain the other.
    NotNested,
    /// A tuple is not in the value set.
    NotAValue,
    /// An element of a list is not in the ideal.
    NotInIdeal { index: usize },
    /// The equations of some members of a family define no reduced curve.
    NoReducedCurve,
    /// No plane curve has the given topological data.
    NoSuchClass(crate::Obstruction),
    /// The question is not defined, or not answered, for this kind of input.
    Unsupported(Unsupported),
}

/// The kinds of input that a question does not take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unsupported {
    /// The curve is not a complete intersection.
    NotCompleteIntersection,
    /// The curve has an embedding dimension above 2.
    NotPlane,
    /// The curve has more than one branch.
    NotIrreducible,
    /// The family has more than one parameter.
    SeveralParameters,
    /// There is no parameter.
    NoParameter,
    /// A parameter occurs in an equation.
    ParameterInEquation,
    /// Strata are asked of something that names branches of an equation with parameters.
    BranchesOfFamily,
    /// The notion needs characteristic 0.
    PositiveCharacteristic,
    /// Coefficients are wanted of a curve that is only known at random primes or parameter values.
    NeedsExactField,
    /// Coefficients are wanted that are algebraic functions of a parameter.
    AlgebraicInParameter,
    /// A polynomial or a quotient of polynomials is needed.
    NotPolynomial,
    /// A polynomial in three coordinates is not homogeneous, or there are more coordinates.
    NotHomogeneous,
    /// A coefficient is not a real number.
    NotReal,
    /// The characteristic divides the order of x on a branch, which then has no Puiseux series.
    WildBranch,
    /// Two germs lie at different points.
    DifferentPoints,
    /// The partial derivatives of an equation vanish along a curve.
    CriticalCurve,
    /// The exponent of a multiplier ideal is negative.
    NegativeExponent,
    /// Strata are asked of a multiplier ideal, which is made from the resolution of the generic member.
    MultiplierInFamily,
    /// No polynomials cut out just these branches.
    NoEquation,
    /// The characteristic is below an entry of the conductor, and no proof was found without exponentials.
    SmallCharacteristic,
    /// The answer holds a root of a function of the parameter.
    RootOfParameter,
}

impl From<Undefined> for Error {
    fn from(why: Undefined) -> Self {
        Error::Undefined(why)
    }
}

impl From<Unsupported> for Error {
    fn from(why: Unsupported) -> Self {
        Error::Undefined(Undefined::Unsupported(why))
    }
}

impl From<GaveUp> for Error {
    fn from(why: GaveUp) -> Self {
        Error::GaveUp(why)
    }
}

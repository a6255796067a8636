//! Families of curves and ideals: their members, and where the values change.

mod likeness;
mod member;
mod one_parameter;
mod strata;

pub(crate) use strata::{general_point, stratify};

use crate::{Answer, Budget, Description, Expression, Ideal, Result, Undefined, Unsupported, Variable};

/// A set of members of a family that have the same values.
#[derive(Clone, Debug)]
pub struct Stratum {
    /// The polynomials in the parameters that vanish on it: none for the generic stratum.
    pub vanishing: Vec<Expression>,
    /// The polynomials that vanish nowhere on it.
    pub nonvanishing: Vec<Expression>,
    /// An ideal with the values that it has there, or why there is none.
    pub member: std::result::Result<Ideal, Undefined>,
}

/// A stratum with its size, and one of its points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Locus {
    /// The conditions, and the values there.
    pub stratum: Stratum,
    /// Its dimension in the space of the parameters.
    pub dimension: usize,
    /// The parameters with their values at a point of it, rational if one was easily found.
    pub point: Vec<(Variable, Expression)>,
    /// Whether the stratum's `member` is known to have the τ of a general member of it.
    pub has_general_tjurina: bool,
}

/// Hears of part of a stratum whenever new values turn up, from any thread.
pub type Listener<'a> = &'a (dyn Fn(&Stratum) + Sync);

impl Ideal {
    /// A partition of the parameter space into sets on which the value set is constant, or on which the curve or the
    /// ideal is not defined. The generic one comes first, and the others by falling dimension.
    pub fn strata(&self, budget: &Budget) -> Result<Vec<Stratum>> {
        Ok(self.loci(&|_| {}, budget)?.value.into_iter().map(|locus| locus.stratum).collect())
    }

    /// The same, with more about each. Where the branches come from equations with parameters, the values are
    /// constant up to the order of those branches.
    pub fn loci(&self, listener: Listener, budget: &Budget) -> Result<Answer<Vec<Locus>>> {
        if self.parameters().is_empty() {
            Err(Unsupported::NoParameter.into())
        } else if self.has_one_parameter_in_parametrization() {
            self.loci_of_one_parameter(listener, budget).map(Answer::exact)
        } else {
            stratify(self.on_own_branches().as_ref().unwrap_or(self), &[], listener, budget)
        }
    }

    /// A projection of the ring or of the differentials as that of the branches that are kept, if the numbers of these
    /// would not last from one member to another.
    fn on_own_branches(&self) -> Option<Ideal> {
        let mut whole = self;
        while let Description::Projected(inner, _) = whole.description() {
            whole = inner;
        }
        match whole.description() {
            _ if whole.is_clone_of(self) || !whole.curve().has_parameter_in_equation() => None,
            Description::Ring => Some(self.curve().ring()),
            Description::Differentials => Some(self.curve().differentials()),
            _ => None,
        }
    }

    /// Whether it has one parameter, which is in no equation. The generic stratum then has the family as its `member`.
    #[doc(hidden)]
    pub fn has_one_parameter_in_parametrization(&self) -> bool {
        self.parameters().len() == 1 && !self.curve().has_parameter_in_equation()
    }
}

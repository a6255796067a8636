//! The algebra of curve singularities: valuations, fractional ideals and their value sets.
//!
//! The branch (t⁴, t⁶ + t⁷) has the semigroup ⟨4, 6, 13⟩, and y² − x³ has the value 13 on it:
//!
//! ```
//! use algebroid_core::{Budget, Curve, Expression, Order, Setting, Variable};
//!
//! let budget = &Budget::unlimited();
//! let power = |variable, n| Expression::from(variable).power(n, budget);
//! let y = Expression::sum(vec![power(Variable::T, 6)?, power(Variable::T, 7)?], budget)?;
//! let curve = Curve::from_branches(vec![vec![power(Variable::T, 4)?, y]], Setting::default(), budget)?;
//!
//! let gamma = curve.ring().values();
//! assert_eq!(gamma.generators(budget)?.value, [4, 6, 13].map(|k| [Order::Finite(k)]));
//! assert_eq!(gamma.conductor(budget)?.value, [16]);
//!
//! let terms = vec![power(Variable::Coordinate(1), 2)?, power(Variable::Coordinate(0), 3)?.negated(budget)?];
//! assert_eq!(curve.valuation(&Expression::sum(terms, budget)?, budget)?.value, [Order::Finite(13)]);
//! assert_eq!(curve.tjurina(budget)?.value, 14);
//! # Ok::<(), algebroid_core::Error>(())
//! ```
//!
//! Branches and coordinates count from 0. Every long computation takes a [`Budget`], and every answer carries its
//! [`Certainty`]. Expressions and ideals may nest [`Limit::Depth`] deep, which needs a stack of some megabytes.

mod algebra;
mod answer;
mod basis;
mod branches;
mod budget;
mod cache;
mod classes;
mod clock;
mod curve;
mod equivalence;
mod error;
mod expression;
mod families;
mod ideal;
mod implicit;
mod invariants;
mod linear;
mod obstruction;
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod page_clock;
mod paper;
mod questions;
mod race;
mod size;
mod sorting;
mod topology;
mod values;
mod whole;

pub use algebra::number::{AlgebraicForm, Number};
pub use answer::{Answer, Certainty, Order, Value};
pub use basis::{Product, Valued};
pub use branches::NewtonPolygon;
pub use budget::{Budget, Progress, Stage};
pub use classes::{ClassFamily, ClassForm, ValueClass};
#[doc(hidden)]
pub use clock::Instant;
pub use curve::{AlgebraicExpansion, Arithmetic, Curve, Expansion, PuiseuxSeries, Setting, Situation};
pub use equivalence::{Comparison, Difference, Isomorphism, Modulus, NormalForm, NormalTerm, Standing};
pub use error::{Error, GaveUp, Limit, Result, Undefined, Unsupported};
pub use expression::{Expression, Fraction, Polynomial, Shape, Variable};
pub use families::{Listener, Locus, Stratum};
pub use ideal::{Description, Ideal};
pub use invariants::{Defined, Unsolved};
pub use obstruction::Obstruction;
pub use paper::{Chain, Discarded, Origin, Process, Reduction, ReductionStep, Round, Steps};
pub use topology::{
    ArnoldType, Component, EggersVertex, Eigenvalues, EnriquesDiagram, InfinitelyNear, SpliceVertex, Zeta,
};
pub use topology::{Divisor, IntegerSeries, ResolutionGraph, SimpleType, Topology};
pub use values::{Decomposition, TropicalTerm, ValueSet};
pub use whole::{PlaneCurve, RealLocus};

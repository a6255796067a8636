//! Analytic equivalence and normal forms.
//!
//! An isomorphism of two local rings extends to their normalisation Ō = ⊕ K[[tᵢ]]. So two curves are equivalent exactly
//! if an automorphism of Ō takes the one ring to the other. It is made of a renumbering of the branches (`matching`), a
//! scaling of each tᵢ (`torus`), and a change tᵢ → tᵢ + …; and these last form a unipotent group, on each of whose
//! orbits one point can be singled out (`orbit`, `form`).
//!
//! Where conjugate branches need a large field, a plane curve is treated in the same way through its equation
//! (`contact`, `cone`, `equations`).

mod cone;
mod contact;
mod decide;
mod difference;
mod equations;
mod form;
mod frame;
mod germ;
mod graded;
mod grid;
mod isomorphism;
mod matching;
mod normal;
mod orbit;
mod polynomials;
mod roots;
mod slice;
mod span;
mod surface;
mod torus;
mod transport;

pub use decide::Comparison;
pub use difference::{Difference, Modulus};
pub use isomorphism::Isomorphism;
pub use normal::{NormalForm, NormalTerm, Standing};

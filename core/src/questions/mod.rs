//! Direct questions about a germ, each answered from what the earlier parts compute.

mod integral;
mod local;
mod meeting;
mod minimal;
mod monomials;

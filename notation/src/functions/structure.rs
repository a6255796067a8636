//! The structure of a value set.

use algebroid_core::{Order, ValueSet};

use super::{Call, Function, Group};
use crate::object::Object;
use crate::operations::Fallible;

const MAXIMALS: &str = "the notions are Delgado's; for fractional ideals see D. Pol, Symmetry of maximals for \
    fractional ideals of curves, arXiv:1802.07901";

pub(super) static GROUP: Group = Group {
    title: "Structure of a value set",
    functions: &[
        Function::new(&["maximals([S])"], |call| Ok(points(call.ask_set(ValueSet::maximals)?)))
            .defined(
                "The maximal values. For a set J of branches, let F_J(α) be the values that agree with α on J and \
                are larger on every other branch. A value α is maximal if F_J(α) is empty whenever J is one branch.",
            )
            .after(MAXIMALS)
            .example("maximals(curve((t, 0), (t^2, t^3)))"),
        Function::new(&["absolute_maximals([S])"], |call| Ok(points(call.ask_set(ValueSet::absolute_maximals)?)))
            .defined("The maximal values α for which F_J(α) is empty for every nonempty J short of all branches; see `maximals`.")
            .after(MAXIMALS)
            .example("absolute_maximals(curve((t, 0), (0, t), (t, t)))"),
        Function::new(&["relative_maximals([S])"], |call| Ok(points(call.ask_set(ValueSet::relative_maximals)?)))
            .defined("The maximal values α for which F_J(α) is not empty for any J of two or more branches; see `maximals`.")
            .after(MAXIMALS)
            .example("relative_maximals(curve((t, 0), (0, t), (t, t)))"),
        Function::new(&["apery(S, a)"], apery)
            .defined(
                "The Apéry set: the values of S that are not in a + S, for a finite value `a` of the curve. With \
                several branches it is infinite, and an entry `inf` stands for every entry from κ + a on, where κ \
                is the conductor.",
            )
            .after("for one branch, the manual of the GAP package NumericalSgps, chapter 2")
            .example("apery(values(curve((t^4, t^6 + t^7))), 4)"),
        Function::new(&["is_symmetric([S])"], |call| Ok(call.ask_set(ValueSet::is_symmetric)?.into()))
            .defined(
                "Whether α is a value exactly when no value agrees with γ − α on one branch and is larger on all \
                others, where γ = κ + min − (1, …, 1); that is, whether the set is a translate of the values of ω : I. \
                For Γ this holds exactly when the curve is Gorenstein.",
            )
            .after("E. M. N. de Guzmán and A. Hefez, On value sets of fractional ideals, arXiv:1912.02112")
            .example("is_symmetric(values(curve((t^3, t^4, t^5))))"),
        Function::new(&["poincare([S])"], |call| Ok(Object::IntegerSeries(call.ask_set(ValueSet::poincare)?.into())))
            .defined(
                "The Poincaré series L(t)·∏(tᵢ − 1)/(t₁⋯tᵣ − 1), where the coefficient of t^α in L is the dimension \
                of the elements of value at least α modulo those of value at least α + (1, …, 1). For one branch it \
                is the sum of t^α over all values, and for several it is a polynomial in `t_1`, `t_2`, ….",
            )
            .after("A. Campillo, F. Delgado and S. M. Gusein-Zade, On real analogues of the Poincaré series, arXiv:2306.10148")
            .example("poincare(curve((t^2, t^3)))\nP = poincare(curve((t, 0), (t^2, t^3)))\nP\nsubs(P, t_1 = 1, t_2 = 1)"),
    ],
};

fn points(points: Vec<Vec<i64>>) -> Object {
    Object::list(points.into_iter().map(Object::point))
}

fn apery(call: &Call) -> Fallible<Object> {
    let by: Vec<i64> =
        call.read(1, "a finite value", |object| object.as_value()?.into_iter().map(Order::finite).collect())?;
    Ok(Object::list(call.ask_set(|set, budget| set.apery(&by, budget))?))
}

//! t₁, t₂, …: the variables of Poincaré and Alexander polynomials, one for each branch.
//!
//! Arithmetic keeps them apart. On its own branch each is simply t, so they all become t before an expression reaches a
//! curve. The algebra therefore meets them only as letters, and holds them as parameters that no user can write.

use std::collections::BTreeSet;

use algebroid_core::{Budget, Expression, Result, Variable};

/// No name holds it, and it sorts these after the true parameters.
const MARK: char = char::MAX;

/// The variable with these digits as its subscript. They are padded, so that t₉ sorts before t₁₀.
pub(crate) fn branch_variable(digits: &str) -> Variable {
    Variable::Parameter(format!("{MARK}{:0>4}", digits.trim_start_matches('0')).into())
}

/// The subscript, if it is a branch variable.
pub(crate) fn subscript(variable: &Variable) -> Option<&str> {
    let Variable::Parameter(name) = variable else { return None };
    let digits = name.strip_prefix(MARK)?.trim_start_matches('0');
    Some(if digits.is_empty() { "0" } else { digits })
}

/// Whether it is t, with or without a subscript.
pub(crate) fn is_t(variable: &Variable) -> bool {
    *variable == Variable::T || subscript(variable).is_some()
}

/// Those among some variables, each once.
pub(crate) fn branch_variables<'a>(among: impl IntoIterator<Item = &'a Variable>) -> BTreeSet<&'a Variable> {
    among.into_iter().filter(|variable| subscript(variable).is_some()).collect()
}

/// The expression with t for every branch variable.
pub(crate) fn in_one_t(expression: &Expression, budget: &Budget) -> Result<Expression> {
    let numbered = branch_variables(expression.variables()).into_iter();
    let map: Vec<_> = numbered.map(|variable| (variable.clone(), Variable::T.into())).collect();
    if map.is_empty() { Ok(expression.clone()) } else { expression.substitute(&map, budget) }
}

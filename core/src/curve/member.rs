//! The members of a family of curves, with their branches in the order of the family's.

use super::Curve;
use super::equations::Equations;
use super::site::{Site, Source};
use super::validity::twins;
use crate::algebra::number::FieldMap;
use crate::expression::Place;
use crate::{Budget, Error, Expression, Result, Undefined, Unsupported, Variable};

/// A branch that is not told from all but one branch of a member by this many terms has degenerated, or is not worth
/// following.
const FOLLOWED_WINDOW: i64 = 128;

type Values = [(Variable, Expression)];

fn substituted(expressions: &[Expression], values: &Values, budget: &Budget) -> Result<Vec<Expression>> {
    expressions.iter().map(|entry| entry.substitute(values, budget)).collect()
}

/// The fault of one parametrization, which has this place in a union.
fn renumbered(mut error: Error, place: usize) -> Error {
    if let Error::Undefined(
        Undefined::NotAtOrigin { branch, .. }
        | Undefined::ConstantBranch { branch }
        | Undefined::NotPrimitive { branch, .. },
    ) = &mut error
    {
        *branch = place;
    }
    error
}

impl Curve {
    /// The member of a family at the given values of parameters.
    pub fn substitute(&self, map: &[(Variable, Expression)], budget: &Budget) -> Result<Curve> {
        if let Some((variable, _)) = map.iter().find(|entry| !matches!(entry.0, Variable::Parameter(_))) {
            return Err(Undefined::UnexpectedVariable(variable.clone()).into());
        }
        if !self.parameters().iter().any(|name| map.iter().any(|entry| entry.0 == Variable::Parameter(name.clone()))) {
            return Ok(self.clone());
        }
        if let Some((equations, numbers)) = self.solved_from() {
            return match self.member_of_equations(equations, &numbers, map, budget) {
                Err(Error::Undefined(why)) if numbers.len() < equations.germ.branch_count() => {
                    // Whole factors have a member even where the others degenerate.
                    let own = self.own_factors(budget)?.ok_or(why)?.substitute(map, budget)?;
                    Curve::from_equations(vec![own], 2, Some(self.0.point.clone()), self.0.setting, budget)
                }
                member => member,
            };
        }
        if let Some(written) =
            (0..self.branch_count()).map(|index| self.written_branch(index)).collect::<Option<Vec<_>>>()
        {
            let branches = written.into_iter().map(|branch| substituted(branch, map, budget));
            return Curve::from_branches(branches.collect::<Result<_>>()?, self.0.setting, budget);
        }
        let member = |run: &[usize]| {
            self.select(run, budget)?.substitute(map, budget).map_err(|error| renumbered(error, run[0]))
        };
        let runs = self.runs();
        runs[1..].iter().try_fold(member(&runs[0])?, |union, run| union.union(&member(run)?, budget))
    }

    /// The member's branches that those with these numbers become. Where they cannot be followed, the member has its
    /// own order, and only all of them can be asked for.
    fn member_of_equations(
        &self,
        equations: &Equations,
        numbers: &[usize],
        values: &Values,
        budget: &Budget,
    ) -> Result<Curve> {
        let (written, point) = (substituted(&equations.written, values, budget)?, Some(self.0.point.clone()));
        let member = Curve::from_equations(written, self.dimension(), point, self.0.setting, budget)?;
        let (count, is_whole) = (equations.germ.branch_count(), numbers.len() == equations.germ.branch_count());
        let followed = match member.branch_count() {
            1 if count == 1 => return Ok(member),
            same if same == count => member.followed(equations, values, budget)?,
            _ => None,
        };
        match followed {
            Some(places) => member.select(&numbers.iter().map(|number| places[*number]).collect::<Vec<_>>(), budget),
            None if is_whole && (numbers.is_sorted() || count != member.branch_count()) => Ok(member),
            None if is_whole => member.select(numbers, budget),
            None => Err(Unsupported::ParameterInEquation.into()),
        }
    }

    /// For each branch of a family, the one of this member that its series become.
    fn followed(&self, family: &Equations, values: &Values, budget: &Budget) -> Result<Option<Vec<usize>>> {
        let parameter = family.free_parameter().filter(|_| !family.is_sampled());
        let value =
            values.iter().find(|entry| Some(&entry.0) == parameter.as_ref()).and_then(|entry| entry.1.as_number());
        let Some(value) = value else { return Ok(None) };
        let scope =
            self.scope().clone().with_field(&family.scope.constants, budget)?.with_field(&value.field, budget)?;
        if !self.has_exact_model(&scope, budget)? {
            return Ok(None);
        }
        let (model, mut places) = (self.exact_model(&scope, budget)?, Vec::new());
        let (constants, image) = (
            model.coefficients.embedding_of(&family.scope.constants, budget)?,
            model.coefficients.number(&value, budget)?,
        );
        let map = FieldMap::Images { source: family.germ.field.clone(), constants, images: vec![image] };
        for (index, class) in family.germ.classes.iter().enumerate() {
            let source = Source::Solved { branch: class.branch.clone(), map: map.clone(), parameter: None };
            let site =
                Site::solved(Place { index, id: None }, source, &self.0.point, model.coefficients.clone(), budget)?;
            match twins(&site, &model.sites, Some(FOLLOWED_WINDOW), budget) {
                Ok(found) if found.len() == 1 && !places.contains(&found[0]) => places.push(found[0]),
                Ok(_) | Err(Error::Undefined(Undefined::DivisionByZero)) => return Ok(None),
                Err(error) => return Err(error),
            }
        }
        Ok(Some(places))
    }
}

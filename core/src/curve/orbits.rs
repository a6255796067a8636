//! Questions that do not tell conjugate branches apart, and the least field over which a question is of that kind.
//!
//! Over a field E the normalization is a sum of Eᵢ[[t]], one for each orbit of branches. An ideal that is defined over
//! E keeps its lengths and its conductor when E is extended, so they can be found there, with no splitting field.

use std::sync::Arc;

use super::equations::Equations;
use super::{Arithmetic, Branch, Choice, Curve, Key, Scope};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, conjugacy, inclusion, widened};
use crate::expression::Place;
use crate::sorting::Arrange;
use crate::{Budget, Error, Expression, GaveUp, Result};

/// Branches are told apart by adjoining their fields as long as no orbit's field passes this degree: that of one of
/// eight general lines with another, or of three of five.
const MOST_DEGREE: usize = 64;

/// The branches of equations that are conjugate over some constants.
pub(super) struct Orbit<'a> {
    /// Their places in the curve, in the order of their equations.
    pub(super) members: Vec<usize>,
    /// None for a branch that is rational.
    equations: Option<&'a Equations>,
    /// The numbers in the equations of all of them, with their places if the curve has them.
    branches: Vec<(usize, Option<usize>)>,
}

/// How a question tells the branches of curves apart: for each curve, a colour for each branch. A branch that a curve
/// lacks is told apart too.
#[derive(Clone, Default)]
pub(crate) struct Marks(Vec<(Curve, Arc<[usize]>)>);

impl Marks {
    pub(crate) fn with(mut self, other: &Marks) -> Marks {
        other.0.iter().for_each(|(curve, colours)| self.include(curve, colours.clone()));
        self
    }

    /// With the branches told apart where these entries differ.
    pub(crate) fn with_entries<T: PartialEq>(mut self, curve: &Curve, entries: &[T]) -> Marks {
        if curve.has_conjugates() {
            self.include(
                curve,
                entries.iter().map(|entry| entries.iter().position(|other| other == entry).unwrap_or(0)).collect(),
            );
        }
        self
    }

    /// With the branches told apart where the elements in an expression differ.
    pub(crate) fn with_elements(self, curve: &Curve, expression: &Expression, budget: &Budget) -> Result<Marks> {
        if !curve.has_conjugates() || expression.branch_count().is_none() {
            return Ok(self);
        }
        let (mut distinct, mut colours) = (Vec::<Expression>::new(), Vec::new());
        'branches: for (index, id) in curve.0.ids.iter().enumerate() {
            let own = expression.on_branch(&Place { index, id: Some(id.clone()) }, budget)?;
            for (colour, other) in distinct.iter().enumerate() {
                if own.equals(other, budget)? {
                    colours.push(colour);
                    continue 'branches;
                }
            }
            colours.push(distinct.len());
            distinct.push(own);
        }
        Ok(self.with_entries(curve, &colours))
    }

    fn include(&mut self, curve: &Curve, colours: Arc<[usize]>) {
        if !self.0.iter().any(|known| Arc::ptr_eq(&known.0.0, &curve.0) && known.1 == colours) {
            self.0.push((curve.clone(), colours));
        }
    }
}

impl Orbit<'_> {
    /// A branch of the smallest part, if the colours part the orbit.
    fn odd_one(&self, colours: &[usize]) -> Option<usize> {
        let colour = |branch: &(usize, Option<usize>)| branch.1.map(|place| colours[place]);
        let alike = |branch| self.branches.iter().filter(|other| colour(other) == colour(branch)).count();
        self.branches
            .iter()
            .min_by_key(|branch| alike(branch))
            .filter(|branch| alike(branch) < self.branches.len())
            .map(|branch| branch.0)
    }
}

impl Curve {
    fn has_conjugates(&self) -> bool {
        !self.0.frame.algebraic.is_empty()
    }

    /// The orbits over a field that holds the constants of the curve.
    pub(super) fn orbits(&self, constants: &Domain, budget: &Budget) -> Result<Vec<Orbit<'_>>> {
        let (mut orbits, mut is_placed) = (Vec::new(), vec![false; self.branch_count()]);
        for (index, branch) in self.0.branches.iter().enumerate() {
            match branch {
                _ if is_placed[index] => {}
                Branch::Solved { equations, index } if !equations.germ.class(*index).tower.is_empty() => {
                    for orbit in self.orbits_in_class(equations, *index, constants, budget)? {
                        orbit.members.iter().for_each(|member| is_placed[*member] = true);
                        orbits.push(orbit);
                    }
                }
                _ => orbits.push(Orbit { members: vec![index], equations: None, branches: vec![(0, Some(index))] }),
            }
        }
        Ok(orbits)
    }

    /// Those that meet the curve, in the class of one branch.
    fn orbits_in_class<'a>(
        &self,
        equations: &'a Equations,
        branch: usize,
        constants: &Domain,
        budget: &Budget,
    ) -> Result<Vec<Orbit<'a>>> {
        let (germ, mut place_of) = (&equations.germ, vec![None; equations.germ.branch_count()]);
        for (place, own) in self.0.branches.iter().enumerate() {
            if let Branch::Solved { equations: own, index } = own
                && own.same(equations)
            {
                place_of[*index] = Some(place);
            }
        }
        let (is_whole, mut labelled) = (inclusion(constants, &germ.field, budget)?.is_some(), Vec::new());
        for number in
            (0..germ.branch_count()).filter(|number| germ.branches[*number].class == germ.branches[branch].class)
        {
            labelled.push((
                if is_whole { 0 } else { conjugacy(constants, &germ.conjugate(number, budget)?, budget)? },
                number,
            ));
        }
        labelled.arrange();
        let orbit = |alike: &[(usize, usize)]| {
            let branches: Vec<_> = alike.iter().map(|(_, number)| (*number, place_of[*number])).collect();
            Orbit {
                members: branches.iter().filter_map(|branch| branch.1).collect(),
                equations: Some(equations),
                branches,
            }
        };
        Ok(labelled.chunk_by(|a, b| a.0 == b.0).map(orbit).filter(|orbit| !orbit.members.is_empty()).collect())
    }

    /// The model over a field that holds the scope, and over which no orbit is parted by the marks. None if the curve
    /// has no conjugate branches, or if that field is out of reach.
    pub(crate) fn descended(&self, scope: &Scope, marks: &Marks, budget: &Budget) -> Result<Option<Key>> {
        if !self.has_conjugates() || !self.has_exact_branches(scope, budget)? {
            return Ok(None);
        }
        let marks = marks.clone().with_entries(self, &vec![0; self.branch_count()]);
        match self.try_to_descend(scope, &marks, budget) {
            Err(Error::GaveUp(GaveUp::Limit { .. })) => Ok(None),
            outcome => outcome,
        }
    }

    fn try_to_descend(&self, scope: &Scope, marks: &Marks, budget: &Budget) -> Result<Option<Key>> {
        let (mut constants, is_finite) = (scope.constants.clone(), scope.constants.characteristic() > 0);
        // A finite splitting field is never large, so in characteristic p only the plainest case is worth having.
        for part in self.0.frame.algebraic.iter().filter(|_| is_finite) {
            if !scope.parameters.is_empty() || inclusion(&constants, &part.equations.germ.field, budget)?.is_none() {
                return Ok(None);
            }
        }
        for (curve, colours) in &marks.0 {
            // Each round enlarges the constants.
            loop {
                let orbits = curve.orbits(&constants, budget)?;
                let parted = |orbit: &Orbit| Some((orbit.odd_one(colours)?, orbit.branches.len(), orbit.members.len()));
                let Some((equations, (odd, size, present))) =
                    orbits.iter().find_map(|orbit| orbit.equations.zip(parted(orbit)))
                else {
                    break;
                };
                // What remains of the orbit has a field of this degree at most.
                let degree = constants.degree() * size * if present > 1 { size - 1 } else { 1 };
                if is_finite
                    || self.is_sampled(scope)
                    || degree > MOST_DEGREE.max(equations.germ.field_of(odd).degree())
                {
                    return Ok(None);
                }
                constants = widened(&constants, &equations.germ.conjugate(odd, budget)?.target, budget)?;
            }
        }
        let key = Key { scope: Scope { constants, parameters: scope.parameters.clone() }, choice: Choice::Descended };
        self.model(&key, budget).map(|_| Some(key))
    }

    /// The descended model, if it is the best way to an exact length. Where branches had to be told apart, a splitting
    /// field that is small enough is hardly larger, and faster.
    pub(crate) fn descended_for_lengths(&self, scope: &Scope, marks: &Marks, budget: &Budget) -> Result<Option<Key>> {
        if self.0.setting.characteristic() == 0 && self.0.setting.arithmetic() == Arithmetic::Modular {
            return Ok(None);
        }
        Ok(match self.descended(scope, marks, budget)? {
            Some(key) if key.scope != *scope && self.decides_exactly(scope, budget)? => None,
            found => found,
        })
    }
}

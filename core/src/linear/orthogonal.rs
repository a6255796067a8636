//! The linear forms that vanish on an ideal. They give its conductor, and generate its orthogonal.
//!
//! The pairing is perfect between t^a Ō / t^b Ō and t^(1−b) Ō / t^(1−a) Ō, so an ideal is the orthogonal of its orthogonal.

use super::apery::Basis;
use super::{Module, Outline, Tuple};
use super::{NEVER, Tuned, with_tuned};
use crate::algebra::field::Attained;
use crate::algebra::polynomial::{EXACT, Series, widening};
use crate::size::AsSize;
use crate::{Result, Stage};

/// For each class, the form that is nonzero on the class's last gap and zero on all other gaps and on the ideal.
/// Multiplying by u gives all other such forms, so these generate.
struct Forms<E> {
    /// The position of the second entry of each form. The first is scratch space.
    low: i64,
    forms: Vec<Vec<E>>,
}

impl<E: Clone> Forms<E> {
    /// Finds the forms from the top down to `low`, or until `enough` says so of a position that one of them sees.
    /// None if a row is not known far enough.
    fn descend<F: Tuned<Element = E>>(
        basis: &mut Basis<F>,
        outline: &Outline,
        low: i64,
        mut enough: impl FnMut(Attained<i64>) -> bool,
    ) -> Result<Option<Forms<E>>> {
        let (field, budget, bound) = (basis.rows.field, basis.rows.budget, outline.bound());
        let rows = (low..bound)
            .map(|position| budget.check().and_then(|()| basis.multiple(position)))
            .collect::<Result<Vec<_>>>()?;
        let mut forms: Vec<Vec<E>> = Vec::new();
        for (position, row) in (low..bound).rev().zip(rows.into_iter().rev()) {
            budget.step(Stage::Span, (bound - position).as_size(), Some((bound - low).as_size()))?;
            let at = (position - low).as_size() + 1;
            // A gap is seen by a form of its own, with the coefficient 1.
            let mut seen = if row.is_none() { Attained::new(field, &field.one(), position) } else { None };
            if let Some(row) = row {
                if row.known < bound {
                    return Ok(None);
                }
                for form in &mut forms {
                    // Add the multiple of the coefficient at this position that makes the form vanish on the row.
                    form[at - 1] = field.dot(&form[at + 1..], &row.entries[1..]);
                    if let Some(position) = Attained::new(field, &form[at - 1], position) {
                        field.eliminate(&mut form[at - 1..], &[row.entries[0].clone(), field.one()], 0, 0);
                        seen = Some(position);
                    }
                }
            } else if outline.pivots[outline.layout.class(position)] == position + outline.layout.period() {
                let mut form = basis.rows.zeros(at as i64)?;
                form.push(field.one());
                forms.push(form);
            }
            if seen.is_some_and(&mut enough) {
                break;
            }
        }
        Ok(Some(Forms { low, forms }))
    }
}

/// The least κ with t^κ Ō in the ideal: on each branch, one past the last exponent that a form sees.
pub(crate) fn conductor(module: &Module, outline: &Outline) -> Result<Vec<i64>> {
    let (layout, bound) = (&outline.layout, outline.bound());
    if outline.minimum.len() == 1 {
        return Ok(outline.ends.clone());
    }
    widening(outline.window, |window| {
        let mut conductor: Vec<Option<i64>> = vec![None; outline.minimum.len()];
        let series_of = module.by_part(&(0..conductor.len()).collect::<Vec<_>>());
        let (low, mut missing) = ((bound - layout.width(window)).max(0), conductor.len());
        let enough = |position: Attained<i64>| {
            let (part, exponent) = layout.locate(*position);
            let branch = series_of[part];
            if conductor[branch].is_none() {
                conductor[branch] = Some(exponent + 1);
                missing -= 1;
            }
            missing == 0
        };
        let known = with_tuned!(module.field, |field| match Basis::new(field, module, layout, window, NEVER)? {
            Some(mut basis) => Forms::descend(&mut basis, outline, low, enough)?.is_some(),
            None => false,
        });
        let entries = conductor.iter().zip(&outline.minimum).map(|(found, least)| found.unwrap_or(*least));
        Ok((known && (missing == 0 || low == 0)).then(|| entries.collect()))
    })
}

/// Laurent polynomials that generate the orthogonal under the pairing Σᵢ (constant term of fᵢgᵢ), together with
/// all series from t^(1 − minimum) on.
pub(crate) fn orthogonal(module: &Module, outline: &Outline) -> Result<Vec<Tuple>> {
    let forms = with_tuned!(module.field, |field| orthogonal_in(field, module, outline))?;
    match module.descent {
        Some(descent) => descent.representing(forms),
        None => Ok(forms),
    }
}

fn orthogonal_in<F: Tuned>(field: &F, module: &Module, outline: &Outline) -> Result<Vec<Tuple>> {
    let layout = &outline.layout;
    let mut basis = Basis::complete(field, module, layout, outline.bound())?;
    let Forms { low, forms } = Forms::descend(&mut basis, outline, 0, |_| false)?.expect("complete rows");
    let element = |form: Vec<F::Element>| {
        let mut tuple = vec![Series::zero(EXACT); layout.orders.len()];
        for (index, entry) in form.iter().enumerate().skip(1).rev().filter(|(_, entry)| !field.is_zero(entry)) {
            let (branch, exponent) = layout.locate(low + index as i64 - 1);
            tuple[branch].terms.push((-exponent, field.export(entry)));
        }
        tuple
    };
    Ok(forms.into_iter().map(element).collect())
}

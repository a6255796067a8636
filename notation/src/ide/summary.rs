//! A result in a few words, for a hint at the end of its line.

use algebroid_core::{
    Answer, Budget, Certainty, Curve, Description, Error, Expression, Ideal, Number, Result, Shape, ValueSet, Variable,
};

use crate::diagnostic::shortened;
use crate::formula::{Formula, Printer, Style};
use crate::object::{Evaluated, Object, Role, is_t};
use crate::view::tree::counted;

const LONGEST: usize = 60;

/// `curve` gives the current curve, and is called only if that matters.
pub(super) fn summary(
    result: &Evaluated,
    curve: &mut dyn FnMut() -> Option<Answer<Curve>>,
    budget: &Budget,
) -> Result<Option<String>> {
    let mut printer = Printer::of(result, budget);
    let words = match &result.object {
        Object::Expression(expression) => {
            let Some(curve) = is_measurable(expression).then(curve).flatten() else { return Ok(None) };
            let curve = printer.accept(curve);
            printer.accept_curve(&curve);
            match curve.valuation(expression, budget) {
                Ok(value) => format!("v = {}", Formula::value(&printer.accept(value)).render(Style::Unicode)),
                // It belongs to no curve, so it is no fault if it does not fit this one.
                Err(Error::Undefined(_)) => return Ok(None),
                Err(error) => return Err(error),
            }
        }
        Object::Curve(curve) => {
            printer.accept_curve(curve);
            let delta = printer.accept(curve.delta(budget)?);
            format!("{}, δ = {delta}", counted(curve.branch_count(), "branch", "branches"))
        }
        Object::Ideal(ideal) => format!("ideal, {}", conductor(&ideal.values(), &mut printer)?),
        Object::ValueSet(set) => value_set(set, &mut printer)?,
        Object::List(list) if matches!(list.role(), Role::Strata(..)) => {
            counted(list.items().len(), "stratum", "strata")
        }
        Object::List(list) if matches!(list.role(), Role::Classes) => counted(list.items().len(), "set Λ", "sets Λ"),
        Object::List(list) if matches!(list.role(), Role::Basis(..)) => {
            format!("a standard basis of {}", counted(list.items().len(), "element", "elements"))
        }
        Object::Record(record) if matches!(record.role(), Role::Invariants(_)) => {
            let numbers = [("δ", "delta"), ("μ", "milnor"), ("τ", "tjurina")].into_iter();
            let numbers =
                numbers.filter_map(|(letter, field)| Some(format!("{letter} = {}", record.get(field)?.as_integer()?)));
            numbers.collect::<Vec<_>>().join(", ") + ", …"
        }
        Object::List(list) if matches!(list.role(), Role::Singularities(..)) => {
            counted(list.items().len(), "singular point", "singular points")
        }
        Object::Steps(_, steps) => counted(steps.rounds.len(), "round", "rounds"),
        Object::Function(_) | Object::Builtin(_) | Object::Latex(_) | Object::Plot(_) => return Ok(None),
        object => {
            let text = brief(object, LONGEST, &mut printer)?;
            // A name for an algebraic number would need its definition beside it.
            match object {
                _ if !printer.legend(Style::Unicode).is_empty() || text == object.described() => object.described(),
                Object::Decomposition(_) => text,
                _ => format!("= {text}"),
            }
        }
    };
    let marks = [(printer.certainty() == Certainty::Probable, " (probable)"), (printer.is_generic(), " (generic)")];
    Ok(Some(marks.into_iter().filter(|mark| mark.0).fold(words, |words, mark| words + mark.1)))
}

/// A function or form on curves, as opposed to a series in t or a polynomial in parameters alone.
pub(super) fn is_measurable(expression: &Expression) -> bool {
    let is_spatial = |variable: &Variable| matches!(variable, Variable::Coordinate(_) | Variable::Differential(_));
    !expression.variables().iter().any(is_t)
        && (expression.branch_count().is_some() || expression.variables().iter().any(is_spatial))
}

fn conductor(set: &ValueSet, printer: &mut Printer) -> Result<String> {
    printer.accept_ideal(set.ideal());
    let conductor = printer.accept(set.conductor(printer.budget())?);
    Ok(format!("conductor {}", shortened(&Formula::point(&conductor).render(Style::Unicode), LONGEST)))
}

/// From three branches on, generators can cost far more than a hint is worth.
fn value_set(set: &ValueSet, printer: &mut Printer) -> Result<String> {
    let conductor = conductor(set, printer)?;
    if set.branch_count() > 2 {
        return Ok(conductor);
    }
    let count = printer.accept(set.generators(printer.budget())?).len();
    let generators = printer.object(&Object::ValueSet(set.clone()))?.render(Style::Unicode);
    Ok(match set.ideal().description() {
        _ if generators.chars().count() > LONGEST / 2 => {
            format!("{}, {conductor}", counted(count, "generator", "generators"))
        }
        Description::Ring => format!("Γ = {generators}, {conductor}"),
        _ => format!("{generators}, {conductor}"),
    })
}

/// About `room` characters, at a cost that does not grow with the object.
pub(super) fn brief(object: &Object, room: usize, printer: &mut Printer) -> Result<String> {
    if let Object::List(list) = object {
        let mut items = String::new();
        for (index, item) in list.items().iter().enumerate() {
            items += if index > 0 { ", " } else { "" };
            let Some(room) = room.checked_sub(items.chars().count() + 4).filter(|&room| room > 0) else {
                return Ok(format!("[{items}… {} more]", list.items().len() - index));
            };
            items += &brief(item, room, printer)?;
        }
        return Ok(format!("[{items}]"));
    }
    // Cut anywhere, a formula could be taken for another.
    let text =
        is_small(object).then(|| printer.object(object)).transpose()?.map(|formula| formula.render(Style::Unicode));
    let fits = |text: &String| text.chars().count() <= LONGEST && !text.contains(char::is_control);
    Ok(text.filter(fits).unwrap_or_else(|| object.described()))
}

/// Whether writing it out is quick. Parts are shared, so a short program can make it as long as it likes.
pub(super) fn is_small(object: &Object) -> bool {
    Room(5_000).object(object).is_some()
}

struct Room(u64);

impl Room {
    fn take(&mut self, amount: u64) -> Option<()> {
        self.0 = self.0.checked_sub(amount)?;
        Some(())
    }

    fn object(&mut self, object: &Object) -> Option<()> {
        self.take(1)?;
        match object {
            Object::Number(number) => self.number(number),
            Object::Expression(expression) => self.expression(expression),
            Object::Tuple(list) | Object::List(list) => list.items().iter().try_for_each(|item| self.object(item)),
            Object::Table(table) => table.rows.iter().flatten().try_for_each(|item| self.object(item)),
            Object::Record(record) => record.fields().iter().try_for_each(|field| self.object(&field.1)),
            Object::Plot(of) => self.object(of),
            Object::Puiseux(found) => found.series.terms.iter().try_for_each(|term| self.expression(&term.1)),
            Object::Locus(locus) => self.expression(&locus.equation),
            Object::Ideal(ideal) => self.ideal(ideal),
            Object::ValueSet(set) => self.ideal(set.ideal()),
            Object::Curve(curve) => {
                let branches = (0..curve.branch_count()).filter_map(|index| curve.written_branch(index));
                branches.chain(curve.written_equations()).flatten().try_for_each(|part| self.expression(part))
            }
            _ => Some(()),
        }
    }

    fn ideal(&mut self, ideal: &Ideal) -> Option<()> {
        use Description::*;
        self.take(1)?;
        match ideal.description() {
            Generated(generators) => generators.iter().try_for_each(|generator| self.expression(generator)),
            Sum(a, b) | Product(a, b) | Intersection(a, b) | Colon(a, b) => self.ideal(a).and_then(|()| self.ideal(b)),
            Power(whole, _) | Shifted(whole, _) | Projected(whole, _) => self.ideal(whole),
            _ => Some(()),
        }
    }

    fn expression(&mut self, expression: &Expression) -> Option<()> {
        self.take(1)?;
        match expression.shape() {
            Shape::Polynomial(polynomial) => {
                polynomial.terms().try_for_each(|(_, coefficient)| self.number(coefficient))
            }
            Shape::Sum(parts) | Shape::Element(parts) => parts.iter().try_for_each(|part| self.expression(part)),
            Shape::Product(factors) => factors.iter().try_for_each(|(factor, _)| self.expression(factor)),
            _ => Some(()),
        }
    }

    fn number(&mut self, number: &Number) -> Option<()> {
        self.take(1 + number.to_rational().map_or(0, |q| (q.numer().bits() + q.denom().bits()) / 16))
    }
}

//! Whole plane curves: the table of their singular points, and their real points.

use algebroid_core::{Curve, Expression, Number, RealLocus, Result};

use super::Builder;
use super::curve::LONGEST_MENTION;
use super::invariants::if_defined;
use crate::formula::Formula;
use crate::object::Object;
use crate::view::diagrams::locus;
use crate::view::math::Math;
use crate::view::tree::{Block, Inline, Line, Table, aside, counted, math, text};

/// A coordinate is written exactly if it lies in a field of at most this degree, and otherwise rounded.
const EXACT_DEGREE: usize = 2;
/// The significant digits of a rounded coordinate.
const DIGITS: i32 = 5;

fn rounded((re, im): (f64, f64)) -> String {
    let decimals = (DIGITS - 1 - re.hypot(im).log10().floor() as i32).clamp(0, 3 * DIGITS) as usize;
    match (re, im) {
        (0.0, 0.0) => "0".into(),
        (_, 0.0) => format!("{re:.decimals$}"),
        (0.0, _) => format!("{im:.decimals$}i"),
        _ => format!("{re:.decimals$} {} {:.decimals$}i", if im < 0.0 { '-' } else { '+' }, im.abs()),
    }
}

fn type_cell(name: Option<&Object>) -> Line {
    match name {
        Some(Object::Text(name)) if name.chars().all(char::is_alphanumeric) => vec![math(Math::symbol(name))],
        Some(Object::Text(name)) => vec![text(&**name)],
        _ => Line::new(),
    }
}

impl Builder<'_> {
    pub(super) fn vanishing(&mut self, equation: &Expression) -> Inline {
        math(Formula::equation(self.printer.expression(equation), Formula::integer(0)))
    }

    /// Says which whole curve is meant.
    fn mention_whole(&mut self, equation: &Expression) -> Inline {
        match self.vanishing(equation) {
            Inline::Math(written) if written.plain.len() > LONGEST_MENTION => text("the curve"),
            short => short,
        }
    }

    /// The equation of a germ at infinity, and what its coordinates stand for.
    pub(super) fn chart(&mut self, curve: &Curve) -> Option<Line> {
        let (point, equation) = (curve.point_at_infinity()?, curve.written_equations()?.first()?);
        let [x, y] = [0, 1].map(|index| self.coordinate(index));
        let over = |above: &Math, below: &Math| math(above.clone().then("/").then(below.clone()));
        let one = Math::from(1);
        let [first, second] =
            if point[1].is_zero() { [over(&one, &x), over(&y, &x)] } else { [over(&x, &y), over(&one, &y)] };
        let names =
            [text(", where "), math(x), text(" and "), math(y), text(" stand for "), first, text(" and "), second];
        Some([self.vanishing(equation)].into_iter().chain(names).collect())
    }

    /// The point of a germ, and whether it is rounded.
    fn place(&mut self, germ: &Curve) -> Result<(Math, bool)> {
        let (point, between) =
            germ.point_at_infinity().map_or((germ.point().to_vec(), ", "), |point| (point.into(), " : "));
        let is_long =
            |entry: &Number| entry.algebraic().is_some_and(|form| form.minimal_polynomial.len() > EXACT_DEGREE + 1);
        if germ.setting().characteristic() > 0 || !point.iter().any(is_long) {
            return Ok((self.printer.object(&Object::point_of(germ))?.into(), false));
        }
        let mut entries = Vec::new();
        for entry in &point {
            let whole = entry.to_rational().filter(|q| q.is_integer()).map(|q| q.to_string());
            entries.extend(whole.or(entry.approximation(self.budget)?.map(rounded)));
        }
        let plain = format!("({})", entries.join(between));
        let typeset = format!("≈ {}", plain.replace('-', "−"));
        let (html, latex) = (typeset.replace('i', "<i>i</i>"), format!("\\approx {plain}"));
        Ok((Math { plain: format!("≈ {plain}"), unicode: typeset, html, latex }, true))
    }

    /// The columns between the point and the type.
    fn numbers_of(&mut self, germ: &Curve) -> Result<Vec<Line>> {
        let mut numbers = vec![Some(germ.multiplicities().iter().sum()), Some(germ.branch_count() as i64)];
        for question in [Curve::delta, Curve::milnor, Curve::tjurina] {
            numbers.push(if_defined(question(germ, self.budget))?.map(|answer| self.printer.accept(answer)));
        }
        Ok(numbers.into_iter().map(|number| Line::from_iter(number.map(math))).collect())
    }

    pub(super) fn singularities(
        &mut self,
        equation: &Expression,
        germs: &[Object],
        types: &[Option<Object>],
    ) -> Result<Vec<Block>> {
        let count = if germs.is_empty() {
            "No singular point".into()
        } else {
            counted(germs.len(), "singular point", "singular points")
        };
        let mut blocks = vec![Block::Heading(vec![text(count + " of "), self.mention_whole(equation)])];
        let mut table = Table::titled(["", "point", "multiplicity", "branches"]);
        table.header.extend(["δ", "μ", "τ"].map(|letter| vec![math(Math::symbol(letter))]));
        table.header.push(vec![text("type")]);
        let (mut has_rounded, mut characteristic, mut known) = (false, 0, None::<(Curve, Vec<Line>)>);
        for ((number, germ), name) in (1_i64..).zip(germs).zip(types) {
            let Object::Curve(germ) = germ else { continue };
            let first = germ.situation().and_then(|situation| situation.representative).unwrap_or(germ.clone());
            let numbers = match known.take() {
                Some((earlier, numbers)) if earlier.same(&first) => numbers,
                _ => self.numbers_of(&first)?,
            };
            let (point, is_rounded) = self.place(germ)?;
            table.rows.push(
                [vec![math(number)], vec![math(point)]]
                    .into_iter()
                    .chain(numbers.clone())
                    .chain([type_cell(name.as_ref())])
                    .collect(),
            );
            (has_rounded, characteristic) = (has_rounded || is_rounded, germ.setting().characteristic());
            known = Some((first, numbers));
        }
        blocks.extend((!germs.is_empty()).then_some(Block::Table(table)));
        let remarks = [
            has_rounded.then_some(
                "Coordinates of degree above 2 are rounded here; a germ has its exact coordinates as .point.",
            ),
            (characteristic > 0).then_some("In characteristic p, the Milnor number is defined as 2δ − r + 1."),
        ];
        blocks.extend(remarks.into_iter().flatten().map(|remark| Block::Paragraph(vec![aside(remark)])));
        Ok(blocks)
    }

    pub(super) fn real_locus(&mut self, real: &RealLocus) -> Vec<Block> {
        let figure = locus::figure(real, [0, 1].map(|index| self.coordinate(index)));
        let caption = vec![text("Real points of "), self.mention_whole(&real.equation), text(locus::remark(real))];
        vec![Block::Figures(vec![figure]), Block::Caption(caption)]
    }
}

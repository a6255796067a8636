//! The hover for what has a value: the value, the leading terms, and where those cancel.

use algebroid_core::{Answer, Curve, Expansion, Expression, Number, Order, Polynomial, Variable};

use super::Card;
use super::family::conditions;
use super::gauge::{Cancellation, Gauge, Measured, as_expression};
use super::label::label;
use super::part::{Part, bare};
use super::probe::Probe;
use super::remarks::{legend, standing};
use crate::environment::Key;
use crate::formula::{Formula, Printer};
use crate::ide::summary::{is_measurable, is_small};
use crate::object::{Evaluated, Object, branch_variables};
use crate::syntax::{Expr, ExprKind};
use crate::view::math::Math;
use crate::view::tree::{Block, Inline, Line, Table, aside, math, text};

/// Up to so many branches are columns. More are rows, for the part alone.
const MOST_COLUMNS: usize = 4;
const MOST_TERMS: usize = 6;

impl Probe<'_> {
    /// `None` if the result is not something that has a value.
    pub fn measured(&self, result: &Evaluated, part: &Part) -> Option<Card> {
        if matches!(&result.object, Object::Expression(written) if branch_variables(written.variables()).len() > 1) {
            return None;
        }
        let expression = as_expression(&result.object, self.main())?;
        if expression.variables().contains(&Variable::T) {
            return self.order_in_t(result, &expression, &part.expr);
        }
        // A constant counts where it is a coefficient or a term.
        let is_coefficient = || {
            let whole = part.arithmetic().last().and_then(|whole| self.evaluate(whole, self.extra()).ok());
            whole.is_some_and(|whole| matches!(&whole.object, Object::Expression(whole) if is_measurable(whole)))
        };
        if !is_measurable(&expression) && !is_coefficient() {
            return None;
        }
        let mut printer = Printer::of(result, self.main());
        let definition = self.definition(result, &part.expr, &mut printer);
        let without_value = |card: Card, printer: &Printer| {
            let definition = definition.clone().map(|line| Block::Paragraph([line, standing(printer)].concat()));
            Some(Card::of(definition.into_iter().chain(card.blocks).chain(legend(printer)).collect()))
        };
        let (curve, name) = match self.curve_for(part) {
            Ok((curve, name)) => (printer.accept(curve), name),
            Err(card) => return without_value(card, &printer),
        };
        printer.accept_curve(&curve);
        let mut gauge = Gauge { probe: self, curve, printer };
        match gauge.measure(bare(&part.expr), expression, self.main()) {
            Ok(measured) => Some(Card::of(gauge.blocks(measured, part, name, definition))),
            Err(error) => without_value(self.explained(&error), &gauge.printer),
        }
    }

    /// What a name stands for, unless that is the name itself.
    fn definition(&self, result: &Evaluated, expr: &Expr, printer: &mut Printer) -> Option<Line> {
        let is_name = matches!(expr.kind, ExprKind::Name(..) | ExprKind::Index(..) | ExprKind::Field(..));
        let formula = Math::from((is_name && is_small(&result.object)).then(|| printer.object(&result.object).ok())??);
        let name = label(self.statement, expr);
        (!formula.plain.eq_ignore_ascii_case(&name.plain)).then(|| vec![math(name.then(" = ").then(formula))])
    }

    fn is_current(&self, curve: &Curve) -> bool {
        matches!(self.environment.current_curve(self.main()), Ok(Some(current)) if current.value.same(curve))
    }

    fn curve_for(&self, part: &Part) -> Result<(Answer<Curve>, Option<Math>), Card> {
        if let Some(other) = part.companion() {
            let name = label(self.statement, other);
            let Evaluated { object, certainty, .. } =
                self.evaluate(other, self.main()).map_err(|card| card.unwrap_or_else(|| self.withheld()))?;
            match object {
                Object::Curve(value) => return Ok((Answer { value, certainty }, Some(name))),
                Object::Ideal(ideal) if !self.is_current(ideal.curve()) => {
                    let name = Math::from(Formula::text("the curve of ")).then(name);
                    return Ok((Answer { value: ideal.curve().clone(), certainty }, Some(name)));
                }
                _ => {}
            }
        }
        match self.environment.current_curve(self.main()).map_err(|_| Card::remark("Too heavy for a hover."))? {
            Some(curve) => Ok((curve, self.environment.curve_name().map(|name| Formula::text(name).into()))),
            None if self.environment.is_withheld(&Key::Curve) => Err(self.withheld()),
            None => Err(Card::remark("No curve is current here, so it has no value yet.")),
        }
    }

    fn order_in_t(&self, result: &Evaluated, expression: &Expression, expr: &Expr) -> Option<Card> {
        let is_series = expression.variables().iter().all(|v| matches!(v, Variable::T | Variable::Parameter(_)));
        let fraction = is_series.then(|| expression.expand(self.extra()).ok())??;
        let (setting, origin) = self.environment.setting();
        let characteristic = setting.characteristic();
        let order = |polynomial: &Polynomial| {
            let exponent = |powers: &[(Variable, i64)]| {
                powers.iter().find(|power| power.0 == Variable::T).map_or(0, |power| power.1)
            };
            let survives = |c: &Number| characteristic == 0 || !c.modulo(characteristic).is_ok_and(|c| c.is_zero());
            polynomial.terms().filter(|term| survives(term.1)).map(|term| exponent(term.0)).min()
        };
        let below = order(&fraction.denominator)?;
        let order = order(&fraction.numerator).map_or(Order::Infinite, |above| Order::Finite(above - below));
        let mut line = vec![
            math(label(self.statement, bare(expr))),
            text(" has order "),
            Inline::Marked(order.into()),
            text(" in t"),
        ];
        let mut printer = Printer::of(result, self.main());
        origin.into_iter().for_each(|origin| printer.accept_result(origin));
        line.extend(standing(&printer));
        Some(Card::of(vec![Block::Heading(line)]))
    }
}

impl Gauge<'_> {
    fn blocks(
        mut self,
        mut measured: Measured,
        part: &Part,
        curve: Option<Math>,
        definition: Option<Line>,
    ) -> Vec<Block> {
        let (mut whole, mut cancellation) = (self.whole(part), self.nearest_cancellation(part));
        cancellation.iter_mut().for_each(|found| found.terms.truncate(MOST_TERMS));
        let cancelling = cancellation.iter_mut().flat_map(|found| found.terms.iter_mut().chain([&mut found.sum]));
        [&mut measured].into_iter().chain(&mut whole).chain(cancelling).for_each(|row| self.add_leading_terms(row));
        let (measured, whole) = (&measured, whole.as_ref());
        let cancelling = cancellation.iter().flat_map(|found| found.terms.iter().chain([&found.sum]));
        let mut rows: Vec<&Measured> = [measured].into_iter().chain(whole).chain(cancelling).collect();
        // Parts before what they make up.
        rows.sort_by_key(|row| (row.expr.span.end, std::cmp::Reverse(row.expr.span.start)));
        rows.dedup_by_key(|row| row.expr.span);

        let statement = self.probe.statement;
        let name = |measured: &Measured| label(statement, &measured.expr);
        let equation =
            |measured: &Measured| Math::from("v(").then(name(measured)).then(") = ").then(&measured.value[..]);
        let mut blocks = Vec::from_iter(definition.map(Block::Paragraph));
        if measured.value.len() <= MOST_COLUMNS {
            blocks.push(Block::Table(self.by_expression(&rows, measured)));
        } else {
            blocks.extend(whole.map(|whole| Block::Paragraph(vec![text("The whole: "), math(equation(whole))])));
            blocks.push(Block::Table(self.by_branch(measured)));
        }
        if let Some(found) = &cancellation {
            blocks.push(Block::Paragraph(found.sentence(name(&found.sum), found.sum.expr.span == measured.expr.span)));
        }
        for (subject, name) in [(measured, None)].into_iter().chain(whole.map(|whole| (whole, Some(name(whole))))) {
            blocks.extend(
                conditions(subject, name, &mut self.printer, self.probe.extra()).into_iter().map(Block::Paragraph),
            );
        }
        blocks.extend(legend(&self.printer));
        let mut heading = vec![Inline::Marked(equation(measured))];
        heading.extend(curve.into_iter().flat_map(|curve| [text(" on "), math(curve)]).chain(standing(&self.printer)));
        [vec![Block::Heading(heading)], blocks].concat()
    }

    fn by_expression(&mut self, rows: &[&Measured], part: &Measured) -> Table {
        let branches = part.value.len();
        let title = |branch| match (branches, branch) {
            (1, _) => "leading term".into(),
            (_, 0) => "leading term, branch 1".into(),
            _ => format!("branch {}", branch + 1),
        };
        let titles = [String::new(), "value".into()].into_iter().chain((0..branches).map(title));
        let row = |row: &&Measured| {
            let cells = [label(self.probe.statement, &row.expr), row.value[..].into()].into_iter();
            let stress = if rows.len() > 1 && row.expr.span == part.expr.span { Inline::Marked } else { Inline::Math };
            cells
                .chain((0..branches).map(|branch| self.leading_term(row, branch)))
                .map(|cell| vec![stress(cell)])
                .collect()
        };
        Table { header: titles.map(|title| vec![text(title)]).collect(), rows: rows.iter().map(row).collect() }
    }

    fn by_branch(&mut self, part: &Measured) -> Table {
        let row = |(branch, &order): (usize, &Order)| {
            [Math::from(branch as i64 + 1), order.into(), self.leading_term(part, branch)]
                .map(|cell| vec![math(cell)])
                .to_vec()
        };
        Table {
            rows: part.value.iter().enumerate().map(row).collect(),
            ..Table::titled(["branch", "value", "leading term"])
        }
    }

    fn leading_term(&mut self, measured: &Measured, branch: usize) -> Math {
        let Order::Finite(order) = measured.value[branch] else { return 0.into() };
        let coefficient = measured.leading.get(branch).cloned().flatten().map(|term| term.1);
        let coefficient = coefficient.filter(|c| is_small(&Object::Expression(c.clone())));
        let mut term =
            |c| Math::from(self.printer.expansion(&Expansion { terms: vec![(order, c)], precision: Order::Infinite }));
        let term = match coefficient {
            Some(coefficient) => term(coefficient),
            None => Math::from("(…) ").then(term(Number::from(1).into())),
        };
        // A form is pulled back with a factor t.
        match measured.expression.form_degree() {
            0 => term,
            1 => term.then(" dt/t"),
            degree => term.then(" (dt/t)^").then(degree),
        }
    }
}

impl Cancellation {
    fn sentence(&self, sum: Math, is_the_part: bool) -> Line {
        let count = self.least.len();
        let branches: Vec<_> =
            (0..count).filter(|&i| self.least[i] < self.sum.value[i]).map(|i| (i + 1).to_string()).collect();
        let place = match (count, &branches[..]) {
            (1, _) => String::new(),
            (2, [_, _]) => " on both branches".into(),
            _ if branches.len() == count => " on every branch".into(),
            (_, [one]) => format!(" on branch {one}"),
            _ => format!(" on branches {}", branches.join(", ")),
        };
        let mut line =
            if is_the_part { vec![text("Leading")] } else { vec![text("In "), math(sum), text(", leading")] };
        line.extend([text(format!(" terms cancel{place}: the value rises from ")), math(&self.least[..])]);
        line.extend([text(" to "), math(&self.sum.value[..]), aside(".")]);
        line
    }
}

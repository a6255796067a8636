//! The strata of a family, as a table against the generic member.

use algebroid_core::{Ideal, Result};

use super::Builder;
use super::conditions::{items, records};
use super::value_set::symbol;
use crate::object::{Object, Record, Role};
use crate::view::math::Math;
use crate::view::tree::{Block, Line, Table, aside, counted, fact, listed, math, text};

fn branch_count(stratum: &Record) -> Option<usize> {
    if let Some(Object::ValueSet(set)) = stratum.get("values") { Some(set.branch_count()) } else { None }
}

impl Builder<'_> {
    pub(super) fn strata(&mut self, family: &Ideal, assumed: &[Object], strata: &[Object]) -> Result<Vec<Block>> {
        let strata = records(strata);
        // With one parameter the dimensions go without saying.
        let is_brief = strata.iter().all(|stratum| matches!(stratum.role(), Role::Abridged(_)));
        let is_shown = |field: &str| match field {
            "dimension" => family.parameters().len() > 1,
            _ => strata.iter().any(|stratum| stratum.get(field).is_some()),
        };
        let numbers = [("dimension", text("dim")), ("tjurina", math(Math::symbol("τ")))];
        let numbers: Vec<_> = numbers.into_iter().filter(|number| is_shown(number.0)).collect();
        let mut table = Table::titled(["condition"]);
        table.header.extend(numbers.iter().map(|number| vec![number.1.clone()]));
        let compared = if family.curve().branch_count() > 1 { "generators" } else { "values" };
        table.header.extend(["gained", "lost"].map(|change| vec![text(format!("{compared} {change}"))]));
        table.header.extend(strata.iter().any(|stratum| stratum.get("gained").is_none()).then(Line::new));
        let mut generators = Table::titled(["condition", "generators"]);
        generators.header.extend((!is_brief).then(|| vec![text("example")]));
        for (index, stratum) in strata.iter().enumerate() {
            let nonzero = self.without(items(stratum, "unless"), assumed);
            let mut condition = self.conditions(items(stratum, "where"), &nonzero)?;
            if index == 0 {
                condition.insert(0, text(if condition.is_empty() { "every member" } else { "generic: " }));
            }
            let mut row = vec![condition.clone()];
            for (field, _) in &numbers {
                row.push(stratum.get(field).map_or(Ok(Line::new()), |number| self.line(number))?);
            }
            for field in ["gained", "lost"] {
                let values = listed(self.printer.objects(items(stratum, field))?.into_iter().map(math));
                let is_none = values.is_empty() && index > 0 && stratum.get(field).is_some();
                row.push(if is_none { vec![aside("none")] } else { values });
            }
            if let Some(problem) = stratum.get("problem") {
                row.push([vec![text("no curve: ")], self.line(problem)?].concat());
            } else if let Some(count) = branch_count(stratum).filter(|_| stratum.get("gained").is_none()) {
                row.push(vec![text(counted(count, "branch", "branches"))]);
            }
            row.resize(table.header.len(), Line::new());
            table.rows.push(row);
            if let Some(Object::ValueSet(set)) = stratum.get("values") {
                let values = self.printer.accept(set.generators(self.budget)?);
                let mut row = vec![condition, listed(values.iter().map(|value| math(&value[..])))];
                if !is_brief {
                    row.push(self.mention(set.ideal().curve())?);
                }
                generators.rows.push(row);
            }
        }
        let mut facts = vec![fact("family", self.in_full(family.curve())?)];
        if !assumed.is_empty() {
            facts.push(fact("in the class if", self.conditions(&[], assumed)?));
        }
        let mut blocks = vec![
            Block::Heading(vec![text("Strata of "), math(symbol(family))]),
            Block::Facts(facts),
            Block::Table(table),
        ];
        let name = symbol(family).unicode;
        if is_shown("tjurina") && is_brief {
            let words =
                format!("The first τ is that of a general member: it can also rise where {name} does not change.");
            blocks.push(Block::Paragraph(vec![aside(words)]));
        } else if is_shown("tjurina") && (name != "Λ" || family.curve().dimension() > 2) {
            let words = format!("Each τ is that of a general member: it can also rise where {name} does not change.");
            blocks.push(Block::Paragraph(vec![aside(words)]));
        }
        blocks.push(Block::Fold {
            summary: vec![text("generators on each stratum")],
            body: vec![Block::Table(generators)],
        });
        Ok(blocks)
    }

    /// A family with several parameters is never abridged, as the conditions would mean nothing without it.
    fn in_full(&mut self, family: &algebroid_core::Curve) -> Result<Line> {
        let branches: Option<Vec<_>> = (0..family.branch_count()).map(|index| family.written_branch(index)).collect();
        match branches.filter(|_| family.parameters().len() > 1 && family.setting().characteristic() == 0) {
            Some(branches) => {
                let tuples: Vec<_> = branches.into_iter().map(|branch| Object::tuple(branch.to_vec())).collect();
                Ok(listed(self.printer.objects(&tuples)?.into_iter().map(math)))
            }
            None => self.mention(family),
        }
    }
}

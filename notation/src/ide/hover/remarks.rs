//! What must be said beside the formulas of a hover.

use algebroid_core::Certainty;

use crate::formula::Printer;
use crate::ide::evaluator::Guess;
use crate::view::math::Math;
use crate::view::tree::{Block, Inline, Line, aside, math};

pub(super) fn standing(printer: &Printer) -> Line {
    let marks = [(printer.certainty() == Certainty::Probable, "probable"), (printer.is_generic(), "generic")];
    marks.into_iter().filter(|mark| mark.0).map(|mark| Inline::Badge(mark.1)).collect()
}

pub(super) fn legend(printer: &Printer) -> Option<Block> {
    let legend = Math::written(|style| printer.legend(style).join("; "));
    (!legend.plain.is_empty()).then(|| Block::Paragraph(vec![math(legend)]))
}

/// One line for each curve that was taken to stay current.
pub(super) fn guesses(guesses: &[Guess]) -> Vec<Block> {
    let line = |same_curve: &[Guess]| {
        let Guess { curve, despite } = &same_curve[0];
        let curve = curve.as_deref().unwrap_or("the one after “use”");
        let words = format!(
            "This takes the last good curve, {curve}, as current: {despite} has no result, and might be a curve."
        );
        Block::Paragraph(vec![aside(words)])
    };
    guesses.chunk_by(|a, b| a.curve == b.curve).map(line).collect()
}

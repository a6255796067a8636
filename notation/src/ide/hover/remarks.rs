//! What must be said beside the formulas that a printer has written.

use algebroid_core::Certainty;

use crate::formula::Printer;
use crate::view::math::Math;
use crate::view::tree::{Block, Inline, Line, math};

pub(super) fn standing(printer: &Printer) -> Line {
    let marks = [(printer.certainty() == Certainty::Probable, "probable"), (printer.is_generic(), "generic")];
    marks.into_iter().filter(|mark| mark.0).map(|mark| Inline::Badge(mark.1)).collect()
}

pub(super) fn legend(printer: &Printer) -> Option<Block> {
    let legend = Math::written(|style| printer.legend(style).join("; "));
    (!legend.plain.is_empty()).then(|| Block::Paragraph(vec![math(legend)]))
}

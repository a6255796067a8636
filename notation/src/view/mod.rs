//! How results are shown: object → tree of blocks → terminal text, HTML, LaTeX or Markdown.

mod diagrams;
mod escape;
pub(crate) mod math;
mod objects;
mod picture;
mod render;
mod report;
pub(crate) mod tree;

use algebroid_core::{Budget, Result};

use crate::object::{Evaluated, Object};
use objects::Builder;
pub(crate) use render::html::prose as html_of_prose;
pub use report::Report;
use tree::{Block, Inline};

/// Bytes of the lesser formats in one notebook output. The HTML keeps its own bounds.
const LONGEST_TEXT: usize = 30_000;
const LONGEST_LATEX: usize = 20_000;
/// Source to be copied is of no use in part.
const LONGEST_SOURCE: usize = 200_000;
/// Lines of what was found so far.
const MOST_FINDINGS: usize = 200;

/// A result, ready to be written in any format.
#[derive(Clone, Debug)]
pub struct View {
    blocks: Vec<Block>,
    /// The text of a result that can be pasted back as input.
    literal: Option<String>,
}

impl View {
    /// Computes what is to be shown, such as the generators of a value set.
    pub fn of(result: &Evaluated, budget: &Budget) -> Result<View> {
        let literal = objects::is_literal(&result.object).then(|| result.text(budget)).transpose()?;
        if let (Object::Latex(_) | Object::Builtin(_) | Object::Function(_), Some(text)) = (&result.object, &literal) {
            return Ok(View { blocks: vec![Block::Verbatim(text.clone())], literal });
        }
        let mut builder = Builder::new(result, budget);
        let blocks = builder.blocks(&result.object)?;
        Ok(View { blocks: builder.finish(blocks), literal })
    }

    /// The cheap facts of a result whose full view can take long: a value set of three or more branches.
    pub fn preview(result: &Evaluated, budget: &Budget) -> Option<View> {
        let Object::ValueSet(set) = &result.object else { return None };
        let mut builder = Builder::new(result, budget);
        let blocks = (set.branch_count() > 2).then(|| builder.cheap_facts(set))?.ok()?;
        Some(View::from_blocks(builder.finish(blocks)))
    }

    /// The last of the strata that were found so far, unless there are none.
    pub fn findings(lines: &[String]) -> Option<View> {
        let heading = Block::Paragraph(vec![Inline::Text(format!("Found so far: {}", lines.len()))]);
        let last = Block::Verbatim(lines[lines.len().saturating_sub(MOST_FINDINGS)..].join("\n"));
        (!lines.is_empty()).then(|| View::from_blocks(vec![heading, last]))
    }

    /// A line on work in progress, below what is known so far.
    pub fn waiting(known: Option<&View>, status: &str) -> View {
        let known = known.iter().flat_map(|view| view.blocks.iter().cloned());
        View::from_blocks(known.chain([Block::Paragraph(vec![Inline::Aside(status.into())])]).collect())
    }

    /// The whole result for a terminal, with small diagrams in characters.
    pub fn text(&self) -> String {
        self.literal.clone().unwrap_or_else(|| render::text::document(&self.blocks))
    }

    /// The result for a notebook, by MIME type. Long results are cut, so that all together stay near 200 kB.
    pub fn formats(&self) -> Vec<(&'static str, String)> {
        if let [Block::Verbatim(text)] = &self.blocks[..] {
            return vec![("text/plain", cut(text.clone(), LONGEST_SOURCE))];
        }
        let mut formats = vec![("text/plain", cut(self.text(), LONGEST_TEXT)), ("text/html", self.html())];
        let latex = render::latex::document(&self.blocks, false);
        formats.extend((1..=LONGEST_LATEX).contains(&latex.len()).then_some(("text/latex", latex)));
        formats
    }

    pub(crate) fn html(&self) -> String {
        render::html::document(&self.blocks)
    }

    /// The HTML, and the TikZ of each image in it.
    pub(crate) fn html_and_tikz(&self) -> (String, Vec<String>) {
        let (html, pictures) = render::html::with_pictures(&self.blocks);
        (html, pictures.into_iter().map(|picture| picture.tikz()).collect())
    }

    pub(crate) fn markdown(&self, images: bool) -> String {
        render::markdown::document(&self.blocks, images)
    }

    pub(crate) fn from_blocks(blocks: Vec<Block>) -> View {
        View { blocks, literal: None }
    }

    pub(crate) fn into_blocks(self) -> Vec<Block> {
        self.blocks
    }
}

fn cut(mut text: String, longest: usize) -> String {
    let end = (0..=longest).rev().find(|&end| text.is_char_boundary(end)).filter(|_| text.len() > longest);
    if let Some(end) = end {
        let rest = text[end..].chars().count();
        text.replace_range(end.., &format!(" … and {rest} more characters; `algebroid run` prints them all"));
    }
    text
}

/// What `latex(…)` gives: a formula for math mode, or else a `tabular` or a `tikzpicture`.
pub(crate) fn latex(result: &Evaluated, budget: &Budget) -> Result<String> {
    let mut builder = Builder::new(result, budget);
    let pictured = match &result.object {
        object if object.is_drawn() => &Object::Plot(result.object.clone().into()),
        object => object,
    };
    if let Some(formula) = builder.formula(pictured)? {
        return Ok(builder.remark_in_latex(formula));
    }
    let blocks = builder.blocks(pictured)?;
    // The table of a class is wanted by itself. Its picture is that of its `plot`.
    let is_table = matches!(pictured, Object::List(list) if matches!(list.role(), crate::object::Role::Classes));
    let source = if is_table { render::latex::fitted(&blocks) } else { render::latex::document(&blocks, true) };
    Ok(builder.remark_in_latex(source))
}

//! LaTeX for the body of a document. It needs `amsmath` and `amssymb`, and `tikz` for pictures.

use crate::view::escape;
use crate::view::tree::{Block, Inline, Table};

/// Rows in one `tabular`, which cannot break across pages.
const PAGE_ROWS: usize = 40;
const WRAPPED_PAGE_ROWS: usize = 8;
/// The part of the line that is left for columns of text, beside three of numbers and the gaps.
const TEXT_SHARE: f64 = 0.67;

/// Without `pictures`, the result compiles under nbconvert's preamble, which lacks TikZ.
pub(in crate::view) fn document(blocks: &[Block], pictures: bool) -> String {
    let parts = blocks.iter().map(|part| block(part, pictures)).filter(|part| !part.is_empty());
    parts.collect::<Vec<_>>().join("\n\n")
}

fn block(block: &Block, pictures: bool) -> String {
    match block {
        Block::Heading(words) => format!("\\textbf{{{}}}", line(words)),
        Block::Paragraph(words) => line(words),
        Block::Caption(words) if pictures => line(words),
        Block::Verbatim(text) => {
            text.lines().map(|row| format!("\\texttt{{{}}}", escape::latex(row))).collect::<Vec<_>>().join("\\\\\n")
        }
        Block::Facts(facts) => {
            let rows: String =
                facts.iter().map(|(label, value)| format!("{} & {} \\\\\n", line(label), line(value))).collect();
            format!("\\begin{{tabular}}{{lp{{0.65\\linewidth}}}}\n{rows}\\end{{tabular}}")
        }
        Block::Table(table) => tabular(table, None),
        Block::Fold { summary, body } => format!("{}\n\n{}", line(summary), document(body, pictures)),
        Block::Figures(figures) if pictures => {
            figures.iter().map(|figure| figure.picture.tikz()).collect::<Vec<_>>().join("\n\\hfil\n")
        }
        Block::Figures(_) | Block::Caption(_) => String::new(),
        Block::Columns(columns) => document(&columns.concat(), pictures),
    }
}

/// The blocks without pictures, and with tables that fit the width of a page. Their last column must be of numbers.
pub(in crate::view) fn fitted(blocks: &[Block]) -> String {
    let part = |part: &Block| match part {
        Block::Table(table) => {
            let longest = |column: usize| {
                let lengths = table.rows.iter().map(|row| super::text::line(&row[column]).chars().count());
                if table.is_numeric(column) { 0.0 } else { lengths.max().unwrap_or(0).clamp(22, 45) as f64 }
            };
            let total: f64 = (0..table.columns()).map(longest).sum();
            let widths: Vec<f64> = (0..table.columns()).map(|column| TEXT_SHARE * longest(column) / total).collect();
            format!(
                "{{\\footnotesize\\renewcommand{{\\arraystretch}}{{1.3}}\\noindent\n{}}}",
                tabular(table, Some(&widths))
            )
        }
        _ => block(part, false),
    };
    blocks.iter().map(part).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n")
}

/// With `widths`, in parts of the line, the columns of text wrap.
fn tabular(table: &Table, widths: Option<&[f64]>) -> String {
    let width = |column: usize| widths.map(|widths| widths[column]).filter(|width| *width > 0.0);
    let side = |column: usize| match width(column) {
        Some(width) => format!("p{{{width:.2}\\linewidth}}"),
        None => if table.is_numeric(column) { "r" } else { "l" }.into(),
    };
    let sides: String = (0..table.columns().max(1)).map(side).collect();
    let cell =
        |(column, cell): (usize, &Vec<Inline>)| width(column).map_or("", |_| "\\raggedright ").to_owned() + &line(cell);
    let row = |cells: &Vec<Vec<Inline>>| cells.iter().enumerate().map(cell).collect::<Vec<_>>().join(" & ") + " \\\\\n";
    let header = if table.header.is_empty() { String::new() } else { row(&table.header) + "\\hline\n" };
    let page = |rows: &[Vec<Vec<Inline>>]| {
        let rows: String = rows.iter().map(row).collect();
        format!("\\begin{{tabular}}{{{sides}}}\n\\hline\n{header}{rows}\\hline\n\\end{{tabular}}")
    };
    table
        .rows
        .chunks(if widths.is_some() { WRAPPED_PAGE_ROWS } else { PAGE_ROWS })
        .map(page)
        .collect::<Vec<_>>()
        .join("\n\n")
}

fn line(inlines: &[Inline]) -> String {
    let piece = |inline: &Inline| match inline {
        Inline::Text(text) | Inline::Aside(text) | Inline::Either { rich: text, .. } => escape::latex(text),
        Inline::Math(math) => format!("${}$", math.latex),
        Inline::Marked(math) => format!("$\\boldsymbol{{{}}}$", math.latex),
        Inline::Badge(word) => format!(" ({word})"),
    };
    inlines.iter().map(piece).collect()
}

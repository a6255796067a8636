//! LaTeX for the body of a document. It needs `amsmath` and `amssymb`, and `tikz` for pictures.

use crate::view::escape;
use crate::view::tree::{Block, Inline, Table};

/// Rows in one `tabular`, which cannot break across pages.
const PAGE_ROWS: usize = 40;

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
        Block::Table(table) => tabular(table),
        Block::Fold { summary, body } => format!("{}\n\n{}", line(summary), document(body, pictures)),
        Block::Figures(figures) if pictures => {
            figures.iter().map(|figure| figure.picture.tikz()).collect::<Vec<_>>().join("\n\\hfil\n")
        }
        Block::Figures(_) | Block::Caption(_) => String::new(),
        Block::Columns(columns) => document(&columns.concat(), pictures),
    }
}

fn tabular(table: &Table) -> String {
    let sides: String =
        (0..table.columns().max(1)).map(|column| if table.is_numeric(column) { 'r' } else { 'l' }).collect();
    let row =
        |cells: &Vec<Vec<Inline>>| cells.iter().map(|cell| line(cell)).collect::<Vec<_>>().join(" & ") + " \\\\\n";
    let header = if table.header.is_empty() { String::new() } else { row(&table.header) + "\\hline\n" };
    let page = |rows: &[Vec<Vec<Inline>>]| {
        let rows: String = rows.iter().map(row).collect();
        format!("\\begin{{tabular}}{{{sides}}}\n\\hline\n{header}{rows}\\hline\n\\end{{tabular}}")
    };
    table.rows.chunks(PAGE_ROWS).map(page).collect::<Vec<_>>().join("\n\n")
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

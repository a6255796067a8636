//! HTML that survives JupyterLab's sanitizer: tables, `<details>`, literal inline styles and images as data.
//! Text takes the theme's colour, and rules and tints are translucent, so both light and dark themes work.

use crate::view::escape;
use crate::view::math::Math;
use crate::view::picture::Picture;
use crate::view::tree::{Block, Figure, Inline, Line, Table};

const FORMULA: &str = "font-family:'STIX Two Text',Cambria,'Times New Roman',serif;font-size:1.15em";
const TABLE: &str =
    "border-collapse:collapse;border:none;margin:4px 0 8px 0;font-size:1em;table-layout:auto;width:auto";
const RULE: &str = "1px solid rgba(128,128,128,0.6)";
/// Rows shown before the rest of a table is folded.
const OPEN_ROWS: usize = 24;
/// Bytes of lines and rows in one output. What does not fit is counted instead.
const ROOM: usize = 70_000;
/// Bytes of one line, and those that a line or a table gets even when the room is used up.
const LONGEST_LINE: usize = 40_000;
const SHORTEST_CUT: usize = 1_500;
/// Bytes of pictures, past which only their descriptions are given. The first picture is always shown.
const PICTURE_ROOM: usize = 130_000;
const MOST_COLUMNS: usize = 100;

pub(in crate::view) fn document(blocks: &[Block]) -> String {
    with_pictures(blocks).0
}

/// Also gives the picture of each image, in their order.
pub(in crate::view) fn with_pictures(blocks: &[Block]) -> (String, Vec<&Picture>) {
    let mut writer = Writer { room: ROOM, pictured: 0, pictures: Vec::new() };
    (format!("<div style=\"line-height:1.5\">{}</div>", writer.sequence(blocks)), writer.pictures)
}

/// Paragraphs of the manual, in which code stands between backticks.
pub(crate) fn prose(text: &str) -> String {
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => escape::markup(piece),
        _ => format!("<code>{}</code>", escape::markup(piece)),
    };
    let paragraph = |words: &str| format!("<p>{}</p>", words.split('`').enumerate().map(piece).collect::<String>());
    text.split_terminator("\n\n").map(paragraph).collect()
}

struct Writer<'a> {
    room: usize,
    pictured: usize,
    pictures: Vec<&'a Picture>,
}

impl<'a> Writer<'a> {
    fn sequence(&mut self, blocks: &'a [Block]) -> String {
        let mut out = String::new();
        for (index, block) in blocks.iter().enumerate() {
            if self.room == 0 && index >= 12 {
                return out + &remainder(blocks.len() - index, "parts");
            }
            out += &self.block(block);
            out.push('\n');
        }
        out
    }

    fn block(&mut self, block: &'a Block) -> String {
        match block {
            Block::Heading(words) => format!("<div style=\"font-weight:600;margin:2px 0\">{}</div>", self.line(words)),
            Block::Paragraph(words) | Block::Caption(words) => {
                format!("<div style=\"margin:2px 0\">{}</div>", self.line(words))
            }
            Block::Verbatim(text) => format!("<pre style=\"margin:4px 0\">{}</pre>", escape::markup(text)),
            Block::Facts(facts) => self.facts(facts),
            Block::Table(table) if table.rows.len() <= OPEN_ROWS + OPEN_ROWS / 4 => self.table(table, &table.rows),
            Block::Table(table) => {
                let (open, folded) = table.rows.split_at(OPEN_ROWS);
                self.table(table, open) + &fold(&format!("{} more rows", folded.len()), &self.table(table, folded))
            }
            Block::Fold { summary, body } => fold(&self.line(summary), &self.sequence(body)),
            Block::Figures(figures) => {
                format!("<div>{}</div>", figures.iter().map(|figure| self.image(figure)).collect::<String>())
            }
            Block::Columns(columns) => {
                let style = "display:inline-block;vertical-align:top;max-width:100%;margin-right:24px";
                let column = |blocks: &'a Vec<Block>| format!("<div style=\"{style}\">{}</div>", self.sequence(blocks));
                format!("<div>{}</div>", columns.iter().map(column).collect::<String>())
            }
        }
    }

    fn image(&mut self, figure: &'a Figure) -> String {
        let (source, width) = (figure.picture.data_uri(figure.picture.width), figure.picture.width);
        if self.pictured > 0 && self.pictured + source.len() > PICTURE_ROOM {
            return format!(
                "<div style=\"opacity:0.75\">No room for this picture. {}</div>",
                escape::html(&figure.alternative)
            );
        }
        self.pictured += source.len();
        self.pictures.push(&figure.picture);
        let style = "max-width:100%;margin:4px 8px 4px 0;vertical-align:top";
        format!(
            "<img src=\"{source}\" alt=\"{}\" width=\"{width}\" style=\"{style}\">",
            escape::markup(&figure.alternative)
        )
    }

    fn facts(&mut self, facts: &[(Line, Line)]) -> String {
        let cell = "text-align:left;vertical-align:baseline;border:none;max-width:none;padding:1px 16px 1px 0";
        let row = |(label, value): &(Line, Line)| {
            format!(
                "<tr style=\"background:transparent;border:none\"><td style=\"{cell};white-space:nowrap;opacity:0.75\">{}</td>\
                 <td style=\"{cell}\">{}</td></tr>\n",
                self.line(label),
                self.line(value)
            )
        };
        format!("<table style=\"{TABLE}\">{}</table>", facts.iter().map(row).collect::<String>())
    }

    fn table(&mut self, table: &Table, rows: &[Vec<Line>]) -> String {
        let numeric: Vec<_> = (0..table.columns().min(MOST_COLUMNS)).map(|column| table.is_numeric(column)).collect();
        let side = |numeric: bool| if numeric { "right" } else { "left" };
        let mut out = format!("<table style=\"{TABLE};border-top:{RULE};border-bottom:{RULE}\">");
        if !table.header.is_empty() {
            out += &format!("<tr style=\"background:transparent;border-bottom:{RULE}\">");
            for (title, &numeric) in table.header.iter().zip(&numeric) {
                let style = format!("text-align:{};padding:2px 10px;font-weight:600;white-space:nowrap", side(numeric));
                out += &format!("<th style=\"{style}\">{}</th>", self.line(title));
            }
            out += "</tr>\n";
        }
        let (start, room, mut written) = (out.len(), self.room, 0);
        while written < rows.len() && out.len() - start < room.max(SHORTEST_CUT) {
            out += if written % 2 == 1 {
                "<tr style=\"background:rgba(128,128,128,0.08)\">"
            } else {
                "<tr style=\"background:transparent\">"
            };
            for (cell, &numeric) in rows[written].iter().zip(&numeric) {
                let content = match &cell[..] {
                    // Short numbers need no typeface of their own, which keeps long tables of them small.
                    [Inline::Math(number)] if numeric && number.html.len() < 40 => number.html.clone(),
                    [Inline::Marked(number)] if numeric => marked(&number.html),
                    _ => self.line(cell),
                };
                out += &format!(
                    "<td style=\"text-align:{};padding:2px 10px;max-width:none\">{content}</td>",
                    side(numeric)
                );
            }
            out += "</tr>\n";
            written += 1;
        }
        self.room = room.saturating_sub(out.len() - start);
        out + "</table>"
            + &remainder(rows.len() - written, "rows")
            + &remainder(table.columns() - numeric.len(), "columns")
    }

    fn line(&mut self, inlines: &[Inline]) -> String {
        let open = format!("<span style=\"{FORMULA}\">");
        let room = self.room.clamp(SHORTEST_CUT, LONGEST_LINE);
        let mut out = String::new();
        for inline in inlines {
            let piece = match inline {
                Inline::Text(text) => escape::html(text).replace('\n', "<br>"),
                Inline::Math(math) => format!("{open}{}</span>", unbroken(math)),
                Inline::Marked(math) => format!("{open}{}</span>", marked(&unbroken(math))),
                Inline::Aside(text) | Inline::Either { rich: text, .. } => {
                    format!("<span style=\"opacity:0.75;font-weight:normal\">{}</span>", escape::html(text))
                }
                Inline::Badge(word) => badge(word),
            };
            if out.len() + piece.len() > room {
                let text = match inline {
                    Inline::Math(math) | Inline::Marked(math) => &math.unicode,
                    Inline::Text(text) | Inline::Aside(text) | Inline::Either { rich: text, .. } => text,
                    Inline::Badge(_) => "",
                };
                out += &escape::html(&text.chars().take(room.saturating_sub(out.len()) / 16).collect::<String>());
                out += " … <span style=\"opacity:0.75\">(cut short)</span>";
                out.extend(
                    inlines
                        .iter()
                        .filter_map(|inline| if let Inline::Badge(word) = inline { Some(badge(word)) } else { None }),
                );
                break;
            }
            // Formulas in a list share one span.
            match (out.strip_suffix("</span>, ").map(str::len), piece.strip_prefix(&open)) {
                (Some(length), Some(rest)) => out.replace_range(length.., &format!(", {rest}")),
                _ => out += &piece,
            }
        }
        self.room = self.room.saturating_sub(out.len());
        out
    }
}

fn remainder(count: usize, what: &str) -> String {
    if count == 0 {
        String::new()
    } else {
        format!("<div style=\"opacity:0.75\">{count} further {what} are not shown</div>")
    }
}

fn fold(summary: &str, body: &str) -> String {
    format!(
        "<details style=\"margin:2px 0\"><summary style=\"cursor:pointer\">{summary}</summary>\
         <div style=\"margin-left:16px\">{body}</div></details>"
    )
}

fn marked(content: &str) -> String {
    format!("<b style=\"background:rgba(230,120,20,0.25);padding:0 2px;border-radius:3px\">{content}</b>")
}

fn badge(word: &str) -> String {
    format!(
        " <span style=\"border:{RULE};border-radius:8px;padding:0 6px;margin-left:4px;font-size:0.85em;\
         font-weight:normal;background:rgba(230,170,20,0.2)\">{word}</span>"
    )
}

/// A short formula, such as a value, is not broken across lines.
fn unbroken(math: &Math) -> String {
    if math.plain.len() <= 40 { math.html.replace(' ', "\u{a0}") } else { math.html.clone() }
}

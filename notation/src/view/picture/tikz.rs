//! A picture as a `tikzpicture` that needs no TikZ library.

use super::{Anchor, Ink, Label, Mark, Picture, Point, Shape, Stroke, short};
use crate::view::escape;

/// The width of an `article`'s text, in points.
const TEXT_WIDTH: f64 = 340.0;

pub(super) fn render(picture: &Picture) -> String {
    let unit = ((TEXT_WIDTH / picture.width).min(0.7) * 100.0).floor() / 100.0;
    let mut out = format!("\\begin{{tikzpicture}}[x={unit}pt, y=-{unit}pt, inner sep=0pt, >=stealth]\n");
    let body: String = picture.shapes.iter().map(|part| shape(part, unit)).collect();
    for ink in [Ink::Black, Ink::Grey, Ink::Faint, Ink::Blue, Ink::PaleBlue, Ink::Orange, Ink::White] {
        let [red, green, blue] = ink.rgb();
        if body.contains(&colour(ink)) {
            out += &format!("\\definecolor{{{}}}{{RGB}}{{{red},{green},{blue}}}\n", colour(ink));
        }
    }
    out += &format!("\\useasboundingbox (0,0) rectangle ({},{});\n", picture.width, picture.height);
    out + &body + "\\end{tikzpicture}"
}

fn colour(ink: Ink) -> String {
    format!("ink{ink:?}")
}

fn pair((x, y): Point) -> String {
    format!("({},{})", short(x), short(y))
}

/// Repeats a command over a list, in lines short enough for any editor.
fn each(variables: &str, items: impl Iterator<Item = String>, command: &str) -> String {
    let lines: Vec<_> = items.collect::<Vec<_>>().chunks(6).map(|line| line.join(", ")).collect();
    format!("\\foreach {variables} in {{{}}}\n  {command};\n", lines.join(",\n    "))
}

fn shape(shape: &Shape, unit: f64) -> String {
    let points = |length: f64| format!("{:.2}pt", length * unit);
    let pen = |ink: Ink, width: f64, stroke: Stroke| {
        let style = match stroke {
            Stroke::Solid => "",
            Stroke::Dashed => ", densely dashed",
            Stroke::Arrow => ", ->",
        };
        format!("\\draw[{}, line width={}{style}]", colour(ink), points(width))
    };
    match shape {
        Shape::Curve { controls, ink, width, stroke } => {
            let [from, first, second, to] = controls.map(pair);
            format!("{} {from} .. controls {first} and {second} .. {to};\n", pen(*ink, *width, *stroke))
        }
        Shape::Segments { ends, ink, width, stroke } => {
            let ends = ends.iter().map(|(from, to)| [from.0, from.1, to.0, to.1].map(short).join("/"));
            let draw = format!("{} (\\a,\\b) -- (\\c,\\d)", pen(*ink, *width, *stroke));
            each("\\a/\\b/\\c/\\d", ends, &draw)
        }
        Shape::Region { corners, ink } => {
            let corners: Vec<_> = corners.iter().map(|&corner| pair(corner)).collect();
            format!("\\fill[{}] {} -- cycle;\n", colour(*ink), corners.join(" -- "))
        }
        Shape::Marks { at, mark, radius, ink } => {
            let (ink, r, circle) = (colour(*ink), short(*radius), format!("circle[radius={}]", points(*radius)));
            let command = match mark {
                Mark::Dot => format!("\\fill[{ink}] (\\a,\\b) {circle}"),
                Mark::Hollow => format!("\\draw[{ink}, fill=white, line width={}] (\\a,\\b) {circle}", points(1.0)),
                Mark::Ring => format!("\\draw[{ink}, line width={}] (\\a,\\b) {circle}", points(1.2)),
                Mark::Diamond => {
                    format!("\\fill[{ink}] (\\a,\\b) +(-{r},0) -- +(0,{r}) -- +({r},0) -- +(0,-{r}) -- cycle")
                }
                Mark::Square => {
                    format!("\\draw[{ink}, line width={}] (\\a,\\b) +(-{r},-{r}) rectangle +({r},{r})", points(1.2))
                }
            };
            each("\\a/\\b", at.iter().map(|&(x, y)| format!("{}/{}", short(x), short(y))), &command)
        }
        Shape::Label { at, text, anchor, size, ink } => {
            let anchor = match anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
            };
            // Computer Modern comes in fixed sizes, so the text is scaled instead.
            let scale = size * unit / 10.0;
            let text = match text {
                Label::Math(math) => format!("${}$", math.latex),
                Label::Words(words) => escape::latex(words),
            };
            let at = pair((at.0, at.1 + 0.33 * size));
            format!("\\node[{}, anchor={anchor}, scale={scale:.2}] at {at} {{{text}}};\n", colour(*ink))
        }
    }
}

//! A picture as a standalone SVG. An image cannot see the page's theme, so it brings its own white ground.

use super::{Anchor, Ink, Label, Mark, Picture, Point, Shape, Stroke, short};
use crate::view::escape;

pub(super) fn render(picture: &Picture, scale: f64) -> String {
    let Picture { width, height, .. } = *picture;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{:.0}\" height=\"{:.0}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"'STIX Two Text',Cambria,'Times New Roman',serif\">\
         <rect width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"#fff\"/>{}</svg>",
        width * scale,
        height * scale,
        picture.shapes.iter().map(shape).collect::<String>()
    )
}

fn colour(ink: Ink) -> String {
    let [red, green, blue] = ink.rgb();
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn pair((x, y): Point) -> String {
    format!("{} {}", short(x), short(y))
}

fn polygon(corners: &[Point]) -> String {
    format!("M{}z", corners.iter().map(|&corner| pair(corner)).collect::<Vec<_>>().join(" "))
}

fn filled(path: &str, ink: Ink) -> String {
    format!("<path fill=\"{}\" d=\"{path}\"/>", colour(ink))
}

fn stroked(path: &str, ink: Ink, width: f64, extra: &str) -> String {
    format!("<path fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"{extra} d=\"{path}\"/>", colour(ink), short(width))
}

fn dashes(stroke: Stroke) -> &'static str {
    if stroke == Stroke::Dashed { " stroke-dasharray=\"3 3\"" } else { "" }
}

fn shape(shape: &Shape) -> String {
    match shape {
        Shape::Segments { ends, ink, width, stroke } => segments(ends, *ink, *width, *stroke),
        Shape::Curve { controls, ink, width, stroke } => {
            let [from, first, second, to] = controls.map(pair);
            stroked(&format!("M{from}C{first} {second} {to}"), *ink, *width, dashes(*stroke))
        }
        Shape::Region { corners, ink } => filled(&polygon(corners), *ink),
        Shape::Marks { at, mark, radius, ink } => marks(at, *mark, *radius, *ink),
        Shape::Label { at, text, anchor, size, ink } => format!(
            "<text x=\"{}\" y=\"{}\" font-size=\"{}\" fill=\"{}\"{}>{}</text>",
            short(at.0),
            short(at.1 + 0.33 * size),
            short(*size),
            colour(*ink),
            match anchor {
                Anchor::Start => "",
                Anchor::Middle => " text-anchor=\"middle\"",
                Anchor::End => " text-anchor=\"end\"",
            },
            match text {
                Label::Math(math) => spans(&math.html),
                Label::Words(words) => escape::markup(words),
            }
        ),
    }
}

fn segments(ends: &[(Point, Point)], ink: Ink, width: f64, stroke: Stroke) -> String {
    let (mut shafts, mut heads) = (String::new(), String::new());
    for &(from, mut to) in ends {
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        if stroke == Stroke::Arrow && length > 0.0 {
            let head = 3.5 + 2.5 * width;
            let (dx, dy) = ((to.0 - from.0) / length * head, (to.1 - from.1) / length * head);
            let neck = (to.0 - 0.75 * dx, to.1 - 0.75 * dy);
            let barb = |side: f64| (to.0 - dx + side * dy, to.1 - dy - side * dx);
            heads += &polygon(&[to, barb(0.4), neck, barb(-0.4)]);
            to = neck;
        }
        shafts += &format!("M{} {}", pair(from), pair(to));
    }
    stroked(&shafts, ink, width, dashes(stroke)) + &if heads.is_empty() { heads } else { filled(&heads, ink) }
}

fn marks(at: &[Point], mark: Mark, radius: f64, ink: Ink) -> String {
    let each = |shift: Point, path: String| -> String {
        at.iter().map(|&(x, y)| format!("M{}{path}", pair((x + shift.0, y + shift.1)))).collect()
    };
    let (r, d) = (short(radius), short(2.0 * radius));
    // A round cap on a path of no length is a disc, in a third of the bytes of a circle.
    let discs =
        |radius: f64, ink| stroked(&each((0.0, 0.0), "h0".into()), ink, 2.0 * radius, " stroke-linecap=\"round\"");
    match mark {
        Mark::Dot => discs(radius, ink),
        Mark::Hollow => discs(radius + 0.5, ink) + &discs(radius - 0.5, Ink::White),
        Mark::Ring => stroked(&each((-radius, 0.0), format!("a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0-{d} 0")), ink, 1.2, ""),
        Mark::Diamond => filled(&each((-radius, 0.0), format!("l{r}-{r} {r} {r}-{r} {r}z")), ink),
        Mark::Square => stroked(&each((-radius, -radius), format!("h{d}v{d}h-{d}z")), ink, 1.2, ""),
    }
}

/// The HTML of a formula as SVG text. Firefox ignores `baseline-shift`, so a zero-width space carries the way back.
fn spans(html: &str) -> String {
    let tags = [
        ("<i>", "<tspan font-style=\"italic\">"),
        ("</i>", "</tspan>"),
        ("<sub>", "<tspan font-size=\"72%\" dy=\"3\">"),
        ("</sub>", "</tspan><tspan dy=\"-3\">\u{200b}</tspan>"),
        ("<sup>", "<tspan font-size=\"72%\" dy=\"-4\">"),
        ("</sup>", "</tspan><tspan dy=\"4\">\u{200b}</tspan>"),
    ];
    tags.iter().fold(html.into(), |text, (tag, span)| text.replace(tag, span))
}

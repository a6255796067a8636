//! One drawing model for SVG and TikZ. Lengths are CSS pixels, with y pointing down.

mod extent;
mod svg;
mod tikz;

use base64::Engine;

use super::math::Math;
pub(crate) use extent::{Extent, label_width, number_width};

pub(crate) type Point = (f64, f64);

/// The least white between a label and the edge.
pub(crate) const MARGIN: f64 = 7.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ink {
    Black,
    Grey,
    /// Grid lines.
    Faint,
    Blue,
    /// The shading past a conductor.
    PaleBlue,
    Orange,
    White,
}

impl Ink {
    fn rgb(self) -> [u8; 3] {
        match self {
            Ink::Black => [0x1c, 0x1e, 0x21],
            Ink::Grey => [0x66, 0x6c, 0x74],
            Ink::Faint => [0xe4, 0xe6, 0xea],
            Ink::Blue => [0x14, 0x5d, 0xb5],
            Ink::PaleBlue => [0xdc, 0xe8, 0xf7],
            Ink::Orange => [0xcf, 0x54, 0x00],
            Ink::White => [0xff, 0xff, 0xff],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    Dot,
    /// An open circle that hides what lies under it.
    Hollow,
    /// An open circle around another mark.
    Ring,
    Diamond,
    /// An open square around another mark.
    Square,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stroke {
    Solid,
    Dashed,
    Arrow,
}

#[derive(Clone, Debug)]
enum Label {
    Words(String),
    Math(Math),
}

#[derive(Clone, Debug)]
enum Shape {
    Segments {
        ends: Vec<(Point, Point)>,
        ink: Ink,
        width: f64,
        stroke: Stroke,
    },
    /// A cubic Bézier curve, without an arrowhead.
    Curve {
        controls: [Point; 4],
        ink: Ink,
        width: f64,
        stroke: Stroke,
    },
    Region {
        corners: Vec<Point>,
        ink: Ink,
    },
    Marks {
        at: Vec<Point>,
        mark: Mark,
        radius: f64,
        ink: Ink,
    },
    /// Centred vertically on `at`.
    Label {
        at: Point,
        text: Label,
        anchor: Anchor,
        size: f64,
        ink: Ink,
    },
}

/// Shapes are painted in the order in which they are added.
#[derive(Clone, Debug)]
pub(crate) struct Picture {
    pub width: f64,
    pub height: f64,
    shapes: Vec<Shape>,
}

impl Picture {
    pub fn new(width: f64, height: f64) -> Self {
        Self { width: width.ceil(), height: height.ceil(), shapes: Vec::new() }
    }

    pub fn segments(&mut self, ends: impl IntoIterator<Item = (Point, Point)>, ink: Ink, width: f64, stroke: Stroke) {
        let ends: Vec<_> = ends.into_iter().collect();
        if !ends.is_empty() {
            self.shapes.push(Shape::Segments { ends, ink, width, stroke });
        }
    }

    pub fn curve(&mut self, controls: [Point; 4], ink: Ink, width: f64, stroke: Stroke) {
        self.shapes.push(Shape::Curve { controls, ink, width, stroke });
    }

    pub fn region(&mut self, corners: Vec<Point>, ink: Ink) {
        self.shapes.push(Shape::Region { corners, ink });
    }

    pub fn rectangle(&mut self, from: Point, to: Point, ink: Ink) {
        self.region(vec![from, (to.0, from.1), to, (from.0, to.1)], ink);
    }

    pub fn marks(&mut self, at: impl IntoIterator<Item = Point>, mark: Mark, radius: f64, ink: Ink) {
        let at: Vec<_> = at.into_iter().collect();
        if !at.is_empty() {
            self.shapes.push(Shape::Marks { at, mark, radius, ink });
        }
    }

    pub fn formula(&mut self, at: Point, formula: impl Into<Math>, anchor: Anchor, size: f64, ink: Ink) {
        self.label(at, Label::Math(formula.into()), anchor, size, ink);
    }

    pub fn words(&mut self, at: Point, words: &str, anchor: Anchor, size: f64, ink: Ink) {
        self.label(at, Label::Words(words.into()), anchor, size, ink);
    }

    /// The picture grows to the right if the label needs it.
    fn label(&mut self, at: Point, text: Label, anchor: Anchor, size: f64, ink: Ink) {
        let (Label::Math(Math { unicode: written, .. }) | Label::Words(written)) = &text;
        self.width = self.width.max((Extent::of_label(at, written, anchor, size).right + MARGIN).ceil());
        self.shapes.push(Shape::Label { at, text, anchor, size, ink });
    }

    /// The SVG as the address of an image, shown at most `widest` pixels wide.
    pub fn data_uri(&self, widest: f64) -> String {
        let svg = svg::render(self, (widest / self.width).min(1.0));
        format!("data:image/svg+xml;base64,{}", base64::engine::general_purpose::STANDARD.encode(svg))
    }

    pub fn tikz(&self) -> String {
        tikz::render(self)
    }
}

/// One decimal, and none where it is zero.
fn short(length: f64) -> String {
    ((length * 10.0).round() / 10.0 + 0.0).to_string()
}

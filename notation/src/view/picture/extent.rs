//! The room that a label takes.
//!
//! An image cannot bring its font, so a reader sees whichever serif font their system has. Layout allows for the
//! widest common one, DejaVu Serif, which is the default on Linux. In any other the gaps are only larger.

use super::{Anchor, Point};

/// How far digits and letters reach above and below the middle of their line, in ems.
const HALF_HEIGHT: f64 = 0.45;

/// A bound on the width of a character in ems, upright or italic.
fn advance(c: char) -> f64 {
    match c {
        ' ' | ',' | '.' | 'i' | 'j' | 'l' => 0.32,
        '(' | ')' | '-' | 'f' | 't' => 0.41,
        'r' | 's' | 'z' => 0.53,
        'a' | 'c' | 'e' | 'k' | 'o' | 'v' | 'x' | 'y' => 0.61,
        '0'..='9' => 0.64,
        'm' | 'w' => 0.95,
        'a'..='z' => 0.65,
        'Γ' | 'Λ' | '+' | '−' | '∞' => 0.84,
        _ => 1.1,
    }
}

pub(crate) fn label_width(text: &str, size: f64) -> f64 {
    text.chars().map(advance).sum::<f64>() * size
}

/// With the minus sign that is drawn, which is far wider than a hyphen.
pub(crate) fn number_width(number: i64, size: f64) -> f64 {
    label_width(&number.to_string().replace('-', "−"), size)
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub left: f64,
    pub right: f64,
    top: f64,
    bottom: f64,
}

impl Extent {
    pub fn of_label((x, y): Point, text: &str, anchor: Anchor, size: f64) -> Extent {
        let width = label_width(text, size);
        let left = match anchor {
            Anchor::Start => x,
            Anchor::Middle => x - width / 2.0,
            Anchor::End => x - width,
        };
        Extent { left, right: left + width, top: y - HALF_HEIGHT * size, bottom: y + HALF_HEIGHT * size }
    }

    pub fn around((x, y): Point, radius: f64) -> Extent {
        Extent { left: x, right: x, top: y, bottom: y }.padded(radius)
    }

    pub fn padded(self, by: f64) -> Extent {
        Extent { left: self.left - by, right: self.right + by, top: self.top - by, bottom: self.bottom + by }
    }

    pub fn overlaps(self, other: Extent) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    /// A segment misses a rectangle if it lies wholly beyond one side, or has all four corners on one side of its line.
    pub fn is_crossed_by(self, (from, to): (Point, Point)) -> bool {
        let Extent { left, right, top, bottom } = self;
        let is_near =
            from.0.min(to.0) < right && left < from.0.max(to.0) && from.1.min(to.1) < bottom && top < from.1.max(to.1);
        let sides = [(left, top), (right, top), (left, bottom), (right, bottom)]
            .map(|(x, y)| (to.0 - from.0) * (y - from.1) > (to.1 - from.1) * (x - from.0));
        is_near && sides.contains(&true) && sides.contains(&false)
    }
}

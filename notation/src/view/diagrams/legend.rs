//! The marks of value sets, and the key that explains them. Each has a shape of its own, not only a colour.

use crate::view::picture::{Anchor, Ink, Mark, Picture, Point, Stroke, label_width};

const SIZE: f64 = 12.0;
const ROW: f64 = 18.0;
/// The room for a mark, and that after its words.
const INDENT: f64 = 18.0;
const GAP: f64 = 10.0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::view) enum Key {
    Value,
    /// Consecutive values, where dots would be too small.
    Run,
    /// In a very large diagram, the last value of a row and a column.
    Maximal,
    Gap,
    /// A value of Λ that is not in Γ.
    New,
    NewRun,
    Generator,
    Ray,
    Conductor,
    /// No mark: it warns that the diagram is not complete.
    Omitted,
}

impl Key {
    fn words(self) -> &'static str {
        match self {
            Key::Value => "value",
            Key::Gap => "gap",
            Key::Run => "values",
            Key::New | Key::NewRun => "not in Γ",
            Key::Generator => "generator",
            Key::Ray => "ray of values",
            Key::Conductor => "past the conductor",
            Key::Maximal => "maximal value",
            Key::Omitted => "(other values are not drawn)",
        }
    }

    /// Draws the mark at each place; `radius` is that of a value's dot.
    pub(super) fn draw(self, picture: &mut Picture, at: impl IntoIterator<Item = Point>, radius: f64) {
        let dash = |(x, y): Point| ((x - 7.0, y), (x + 7.0, y));
        match self {
            Key::Value | Key::Maximal => picture.marks(at, Mark::Dot, radius, Ink::Black),
            Key::Run => picture.segments(at.into_iter().map(dash), Ink::Black, 2.6, Stroke::Solid),
            Key::NewRun => picture.segments(at.into_iter().map(dash), Ink::Orange, 1.2, Stroke::Solid),
            Key::Omitted => {}
            Key::Gap => picture.marks(at, Mark::Hollow, radius - 0.4, Ink::Grey),
            Key::New => picture.marks(at, Mark::Diamond, 1.45 * radius, Ink::Orange),
            Key::Generator => picture.marks(at, Mark::Ring, (radius + 2.6).max(1.85 * radius), Ink::Blue),
            Key::Ray => picture.segments(at.into_iter().map(dash), Ink::Black, 0.8, Stroke::Arrow),
            Key::Conductor => at
                .into_iter()
                .for_each(|(x, y)| picture.rectangle((x - 6.0, y - 6.0), (x + 6.0, y + 6.0), Ink::PaleBlue)),
        }
    }

    /// A key for several small diagrams.
    pub fn picture(keys: &[Key]) -> Picture {
        let mut picture = Picture::new(row_width(keys).min(620.0), 8.0);
        append(&mut picture, keys);
        picture
    }
}

fn width(key: Key) -> f64 {
    INDENT + label_width(key.words(), SIZE) + GAP
}

fn row_width(keys: &[Key]) -> f64 {
    16.0 + keys.iter().copied().map(width).sum::<f64>()
}

/// Adds the key below the picture.
pub(super) fn append(picture: &mut Picture, keys: &[Key]) {
    picture.width = picture.width.max(row_width(keys).min(340.0).ceil());
    let (mut x, mut y) = (12.0, picture.height + 6.0);
    for &key in keys {
        if x > 12.0 && x + width(key) > picture.width + 6.0 {
            (x, y) = (12.0, y + ROW);
        }
        key.draw(picture, [(x + 7.0, y)], 2.8);
        picture.words((x + INDENT, y), key.words(), Anchor::Start, SIZE, Ink::Grey);
        x += width(key);
    }
    picture.height = y + 14.0;
}

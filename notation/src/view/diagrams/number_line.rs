//! A value set of one branch, on a line that wraps when it is long.

use super::axes::{LEAST_SIZE, Scale, TICK_GAP};
use super::legend::{self, Key};
use crate::view::picture::{Anchor, Ink, MARGIN, Mark, Picture, Stroke, number_width};
use crate::view::tree::Figure;

/// The most integers that are drawn one by one, and as runs.
const MOST_DOTS: i64 = 1800;
pub(in crate::view) const MOST_RUNS: i64 = 12_000;
const WIDTH: f64 = 660.0;

/// The members of a set of integers that holds all from `conductor` on.
pub(in crate::view) struct LineSet {
    pub conductor: i64,
    /// Those below the conductor, sorted.
    pub values: Vec<i64>,
}

impl LineSet {
    pub fn contains(&self, value: i64) -> bool {
        value >= self.conductor || self.values.binary_search(&value).is_ok()
    }
}

pub(in crate::view) struct NumberLine {
    pub name: String,
    pub minimum: i64,
    pub conductor: i64,
    pub generators: Vec<i64>,
    /// None if there are too many to ask for.
    pub set: Option<LineSet>,
    /// Γ, when the set is Λ.
    pub semigroup: Option<LineSet>,
    /// Rows hold a multiple of it, so that each column is one residue class.
    pub multiplicity: i64,
}

impl NumberLine {
    pub fn figure(&self) -> Figure {
        let reach = self.semigroup.iter().map(|semigroup| semigroup.conductor).chain(self.generators.iter().copied());
        let high = reach.fold(self.conductor, i64::max) + 1;
        let low = if (0..=(high - self.minimum).max(12)).contains(&self.minimum) { 0 } else { self.minimum };
        let count = high - low + 1;
        let set = self.set.as_ref().filter(|_| count <= MOST_RUNS + MOST_RUNS / 2);
        Figure {
            picture: set.map_or_else(|| self.outline(low, high), |set| self.rows(set, low, count)),
            alternative: format!(
                "Number line of {}: the least value is {}, and every integer from {} on is a value.",
                self.name, self.minimum, self.conductor
            ),
            characters: set.filter(|_| count <= 160).map(|set| self.characters(set, low, high)),
        }
    }

    fn kind(&self, set: &LineSet, value: i64) -> Key {
        match (set.contains(value), &self.semigroup) {
            (false, _) => Key::Gap,
            (true, Some(semigroup)) if !semigroup.contains(value) => Key::New,
            (true, _) => Key::Value,
        }
    }

    fn row_length(&self, count: i64, most: i64) -> i64 {
        match count {
            _ if count <= most => count,
            _ if (most / 4..=most).contains(&self.multiplicity) && count <= 24 * self.multiplicity && count > 160 => {
                self.multiplicity
            }
            _ if (2..=most).contains(&self.multiplicity) => {
                let even = (count + (count - 1) / most) / ((count - 1) / most + 1);
                ((even + self.multiplicity - 1) / self.multiplicity).min(most / self.multiplicity) * self.multiplicity
            }
            _ if most < 10 => most,
            _ => most / 10 * 10,
        }
    }

    fn rows(&self, set: &LineSet, low: i64, count: i64) -> Picture {
        let (labelled, dotted) = (count <= 130, count <= MOST_DOTS);
        // A last row may be filled up past the set's own numbers, by less than a row.
        let least_step = number_width(low, LEAST_SIZE).max(number_width(low + count + 36, LEAST_SIZE)) + TICK_GAP;
        let length = self.row_length(
            count,
            if labelled {
                ((WIDTH / least_step) as i64).min(36)
            } else if dotted {
                60
            } else {
                (count / 1000 + 1) * 50
            },
        );
        let step = (WIDTH / length as f64).min(if labelled { least_step.max(22.0) } else { 18.0 });
        let (pitch, radius) = if labelled { (52.0, 3.6) } else { (14.0, (0.25 * step).max(2.7)) };
        let rows = (count - 1) / length + 1;
        let end = if rows == 1 { low + count } else { low + rows * length };
        let widest = |size| number_width(low, size).max(number_width(end - 1, size));
        let (left, top) = if labelled { ((step / 2.0 + MARGIN).max(22.0), 32.0) } else { (widest(10.0) + 20.0, 34.0) };
        let place =
            |value: i64| (left + ((value - low) % length) as f64 * step, top + ((value - low) / length) as f64 * pitch);
        let right = left + (length - 1) as f64 * step;
        let mut picture = Picture::new(right + 38.0, place(end - 1).1 + if labelled { 30.0 } else { 16.0 });

        for first in (0..rows).map(|row| low + row * length) {
            let (y, is_last) = (place(first).1, first + length >= end);
            if first + length > self.conductor {
                let from = place(self.conductor.max(first)).0 - step / 2.0;
                picture.rectangle(
                    (from, y - 7.0 - 2.0 * f64::from(labelled)),
                    (right + 28.0, y + 7.0 + 2.0 * f64::from(labelled)),
                    Ink::PaleBlue,
                );
            }
            if is_last {
                picture.segments(
                    [((if labelled { left - 10.0 } else { right }, y), (right + 26.0, y))],
                    Ink::Grey,
                    0.8,
                    Stroke::Arrow,
                );
            } else if labelled || !dotted {
                picture.segments(
                    [((left - 5.0, y), (right + 5.0, y))],
                    if labelled { Ink::Grey } else { Ink::Faint },
                    0.8,
                    Stroke::Solid,
                );
            }
            if !labelled {
                picture.formula((left - 12.0, y), first, Anchor::End, 10.0, Ink::Grey);
            }
        }
        let of_kind = |kind: Key| (low..end).filter(move |&value| self.kind(set, value) == kind);
        if dotted {
            for kind in [Key::Gap, Key::Value, Key::New] {
                kind.draw(&mut picture, of_kind(kind).map(place), radius);
            }
        } else {
            for (kind, ink, thickness) in [(Key::Value, Ink::Black, 7.0), (Key::New, Ink::Orange, 3.0)] {
                let values: Vec<_> = of_kind(kind).collect();
                let runs = values.chunk_by(|&a, &b| b == a + 1 && (b - low) % length != 0).map(|run| {
                    let (from, to) = (place(run[0]), place(run[run.len() - 1]));
                    ((from.0 - step / 2.0, from.1), (to.0 + step / 2.0, to.1))
                });
                picture.segments(runs, ink, thickness, Stroke::Solid);
            }
        }
        Key::Generator.draw(&mut picture, self.generators.iter().map(|&value| place(value)), radius);
        if labelled {
            // Half an em between them keeps a row of numbers from reading as one.
            let size = (step / (widest(1.0) + 0.5)).clamp(LEAST_SIZE, 11.0);
            for value in low..end {
                let ink = if set.contains(value) { Ink::Black } else { Ink::Grey };
                picture.formula((place(value).0, place(value).1 + 17.0), value, Anchor::Middle, size, ink);
            }
            self.flag(&mut picture, place(self.conductor));
        } else {
            picture.marks([place(self.conductor)], Mark::Square, radius + 2.6, Ink::Blue);
            let columns = Scale { low: 0, high: length - 1, origin: left, step };
            for offset in columns.round_values(40.0) {
                picture.words((columns.at(offset), top - 17.0), &format!("+{offset}"), Anchor::Middle, 10.0, Ink::Grey);
            }
        }
        let new = of_kind(Key::New).next().map(|_| if dotted { Key::New } else { Key::NewRun });
        let keys = [
            Some(if dotted { Key::Value } else { Key::Run }),
            dotted.then_some(Key::Gap),
            new,
            Some(Key::Generator),
            Some(Key::Conductor),
        ];
        legend::append(&mut picture, &keys.into_iter().flatten().collect::<Vec<_>>());
        picture
    }

    fn flag(&self, picture: &mut Picture, (x, y): (f64, f64)) {
        picture.segments([((x, y - 7.0), (x, y - 22.0))], Ink::Blue, 1.0, Stroke::Solid);
        picture.region(vec![(x, y - 22.0), (x + 9.0, y - 18.5), (x, y - 15.0)], Ink::Blue);
        let (at, anchor) = if x < 70.0 { (x + 12.0, Anchor::Start) } else { (x - 4.0, Anchor::End) };
        picture.words((at, y - 17.0), "conductor", anchor, 11.0, Ink::Blue);
    }

    /// Only the generators and the conductor, to scale.
    fn outline(&self, low: i64, high: i64) -> Picture {
        let origin = (number_width(low, 11.0).max(number_width(high, 11.0)) / 2.0 + MARGIN).max(36.0);
        let scale = Scale { low, high, origin, step: (WIDTH - 54.0 - origin) / (high - low) as f64 };
        let (mut picture, y) = (Picture::new(WIDTH, 62.0), 32.0);
        picture.rectangle((scale.at(self.conductor), y - 9.0), (WIDTH - 12.0, y + 9.0), Ink::PaleBlue);
        picture.segments([((20.0, y), (WIDTH - 14.0, y))], Ink::Grey, 0.8, Stroke::Arrow);
        let mut places: Vec<_> = self.generators.iter().map(|&value| (scale.at(value).round(), y)).collect();
        places.dedup();
        Key::Value.draw(&mut picture, places.clone(), 3.0);
        Key::Generator.draw(&mut picture, places, 3.0);
        let wanted =
            [self.conductor].into_iter().chain(self.generators.iter().copied()).chain(scale.round_values(80.0));
        for value in scale.ticks(wanted, 12.0) {
            picture.formula((scale.at(value), y + 17.0), value, Anchor::Middle, 11.0, Ink::Black);
        }
        self.flag(&mut picture, (scale.at(self.conductor), y));
        legend::append(&mut picture, &[Key::Generator, Key::Conductor, Key::Omitted]);
        picture
    }

    fn characters(&self, set: &LineSet, low: i64, high: i64) -> String {
        let width = low.to_string().len().max(high.to_string().len()) + 1;
        let length = self.row_length(high - low + 1, 76 / width as i64);
        let mut out = String::new();
        for row in (low..=high).collect::<Vec<_>>().chunks(length as usize) {
            for &value in row {
                let glyph = super::lattice_characters::glyph(self.kind(set, value), self.generators.contains(&value));
                out += &format!("{:>width$}", if value == self.conductor { format!("[{glyph}") } else { glyph.into() });
            }
            out += if row.contains(&high) { " →\n" } else { "\n" };
            out.extend(row.iter().map(|value| format!("{value:>width$}")));
            out.push('\n');
        }
        let new = if (low..=high).any(|value| self.kind(set, value) == Key::New) { "  ◆ ◈ not in Γ" } else { "" };
        out + &format!("● value  ○ gap  ◉ generator{new}  [ conductor")
    }
}

//! The spectrum on the interval (0, 2): a stem for each number, as high as its multiplicity.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::axes::Scale;
use super::tree_characters::LARGEST;
use crate::view::math::Math;
use crate::view::picture::{Anchor, Ink, Mark, Picture, Stroke, label_width};
use crate::view::tree::{Figure, counted};

const WIDTH: f64 = 560.0;
const TALLEST: f64 = 130.0;
/// The height of the multiplicity 1, where there is room.
const UNIT: f64 = 22.0;
const TOP: f64 = 16.0;
const SIZE: f64 = 11.0;
/// More distinct numbers than this would merge, so they are counted in bins.
const MOST_STEMS: usize = 120;
const BINS: usize = 80;
/// The same in a terminal, and the longest bar there.
const LINES: usize = 20;
const LONGEST_BAR: usize = 50;

/// The numbers rise, each with its multiplicity. None if there are none.
pub(in crate::view) fn figure(numbers: &[(BigRational, usize)]) -> Option<Figure> {
    let (least, largest) = (&numbers.first()?.0, &numbers.last()?.0);
    let real = |number: &BigRational| number.to_f64().unwrap_or(0.0);
    let is_binned = numbers.len() > MOST_STEMS;
    let counted_in = if is_binned { binned(numbers, BINS) } else { numbers.to_vec() };
    let heights: Vec<(f64, usize)> = counted_in.iter().map(|(number, times)| (real(number), *times)).collect();
    let most = heights.iter().map(|stem| stem.1).max()? as i64;
    let unit = UNIT.min(TALLEST / most as f64);
    let ground = TOP + unit * most as f64;
    let up = Scale { low: 0, high: most, origin: ground, step: -unit };
    let left = up.widest_label(SIZE) + 16.0;
    let at = |number: f64| left + number * WIDTH / 2.0;
    let mut picture = Picture::new(at(2.0) + 16.0, ground + 46.0);
    for level in up.round_values(18.0).filter(|level| *level > 0) {
        picture.segments([((left, up.at(level)), (at(2.0), up.at(level)))], Ink::Faint, 1.0, Stroke::Solid);
        picture.formula((left - 7.0, up.at(level)), level, Anchor::End, SIZE, Ink::Grey);
    }
    let stems = heights.iter().map(|&(number, times)| ((at(number), ground), (at(number), up.at(times as i64))));
    picture.segments(stems.clone(), Ink::Blue, if is_binned { WIDTH / BINS as f64 - 1.5 } else { 1.2 }, Stroke::Solid);
    picture.marks(stems.map(|stem| stem.1).filter(|_| !is_binned), Mark::Dot, 2.4, Ink::Blue);
    picture.segments([((left, ground), (at(2.0), ground))], Ink::Black, 1.0, Stroke::Solid);
    // Labels come in mirrored pairs, from the outside in.
    let whole = [0, 1, 2].map(|n| BigRational::from_integer(n.into()));
    let pairs = numbers.iter().zip(numbers.iter().rev()).flat_map(|(low, high)| [&low.0, &high.0]);
    let mut taken: Vec<(f64, f64)> = Vec::new();
    for number in whole.iter().chain([least, largest]).chain(pairs.take(if is_binned { 0 } else { numbers.len() })) {
        let (x, label) = (at(real(number)), Math::slashed(number));
        let half = label_width(&label.unicode, SIZE) / 2.0 + 2.0;
        if taken.iter().all(|(other, room)| (x - other).abs() >= half + room) {
            taken.push((x, half));
            picture.formula((x, ground + 14.0), label, Anchor::Middle, SIZE, Ink::Black);
        }
    }
    picture.segments(taken.iter().map(|(x, _)| ((*x, ground), (*x, ground + 4.0))), Ink::Black, 1.0, Stroke::Solid);
    let caption = if is_binned {
        format!("spectral numbers, counted in intervals of length 1/{}", BINS / 2)
    } else {
        "spectral numbers, by multiplicity".into()
    };
    picture.words((12.0, ground + 34.0), &caption, Anchor::Start, SIZE, Ink::Grey);
    let total = counted(numbers.iter().map(|entry| entry.1).sum(), "number", "numbers");
    let alternative = format!("Spectrum of {total}, from {least} to {largest}.");
    Some(Figure { picture, alternative, characters: Some(characters(numbers)) })
}

/// The counts in `bins` intervals that make up (0, 2), by their centres: the multiples of their length. A number
/// half-way between two goes away from 1, which keeps the symmetry.
fn binned(numbers: &[(BigRational, usize)], bins: usize) -> Vec<(BigRational, usize)> {
    let (one, per_unit) = (BigRational::from_integer(1.into()), BigRational::from_integer((bins / 2).into()));
    let mut counts: Vec<(BigRational, usize)> = Vec::new();
    for (number, times) in numbers {
        let centre = ((number - &one) * &per_unit).round() / &per_unit + &one;
        match counts.last_mut() {
            Some((last, count)) if *last == centre => *count += times,
            _ => counts.push((centre, *times)),
        }
    }
    counts
}

/// A line for each number, or if they are too many, for each tenth.
fn characters(numbers: &[(BigRational, usize)]) -> String {
    let lines: Vec<String> = if numbers.len() <= LARGEST.1 && numbers.iter().all(|entry| entry.1 <= LONGEST_BAR) {
        let width = numbers.iter().map(|entry| entry.0.to_string().len()).max().unwrap_or(0);
        numbers
            .iter()
            .map(|(number, times)| format!("{:>width$} │{}", number.to_string(), "●".repeat(*times)))
            .collect()
    } else {
        let counts = binned(numbers, LINES);
        let most = counts.iter().map(|entry| entry.1).max().unwrap_or(0).max(LONGEST_BAR);
        let line = |(centre, count): &(BigRational, usize)| {
            let bar = "█".repeat((count * LONGEST_BAR).div_ceil(most));
            format!("near {:.1} │{bar} {count}", centre.to_f64().unwrap_or(0.0))
        };
        counts.iter().map(line).collect()
    };
    lines.join("\n")
}

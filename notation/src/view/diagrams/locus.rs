//! The real points of a plane curve.

use algebroid_core::RealLocus;

use crate::view::math::Math;
use crate::view::picture::{Anchor, Ink, Mark, Picture, Point, Stroke, label_width};
use crate::view::tree::{Figure, counted};

/// The longer side of the frame.
const SIDE: f64 = 380.0;
/// Both axes have one scale, unless a side would then be shorter than this part of the other.
const NARROWEST: f64 = 0.35;
/// A side has at most about this many ticks.
const TICKS: f64 = 7.0;
const TICK_SIZE: f64 = 11.0;
/// A corner of a path is left out if that moves the line by less, in pixels.
const TOLERANCE: f64 = 0.12;
/// The characters across a terminal's picture. Each has 2 × 4 dots, which are about as far apart both ways.
const COLUMNS: f64 = 60.0;

/// The multiples of 1, 2 or 5 times a power of ten between two ends, with their labels.
fn ticks([low, high]: [f64; 2]) -> Vec<(f64, String)> {
    let least = (high - low) / TICKS;
    let power = 10f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= least).unwrap_or(10.0) * power;
    let (first, decimals) = ((low / step).ceil(), (-step.log10().floor()).max(0.0) as usize);
    let values = (0..=TICKS as usize).map(|k| (first + k as f64) * step + 0.0).filter(|value| *value <= high);
    values.map(|value| (value, format!("{value:.decimals$}"))).collect()
}

fn label(digits: &str) -> Math {
    Math::sign(&digits.replace('-', "−"), digits)
}

/// Few chords that stay near a path.
fn chords(path: &[Point]) -> Vec<(Point, Point)> {
    let (mut chords, mut start) = (Vec::new(), 0);
    for end in 1..path.len() {
        let is_near = |to: Point| {
            let (from, length) = (path[start], (to.0 - path[start].0).hypot(to.1 - path[start].1));
            let area = |p: &Point| (to.0 - from.0) * (p.1 - from.1) - (to.1 - from.1) * (p.0 - from.0);
            path[start..=end].iter().all(|point| area(point).abs() <= TOLERANCE * length)
        };
        if !path.get(end + 1).is_some_and(|next| is_near(*next)) {
            chords.push((path[start], path[end]));
            start = end;
        }
    }
    chords
}

/// A point as parts of the width from the left, and of the height from the top.
fn relative(real: &RealLocus, [x, y]: [f64; 2]) -> Point {
    let [[left, right], [bottom, top]] = real.window;
    ((x - left) / (right - left), (top - y) / (top - bottom))
}

fn marked(real: &RealLocus) -> Vec<Point> {
    let points = real.singular_points.iter().map(|point| relative(real, *point));
    points.filter(|(x, y)| (0.0..=1.0).contains(x) && (0.0..=1.0).contains(y)).collect()
}

/// The end of a sentence that names the curve.
pub(in crate::view) fn remark(real: &RealLocus) -> String {
    let (inside, all) = (marked(real).len(), real.singular_points.len());
    let outside = if inside < all {
        format!(" Outside the window: {}.", counted(all - inside, "singular point", "singular points"))
    } else {
        String::new()
    };
    match inside {
        0 if real.paths.is_empty() => format!(": there are none in this window.{outside}"),
        0 => format!(".{outside}"),
        _ => format!(", with {} marked.{outside}", counted(inside, "singular point", "singular points")),
    }
}

/// The height of the frame over its width.
fn shape(real: &RealLocus) -> f64 {
    let [width, height] = real.window.map(|[low, high]| high - low);
    Some(height / width).filter(|shape| (NARROWEST..=1.0 / NARROWEST).contains(shape)).unwrap_or(0.75)
}

/// The axes are named after the two coordinates.
pub(in crate::view) fn figure(real: &RealLocus, [first, second]: [Math; 2]) -> Figure {
    let (width, height) = (SIDE / shape(real).max(1.0), SIDE * shape(real).min(1.0));
    let [along, up] = real.window.map(ticks);
    let widest = |ticks: &[(f64, String)]| {
        ticks.iter().map(|tick| label_width(&label(&tick.1).unicode, TICK_SIZE)).fold(0.0, f64::max)
    };
    let (left, top) = (widest(&up).max(widest(&along) / 2.0) + 16.0, 30.0);
    let (right, bottom) = (left + width, top + height);
    let scaled = |(x, y): Point| (left + x * width, top + y * height);
    let place = |point: [f64; 2]| scaled(relative(real, point));
    let mut picture = Picture::new(right + 34.0, bottom + 28.0);

    let upright = |x: f64| ((place([x, 0.0]).0, top), (place([x, 0.0]).0, bottom));
    let lying = |y: f64| ((left, place([0.0, y]).1), (right, place([0.0, y]).1));
    let grid = along.iter().map(|tick| (tick.0, upright(tick.0))).chain(up.iter().map(|tick| (tick.0, lying(tick.0))));
    let (axes, others): (Vec<_>, Vec<_>) = grid.partition(|line| line.0 == 0.0);
    let corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
    let frame = corners.windows(2).map(|side| (side[0], side[1]));
    picture.segments(others.into_iter().map(|line| line.1), Ink::Faint, 0.6, Stroke::Solid);
    picture.segments(axes.into_iter().map(|line| line.1).chain(frame), Ink::Grey, 0.6, Stroke::Solid);
    let stride = ((widest(&along) + 6.0) * along.len() as f64 / width).ceil().max(1.0) as usize;
    for (x, digits) in along.iter().step_by(stride) {
        picture.formula((upright(*x).0.0, bottom + 13.0), label(digits), Anchor::Middle, TICK_SIZE, Ink::Black);
    }
    for (y, digits) in &up {
        picture.formula((left - 7.0, lying(*y).0.1), label(digits), Anchor::End, TICK_SIZE, Ink::Black);
    }
    picture.formula((right + 9.0, bottom - 4.0), first, Anchor::Start, 14.0, Ink::Black);
    picture.formula((left, top - 15.0), second, Anchor::Start, 14.0, Ink::Black);
    let arcs = real.paths.iter().flat_map(|path| chords(&path.iter().map(|point| place(*point)).collect::<Vec<_>>()));
    picture.segments(arcs, Ink::Blue, 1.6, Stroke::Solid);
    picture.marks(marked(real).into_iter().map(scaled), Mark::Dot, 3.6, Ink::Orange);
    Figure {
        picture,
        alternative: format!("The real points of a plane curve{}", remark(real)),
        characters: Some(characters(real)),
    }
}

/// In Braille patterns.
fn characters(real: &RealLocus) -> String {
    const DOTS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
    let columns = (COLUMNS / (shape(real) / 0.8).max(1.0)).round();
    let rows = (columns * shape(real) / 2.0).round();
    let dot = |(x, y): Point| {
        [(x, 2.0 * columns), (y, 4.0 * rows)].map(|(part, count)| (part * count).clamp(0.0, count - 1.0) as usize)
    };
    let mut cells = vec![vec![0; columns as usize]; rows as usize];
    for [x, y] in real.paths.iter().flatten().map(|point| dot(relative(real, *point))) {
        cells[y / 4][x / 2] |= DOTS[y % 4][x % 2];
    }
    let glyph = |bits: &u32| char::from_u32(0x2800 + bits).filter(|_| *bits > 0).unwrap_or(' ');
    let mut cells: Vec<Vec<char>> = cells.iter().map(|row| row.iter().map(glyph).collect()).collect();
    marked(real).into_iter().map(dot).for_each(|[x, y]| cells[y / 4][x / 2] = '●');
    let (edge, body) =
        ("─".repeat(columns as usize), cells.iter().map(|row| format!("│{}│\n", String::from_iter(row))));
    let [across, up] = real.window.map(|[low, high]| {
        let decimals = (2.0 - (high - low).log10().floor()).max(0.0) as usize;
        format!("[{low:.decimals$}, {high:.decimals$}]")
    });
    format!(
        "┌{edge}┐\n{}└{edge}┘\n{across} × {up}{}",
        String::from_iter(body),
        remark(real).replace("marked", "marked ●")
    )
}

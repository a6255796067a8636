//! The lattice diagram of a value set of two branches.

use algebroid_core::{Order, Value};

use super::axes::{LEAST_SIZE, Scale, TICK_GAP};
use super::legend::{self, Key};
use super::plane_set::PlaneSet;
use crate::view::math::Math;
use crate::view::picture::{Anchor, Ink, MARGIN, Mark, Picture, Point, Stroke};
use crate::view::tree::Figure;

const TICK_SIZE: f64 = 10.5;

pub(in crate::view) struct Lattice {
    pub name: Math,
    /// The branches on the two axes, counted from 0.
    pub branches: [usize; 2],
    pub minimum: [i64; 2],
    pub conductor: [i64; 2],
    pub generators: Vec<Value>,
    /// None if it is too large to ask for.
    pub set: Option<PlaneSet>,
    /// Γ, when the set is Λ.
    pub semiring: Option<PlaneSet>,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::view) enum Size {
    /// With a key. The smaller ones have a title instead.
    Full,
    Portrait,
    /// One of the projections to pairs of branches.
    Pair,
}

/// Where everything goes on the page.
pub(super) struct Frame {
    pub scales: [Scale; 2],
    /// For each direction: the axis that crosses it, the tips of the rays, and the place of ∞.
    axis: [f64; 2],
    pub tip: [f64; 2],
    pub infinity: [f64; 2],
    pub radius: f64,
    pub small: bool,
    pub most_marks: usize,
}

impl Frame {
    pub fn place(&self, [a, b]: [i64; 2]) -> Point {
        (self.scales[0].at(a), self.scales[1].at(b))
    }

    /// The point at `entry` in direction `k`, and at the position `other` in the other direction.
    pub fn across(&self, k: usize, entry: i64, other: f64) -> Point {
        if k == 0 { (self.scales[0].at(entry), other) } else { (other, self.scales[1].at(entry)) }
    }
}

impl Lattice {
    /// The far corner of the box whose points are drawn. Past it, rows and columns repeat.
    pub(super) fn corner(&self) -> [i64; 2] {
        [0, 1].map(|k| self.semiring.iter().map(|semiring| semiring.conductor[k]).fold(self.conductor[k], i64::max))
    }

    fn generator_entries(&self, k: usize) -> impl Iterator<Item = i64> {
        self.generators.iter().filter_map(move |value| match value[k] {
            Order::Finite(entry) => Some(entry),
            Order::Infinite => None,
        })
    }

    /// The least and the greatest entry shown in direction `k`.
    pub(super) fn range(&self, k: usize) -> (i64, i64) {
        let high = self.generator_entries(k).fold(self.corner()[k], i64::max);
        (if (0..=(high - self.minimum[k]).max(6)).contains(&self.minimum[k]) { 0 } else { self.minimum[k] }, high)
    }

    pub(super) fn kind(&self, set: &PlaneSet, point: [i64; 2]) -> Key {
        match (set.contains(point), &self.semiring) {
            (false, _) => Key::Gap,
            (true, Some(semiring)) if !semiring.contains(point) => Key::New,
            (true, _) => Key::Value,
        }
    }

    pub(super) fn is_new(&self, value: &[Order]) -> bool {
        self.semiring.as_ref().is_some_and(|semiring| match *value {
            [Order::Finite(a), Order::Finite(b)] => !semiring.contains([a, b]),
            [Order::Finite(a), _] => !semiring.is_endless(0, a),
            [_, Order::Finite(b)] => !semiring.is_endless(1, b),
            _ => false,
        })
    }

    /// Whether the two diagrams differ only in their labels.
    pub fn looks_like(&self, other: &Lattice) -> bool {
        self.set.is_some()
            && (&self.generators, &self.set, &self.semiring) == (&other.generators, &other.set, &other.semiring)
    }

    /// Also gives the marks that the figure uses.
    pub fn figure(&self, size: Size) -> (Figure, Vec<Key>) {
        let frame = self.frame(size);
        let mut picture = Picture::new(frame.infinity[0] + 30.0, frame.axis[1] + 24.0);
        let corner = frame.place(self.conductor);
        let inset = frame.radius + 1.5;
        picture.rectangle((corner.0 - inset, corner.1 + inset), (frame.tip[0], frame.tip[1]), Ink::PaleBlue);
        self.axes(&mut picture, &frame);
        let mut keys = self.set.as_ref().map_or(vec![Key::Omitted], |set| self.mark_values(&mut picture, &frame, set));
        if frame.radius < 1.5 {
            // Dense values would hide the shading.
            let edges = [(frame.tip[0], corner.1), (corner.0, frame.tip[1])].map(|end| (corner, end));
            picture.segments(edges, Ink::Blue, 1.4, Stroke::Solid);
        }
        self.mark_generators(&mut picture, &frame);
        picture.marks([corner], Mark::Square, inset + 1.0, Ink::Blue);
        keys.extend([Key::Generator, Key::Conductor]);
        keys.sort();
        if frame.small {
            picture.formula((frame.axis[0] + 22.0, 13.0), self.name.clone(), Anchor::Start, 13.0, Ink::Black);
        } else {
            legend::append(&mut picture, &keys);
        }
        let ([a, b], [c, d]) = (self.minimum, self.conductor);
        let alternative = format!(
            "Lattice diagram of {}: the least value is ({a}, {b}), and every point from ({c}, {d}) on is a value.",
            self.name.unicode
        );
        (Figure { picture, alternative, characters: self.characters(size) }, keys)
    }

    fn frame(&self, size: Size) -> Frame {
        let small = size != Size::Full;
        let ranges = [0, 1].map(|k| self.range(k));
        let spans = ranges.map(|(low, high)| (high - low).max(1) as f64);
        let (side, widest, most_marks) = match size {
            Size::Full => (486.0, 26.0, 3000),
            Size::Portrait => (240.0, 22.0, 1500),
            Size::Pair => (150.0, 22.0, 300),
        };
        let step = (side / spans[0].max(spans[1])).min(widest);
        // Both directions share a unit, unless one would be squeezed to a sliver.
        let steps = spans.map(|span| step.max((0.3 * side / span).min(0.5 * widest)));
        let radius = (0.21 * step).clamp(1.0, if small { 2.8 } else { 3.4 });
        let (pad, overshoot): (f64, f64) = if small { (9.0, 18.0) } else { (12.0, 22.0) };
        let mut scales = [0, 1].map(|k| Scale { low: ranges[k].0, high: ranges[k].1, origin: 0.0, step: steps[k] });
        let overhang = scales[0].widest_label(TICK_SIZE) / 2.0;
        let left = (scales[1].widest_label(TICK_SIZE).max(12.0) + 12.0).max(overhang + MARGIN - pad);
        let top = 34.0;
        scales[0].origin = left + pad;
        scales[1].origin = top + 8.0 + overshoot + (ranges[1].1 - ranges[1].0) as f64 * steps[1];
        scales[1].step = -steps[1];
        let tip = [scales[0].at(ranges[0].1) + overshoot.max(overhang + 2.0), top + 8.0];
        Frame {
            scales,
            axis: [left, scales[1].origin + pad],
            tip,
            infinity: [tip[0] + 8.0, top],
            radius,
            small,
            most_marks,
        }
    }

    fn axes(&self, picture: &mut Picture, frame: &Frame) {
        let usual = if frame.small { 9.0 } else { TICK_SIZE };
        // Smaller digits are worth it if every entry can then be labelled.
        let fitting = (10.0 * (frame.scales[0].step - TICK_GAP) / frame.scales[0].widest_label(1.0)).floor() / 10.0;
        let size = if fitting >= LEAST_SIZE { fitting.min(usual) } else { usual };
        for (k, scale) in frame.scales.iter().enumerate() {
            let base = frame.axis[1 - k];
            let outward = if k == 0 { 1.0 } else { -1.0 };
            // Where there is room, every entry that occurs is labelled.
            let roomy = scale.step.abs() >= (scale.widest_label(size) + TICK_GAP).max(size);
            let others: Vec<_> = match &self.set {
                Some(set) if roomy => (scale.low..=self.corner()[k])
                    .filter(|&entry| set.meets(k, entry))
                    .chain(self.generator_entries(k))
                    .collect(),
                _ => scale.round_values(scale.widest_label(size) + 16.0).collect(),
            };
            let ticks = scale.ticks([self.conductor[k], scale.low].into_iter().chain(others), size);
            let line = |&entry: &i64, to: f64| (frame.across(k, entry, base), frame.across(k, entry, to));
            picture.segments(ticks.iter().map(|entry| line(entry, frame.tip[1 - k])), Ink::Faint, 0.6, Stroke::Solid);
            picture.segments(
                ticks.iter().map(|entry| line(entry, base + 3.0 * outward)),
                Ink::Grey,
                0.8,
                Stroke::Solid,
            );
            let (offset, anchor) = if k == 0 { (base + 11.0, Anchor::Middle) } else { (base - 6.0, Anchor::End) };
            for entry in ticks {
                let ink = if entry == self.conductor[k] { Ink::Blue } else { Ink::Black };
                picture.formula(frame.across(k, entry, offset), entry, anchor, size, ink);
            }
            let far = frame.infinity[k];
            picture.formula(
                if k == 0 { (far, offset) } else { (offset, far) },
                Order::Infinite,
                anchor,
                size + 2.0,
                Ink::Black,
            );
        }
        let ([left, bottom], [right, top]) = (frame.axis, frame.infinity);
        picture.segments(
            [((left, top), (right, top)), ((right, top), (right, bottom))],
            Ink::Faint,
            0.8,
            Stroke::Dashed,
        );
        let ends = [(right + 18.0, bottom), (left, top - 16.0)];
        picture.segments(ends.map(|end| ((left, bottom), end)), Ink::Grey, 0.8, Stroke::Arrow);
        let [first, second] = self.branches.map(|branch| Math::symbol("v").indexed(&[branch]));
        picture.formula((right + 18.0, bottom - 11.0), first, Anchor::Middle, size + 3.0, Ink::Black);
        picture.formula((left - 3.0, top - 21.0), second, Anchor::End, size + 3.0, Ink::Black);
    }
}

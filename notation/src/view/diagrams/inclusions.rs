//! The Hasse diagram of the sets Λ of a class, with a level for each τ.

use crate::view::math::Math;
use crate::view::picture::{Anchor, Ink, Mark, Picture, Point, Stroke};
use crate::view::tree::{Figure, counted};

const MOST_SETS: usize = 200;
const RADIUS: f64 = 10.5;
const COLUMN: f64 = 48.0;
/// The room for a line that passes a level.
const WAYPOINT: f64 = 14.0;
const ROW: f64 = 52.0;
/// Room for the values of τ.
const LEFT: f64 = 62.0;
/// Rounds in which each set moves to the mean place of its neighbours. More hardly change the picture.
const SWEEPS: usize = 12;

pub(in crate::view) struct Set {
    /// Λ∖Γ, rising.
    pub values: Vec<i64>,
    pub tjurina: i64,
}

/// The pairs of a set and a smaller one with none between them.
fn covers(sets: &[Set]) -> Vec<(usize, usize)> {
    let holds =
        |a: &Set, b: &Set| b.tjurina > a.tjurina && b.values.iter().all(|value| a.values.binary_search(value).is_ok());
    let order: Vec<Vec<bool>> = sets.iter().map(|a| sets.iter().map(|b| holds(a, b)).collect()).collect();
    let pairs = (0..sets.len()).flat_map(|a| (0..sets.len()).map(move |b| (a, b)));
    pairs.filter(|&(a, b)| order[a][b] && !(0..sets.len()).any(|c| order[a][c] && order[c][b])).collect()
}

/// The sets, and then a waypoint wherever a line crosses a level, so that lines join only neighbouring levels.
struct Layers {
    sets: usize,
    levels: Vec<Vec<usize>>,
    links: Vec<(usize, usize)>,
    places: Vec<Point>,
}

impl Layers {
    fn new(depths: &[usize], edges: &[(usize, usize)]) -> Layers {
        let mut levels = vec![Vec::new(); depths.iter().max().map_or(0, |last| last + 1)];
        depths.iter().enumerate().for_each(|(set, depth)| levels[*depth].push(set));
        let (mut links, mut count) = (Vec::new(), depths.len());
        for &(mut from, to) in edges {
            for level in &mut levels[depths[from] + 1..depths[to]] {
                level.push(count);
                links.push((from, count));
                (from, count) = (count, count + 1);
            }
            links.push((from, to));
        }
        Layers { sets: depths.len(), levels, links, places: vec![(0.0, 0.0); count] }
    }

    fn width(&self, nodes: &[usize]) -> f64 {
        nodes.iter().map(|node| if *node < self.sets { COLUMN } else { WAYPOINT }).sum()
    }

    /// Spreads each level evenly about the middle.
    fn place(&mut self, depth: usize) {
        let widest = self.levels.iter().map(|level| self.width(level)).fold(0.0, f64::max);
        let mut left = LEFT + (widest - self.width(&self.levels[depth])) / 2.0;
        for &node in &self.levels[depth] {
            let width = self.width(&[node]);
            self.places[node] = (left + width / 2.0, 2.0 * RADIUS + ROW * depth as f64);
            left += width;
        }
    }

    /// Orders each level by the mean place of its neighbours, going down and up in turn (Sugiyama).
    fn arrange(&mut self) {
        let count = self.levels.len();
        (0..count).for_each(|depth| self.place(depth));
        for sweep in 0..SWEEPS {
            let mut neighbours = vec![Vec::new(); self.places.len()];
            for &(upper, lower) in &self.links {
                let (node, other) = if sweep % 2 == 0 { (lower, upper) } else { (upper, lower) };
                neighbours[node].push(other);
            }
            for depth in (0..count).map(|step| if sweep % 2 == 0 { step } else { count - 1 - step }) {
                let mean = |node: usize| match &neighbours[node][..] {
                    [] => self.places[node].0,
                    others => others.iter().map(|other| self.places[*other].0).sum::<f64>() / others.len() as f64,
                };
                self.levels[depth].sort_by(|a, b| mean(*a).total_cmp(&mean(*b)));
                self.place(depth);
            }
        }
    }
}

/// None for one set, or for too many to read.
pub(in crate::view) fn figure(sets: &[Set]) -> Option<Figure> {
    if !(2..=MOST_SETS).contains(&sets.len()) {
        return None;
    }
    let mut numbers: Vec<i64> = sets.iter().map(|set| set.tjurina).collect();
    numbers.sort_unstable();
    numbers.dedup();
    let depths: Vec<usize> = sets.iter().map(|set| numbers.partition_point(|own| *own < set.tjurina)).collect();
    let mut layers = Layers::new(&depths, &covers(sets));
    layers.arrange();
    let Layers { levels, links, places: all, .. } = layers;
    let (right, bottom) = all.iter().fold((0.0_f64, 0.0_f64), |far, at| (far.0.max(at.0), far.1.max(at.1)));
    let (mut picture, places) = (Picture::new(right + COLUMN, bottom + 2.0 * RADIUS), &all[..sets.len()]);
    picture.segments(links.iter().map(|&(a, b)| (all[a], all[b])), Ink::Grey, 1.0, Stroke::Solid);
    picture.marks(places.iter().copied(), Mark::Hollow, RADIUS, Ink::Blue);
    for (number, place) in (1_i64..).zip(places) {
        picture.formula(*place, number, Anchor::Middle, if number < 100 { 12.0 } else { 9.5 }, Ink::Black);
    }
    for (tjurina, level) in numbers.iter().zip(&levels) {
        let label = Math::sign("τ = ", "\\tau = ").then(*tjurina);
        picture.formula((8.0, all[level[0]].1), label, Anchor::Start, 12.0, Ink::Grey);
    }
    let alternative = format!(
        "The {} ordered by inclusion, from τ = {} down to τ = {}.",
        counted(sets.len(), "set Λ", "sets Λ"),
        numbers[0],
        numbers[numbers.len() - 1]
    );
    Some(Figure { picture, alternative, characters: None })
}

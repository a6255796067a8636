//! Which absolute values are a generator of Γ plus a value.
//!
//! A sum is infinite just where a summand is. With many branches that rules out nearly every pair, so the values are
//! sifted by their sets of infinite entries, as bits of a word, before any entry is looked at.

use foldhash::HashMap;

use super::table::Table;
use crate::{Order, Value};

/// Masks are tested so many at a time, without a branch, which the compiler vectorises. Nearly all blocks fail.
const BLOCK: usize = 16;

/// Values, with the branches on which each is infinite. Past 64 branches some share a bit, which only sifts less well.
#[derive(Default)]
struct Sieve<'a> {
    masks: Vec<u64>,
    values: Vec<&'a Value>,
}

fn mask(value: &[Order]) -> u64 {
    (0..value.len())
        .filter(|branch| value[*branch] == Order::Infinite)
        .fold(0, |mask, branch| mask | 1 << (branch % 64))
}

impl<'a> Sieve<'a> {
    fn push(&mut self, value: &'a Value) {
        self.masks.push(mask(value));
        self.values.push(value);
    }

    /// Those that are infinite only within a set.
    fn within(&self, set: u64) -> Vec<(u64, &'a Value)> {
        let (is_within, mut found) = (|mask: &u64| mask & !set == 0, Vec::new());
        for (masks, values) in self.masks.chunks(BLOCK).zip(self.values.chunks(BLOCK)) {
            if masks.iter().fold(false, |any, mask| any | is_within(mask)) {
                found.extend(masks.iter().copied().zip(values.iter().copied()).filter(|entry| is_within(&entry.0)));
            }
        }
        found
    }
}

pub(super) struct Sums<'a> {
    table: &'a Table,
    generators: Sieve<'a>,
    /// The absolute values by a branch and their entry there.
    by_entry: HashMap<(usize, i64), Sieve<'a>>,
}

impl<'a> Sums<'a> {
    pub(super) fn new(table: &'a Table, semiring: &'a [Value]) -> Self {
        let mut sums = Sums { table, generators: Sieve::default(), by_entry: HashMap::default() };
        semiring.iter().for_each(|generator| sums.add_generator(generator));
        for value in table.values.iter() {
            let mask = mask(value);
            for (branch, entry) in
                value.iter().enumerate().filter_map(|(branch, order)| Some((branch, order.finite()?)))
            {
                let sieve = sums.by_entry.entry((branch, entry)).or_default();
                sieve.masks.push(mask);
                sieve.values.push(value);
            }
        }
        sums
    }

    pub(super) fn add_generator(&mut self, generator: &'a Value) {
        self.generators.push(generator);
    }

    /// Whether an absolute value is such a sum.
    pub(super) fn contains(&self, value: &[Order]) -> bool {
        let branch = value.iter().position(|order| *order != Order::Infinite).expect("a finite entry");
        let (set, total) = (mask(value), value[branch].finite().expect("a finite entry"));
        // By the entry that is left for the other summand.
        let mut sifted: Vec<(i64, Vec<(u64, &Value)>)> = Vec::new();
        for (own, gamma) in self.generators.within(set) {
            let Some(entry) = gamma[branch].finite().map(|part| total - part) else { continue };
            if entry >= self.table.conductor[branch] {
                return true;
            }
            let at = sifted.iter().position(|known| known.0 == entry).unwrap_or_else(|| {
                let mut others = self.by_entry.get(&(branch, entry)).map_or(Vec::new(), |sieve| sieve.within(set));
                others.sort_unstable_by_key(|other| other.0.count_ones());
                sifted.push((entry, others));
                sifted.len() - 1
            });
            // The other summand must be infinite on all that this one leaves.
            let (others, left) = (&sifted[at].1, (set & !own).count_ones());
            let others = &others[others.partition_point(|other| other.0.count_ones() < left)..];
            let adds_up =
                |lambda: &Value| value.iter().zip(gamma.iter().zip(lambda)).all(|(sum, (a, b))| *sum == *a + *b);
            if others.iter().any(|(other, lambda)| own | other == set && adds_up(lambda)) {
                return true;
            }
        }
        false
    }
}

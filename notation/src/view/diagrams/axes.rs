//! Scales and readable ticks.

use crate::view::picture::number_width;

/// The white between the labels of two ticks.
pub(super) const TICK_GAP: f64 = 3.0;
/// The least size at which digits can be read.
pub(super) const LEAST_SIZE: f64 = 8.0;

/// Places the integers `low..=high` along one direction.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub low: i64,
    pub high: i64,
    /// Where `low` is.
    pub origin: f64,
    /// The length of 1; negative for an axis that points up.
    pub step: f64,
}

impl Scale {
    pub fn at(&self, value: i64) -> f64 {
        self.origin + (value - self.low) as f64 * self.step
    }

    /// The multiples of 1, 2 or 5 times a power of ten that lie at least `gap` apart.
    pub fn round_values(&self, gap: f64) -> impl Iterator<Item = i64> + use<> {
        let mut strides = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i64.pow(power)));
        let stride = strides.find(|&stride| stride as f64 * self.step.abs() >= gap).unwrap_or(i64::MAX);
        let low = self.low;
        (low.div_euclid(stride)..=self.high.div_euclid(stride))
            .map(move |k| k * stride)
            .filter(move |&value| value >= low)
    }

    /// Those of `wanted` whose labels fit, the earlier ones first.
    pub fn ticks(&self, wanted: impl IntoIterator<Item = i64>, size: f64) -> Vec<i64> {
        let room = |value: i64| if self.step < 0.0 { size } else { number_width(value, size) + TICK_GAP };
        let mut chosen: Vec<i64> = Vec::new();
        for value in wanted.into_iter().filter(|value| (self.low..=self.high).contains(value)) {
            if chosen.iter().all(|&other| (self.at(other) - self.at(value)).abs() >= (room(other) + room(value)) / 2.0)
            {
                chosen.push(value);
            }
        }
        chosen
    }

    pub fn widest_label(&self, size: f64) -> f64 {
        number_width(self.low, size).max(number_width(self.high, size))
    }
}

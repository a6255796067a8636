//! For the benchmark of the row operation: how fast the span multiplies and adds, against that operation alone.

use std::hint::black_box;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use super::apery::Basis;
use super::{Module, Outline, Tuned};
use crate::algebra::field::{Field, SmallPrime};
use crate::algebra::number::Scalar;
use crate::size::AsSize;
use crate::{Budget, Result};

/// A prime field that counts the products of its row operations.
#[derive(Clone, Debug)]
struct Counting(SmallPrime, Arc<AtomicU64>);

impl Counting {
    fn count(&self, products: usize) -> &SmallPrime {
        self.1.fetch_add(products as u64, Ordering::Relaxed);
        &self.0
    }
}

impl Field for Counting {
    type Element = u32;

    fn characteristic(&self) -> u64 {
        self.0.characteristic()
    }

    fn integer(&self, n: i64) -> u32 {
        self.0.integer(n)
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.0.add(a, b)
    }

    fn neg(&self, a: &u32) -> u32 {
        self.0.neg(a)
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.0.mul(a, b)
    }

    fn inv(&self, a: &u32) -> u32 {
        self.0.inv(a)
    }

    fn add_multiple(&self, target: &mut [u32], factor: &u32, source: &[u32]) {
        self.count(target.len().min(source.len())).add_multiple(target, factor, source);
    }

    fn scale(&self, entries: &mut [u32], factor: &u32) {
        self.count(entries.len()).scale(entries, factor);
    }

    fn convolve(&self, a: &[u32], b: &[u32], length: usize, budget: &Budget) -> Result<Vec<u32>> {
        let shifts = a.iter().take(length).enumerate().filter(|(_, factor)| **factor != 0);
        self.count(shifts.map(|(shift, _)| b.len().min(length - shift)).sum()).convolve(a, b, length, budget)
    }
}

impl Tuned for Counting {
    fn import(&self, a: &Scalar) -> u32 {
        self.0.import(a)
    }

    fn export(&self, a: &u32) -> Scalar {
        self.0.export(a)
    }
}

/// Products a second: in the span of a module over a small prime field, and in a convolution as long as its window.
pub(crate) fn rates(module: &Module, outline: &Outline) -> Result<[f64; 2]> {
    let field = Counting(SmallPrime::new(module.field.characteristic()).expect("a small prime"), Arc::default());
    let rate = |work: &dyn Fn() -> Result<()>| {
        let start = Instant::now();
        while start.elapsed().as_secs_f64() < 1.0 {
            work()?;
        }
        Ok::<_, crate::Error>(field.1.swap(0, Ordering::Relaxed) as f64 / start.elapsed().as_secs_f64())
    };
    let row = vec![1; outline.window.as_size()];
    let span = || Basis::new(&field, module, &outline.layout, outline.window, super::NEVER).map(drop);
    let alone =
        || field.convolve(black_box(&row), &row, row.len(), module.budget).map(|product| drop(black_box(product)));
    Ok([rate(&span)?, rate(&alone)?])
}

//! The products G^α·h, by their order on one branch.
//!
//! Among those of one order only the ones of maximal value matter: they reduce whatever the others do. Each is an
//! element of G times a maximal one of lower order, so the table never lists all solutions of a Diophantine equation.

use std::rc::Rc;

use crate::basis::Spanning;
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Limit, Order, Product, Result, Value};

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) product: Product,
    pub(super) value: Value,
}

pub(super) fn is_above(a: &[Order], b: &[Order]) -> bool {
    a.iter().zip(b).all(|(a, b)| a >= b)
}

pub(super) fn plus(a: &[Order], b: &[Order]) -> Value {
    a.iter().zip(b).map(|(a, b)| *a + *b).collect()
}

pub(super) struct Products<'a> {
    /// The values of G.
    pub(super) ring: Vec<Value>,
    /// H, or 1 alone.
    pub(super) elements: Vec<Entry>,
    pub(super) minimum: Vec<i64>,
    multiplicities: Vec<i64>,
    /// A multiplicity past the conductor. From there on the table repeats.
    top: Vec<i64>,
    /// For each branch and each order from the least on, as far as they were asked for.
    maximal: Vec<Vec<Rc<[Entry]>>>,
    pub(super) budget: &'a Budget,
}

impl<'a> Products<'a> {
    /// With no elements yet. `ring` has the values of G, unless G itself is being built.
    pub(super) fn new(spanning: &Spanning<'a>, conductor: &[i64], ring: Option<Vec<Value>>) -> Self {
        let one = Entry { product: Product::default(), value: vec![Order::Finite(0); conductor.len()] };
        Products {
            elements: if ring.is_none() { vec![one] } else { Vec::new() },
            ring: ring.unwrap_or_default(),
            minimum: spanning.minimum.clone(),
            multiplicities: spanning.multiplicities.clone(),
            top: spanning.beyond(conductor),
            maximal: vec![Vec::new(); conductor.len()],
            budget: spanning.lattice.budget,
        }
    }

    pub(super) fn is_of_ring(&self) -> bool {
        self.elements.first().is_some_and(|entry| entry.product.element.is_none())
    }

    /// Adds an element to the set being built. A value that is infinite on all branches only takes up an index.
    pub(super) fn push(&mut self, value: Value) {
        for ((levels, order), least) in self.maximal.iter_mut().zip(&value).zip(&self.minimum) {
            order.finite().inspect(|order| levels.truncate((order - least).as_size()));
        }
        if self.is_of_ring() {
            self.ring.push(value);
        } else {
            self.elements.push(Entry { product: Product::of(Some(self.elements.len())), value });
        }
    }

    /// The elements of this order, and the elements of G times maximal products. Larger values come first.
    pub(super) fn candidates(&mut self, branch: usize, order: i64) -> Result<Vec<Entry>> {
        let mut found: Vec<Entry> =
            self.elements.iter().filter(|entry| entry.value[branch] == Order::Finite(order)).cloned().collect();
        for factor in 0..self.ring.len() {
            let Some(step) = self.ring[factor][branch].finite() else { continue };
            self.budget.check()?;
            for entry in self.maximal(branch, order - step)?.iter() {
                let value = plus(&entry.value, &self.ring[factor]);
                found.push(Entry { product: entry.product.clone().times(factor, 1), value });
            }
        }
        found.arrange_by(|a, b| b.value.cmp(&a.value).then_with(|| a.product.cmp(&b.product)));
        found.dedup_by(|a, b| a.product == b.product);
        Ok(found)
    }

    /// One product for each maximal value that has this order.
    pub(super) fn maximal(&mut self, branch: usize, order: i64) -> Result<Rc<[Entry]>> {
        if order >= self.top[branch] {
            return self.far(branch, order);
        }
        let Ok(index) = usize::try_from(order - self.minimum[branch]) else { return Ok(Rc::default()) };
        Limit::Points.check(index)?;
        while self.maximal[branch].len() <= index {
            let mut maximal: Vec<Entry> = Vec::new();
            for entry in self.candidates(branch, self.minimum[branch] + self.maximal[branch].len() as i64)? {
                self.budget.check()?;
                if !maximal.iter().any(|other| is_above(&other.value, &entry.value)) {
                    maximal.push(entry);
                }
            }
            self.maximal[branch].push(maximal.into());
        }
        Ok(self.maximal[branch][index].clone())
    }

    /// Past the conductor, a power of an element of least order times a product that is zero on the other branches.
    fn far(&mut self, branch: usize, order: i64) -> Result<Rc<[Entry]>> {
        let step = self.multiplicities[branch];
        let Some(factor) = self.ring.iter().position(|value| value[branch] == Order::Finite(step)) else {
            return Ok(Rc::default());
        };
        let count = (order - self.top[branch]) / step + 1;
        let raised = |entry: &Entry| {
            let mut value = entry.value.clone();
            value[branch] = Order::Finite(order);
            Entry { product: entry.product.clone().times(factor, count), value }
        };
        Ok(self.maximal(branch, order - count * step)?.iter().map(raised).collect())
    }

    /// A product that equals `value` on a branch where that is finite, and is at least it on the others.
    pub(super) fn reducing(&mut self, value: &[Order], branch: usize) -> Result<Option<Product>> {
        let maximal = self.maximal(branch, value[branch].finite().expect("a finite entry"))?;
        let usable = maximal.iter().filter(|entry| is_above(&entry.value, value));
        Ok(usable.map(|entry| &entry.product).min().cloned())
    }
}

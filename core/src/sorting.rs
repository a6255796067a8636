//! Stable sorting that is compiled once. The standard sort is compiled anew for each use, and took a seventh of the
//! build; the inner loops keep it.

use std::cmp::Ordering;

pub(crate) trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Each key is computed once.
    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let places = places(self.len(), &|a, b| compare(&self[a], &self[b]));
        permute(places, &mut |a, b| self.swap(a, b));
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        permute(places(keys.len(), &|a, b| keys[a].cmp(&keys[b])), &mut |a, b| self.swap(a, b));
    }
}

/// For each item, where it belongs.
fn places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let (mut order, mut places) = ((0..count).collect::<Vec<_>>(), vec![0; count]);
    order.sort_by(|a, b| compare(*a, *b));
    for (place, item) in order.into_iter().enumerate() {
        places[item] = place;
    }
    places
}

/// Each swap puts one item in its place.
fn permute(mut places: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for item in 0..places.len() {
        while places[item] != item {
            let place = places[item];
            swap(item, place);
            places.swap(item, place);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(19);
        for length in 0..60 {
            let mut items: Vec<(u8, usize)> = (0..length).map(|index| (random.u8(..9), index)).collect();
            let (mut by_key, mut compared) = (items.clone(), items.clone());
            items.sort_by_key(|item| item.0);
            by_key.arrange_by_key(|item| item.0);
            compared.arrange_by(|a, b| a.0.cmp(&b.0));
            assert_eq!([by_key, compared], [items.clone(), items]);
        }
    }
}

//! What the statements so far have bound and set.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use algebroid_core::{Answer, Budget, Curve, Result, Setting};
use rpds::RedBlackTreeMapSync;

use crate::object::{Coordinates, Evaluated, Object};
use crate::syntax::canonical;

/// One thing that a statement can read or change.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key {
    /// In its canonical spelling.
    Name(Arc<str>),
    Curve,
    Coordinates,
    /// The field and the arithmetic.
    Setting,
}

impl Key {
    /// The key of a name in any spelling.
    pub fn name(written: &str) -> Key {
        Key::Name(canonical(written).into())
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Slot {
    Binding(Evaluated),
    Curve(Evaluated, Option<Arc<str>>),
    Coordinates(Coordinates),
    /// With the characteristic as it was computed, whose standing passes to all that depends on the field.
    Setting(Setting, Option<Evaluated>),
    Removed,
    Withheld,
}

/// The changes that a statement makes.
#[derive(Clone, Debug, Default)]
pub struct Effect {
    stamp: u64,
    changes: Vec<(Key, Arc<Slot>)>,
}

impl Effect {
    pub(crate) fn new(changes: impl IntoIterator<Item = (Key, Slot)>) -> Effect {
        static STAMPS: AtomicU64 = AtomicU64::new(1);
        let changes = changes.into_iter().map(|(key, slot)| (key, Arc::new(slot))).collect();
        Effect { stamp: STAMPS.fetch_add(1, Ordering::Relaxed), changes }
    }

    /// Stands in for a statement that failed or was put off: whatever reads these keys fails quietly.
    pub fn withholding(keys: Vec<Key>) -> Effect {
        Effect::new(keys.into_iter().map(|key| (key, Slot::Withheld)))
    }
}

#[derive(Clone, Debug)]
struct Entry {
    stamp: u64,
    slot: Arc<Slot>,
}

/// Clones share their storage, so keeping one for each statement is cheap.
#[derive(Clone, Debug, Default)]
pub struct Environment {
    names: RedBlackTreeMapSync<Arc<str>, Entry>,
    curve: Option<Entry>,
    coordinates: Option<Entry>,
    setting: Option<Entry>,
}

impl Environment {
    pub fn apply(&mut self, effect: &Effect) {
        for (key, slot) in &effect.changes {
            self.put(key, Entry { stamp: effect.stamp, slot: slot.clone() });
        }
    }

    fn put(&mut self, key: &Key, entry: Entry) {
        match key {
            Key::Name(name) => self.names.insert_mut(name.clone(), entry),
            Key::Curve => self.curve = Some(entry),
            Key::Coordinates => self.coordinates = Some(entry),
            Key::Setting => self.setting = Some(entry),
        }
    }

    fn entry(&self, key: &Key) -> Option<&Entry> {
        match key {
            Key::Name(name) => self.names.get(name),
            Key::Curve => self.curve.as_ref(),
            Key::Coordinates => self.coordinates.as_ref(),
            Key::Setting => self.setting.as_ref(),
        }
    }

    pub(crate) fn slot(&self, key: &Key) -> Option<&Slot> {
        self.entry(key).map(|entry| &*entry.slot)
    }

    /// Identifies the effect that last changed `key`; 0 if none has.
    pub fn stamp(&self, key: &Key) -> u64 {
        self.entry(key).map_or(0, |entry| entry.stamp)
    }

    pub fn is_withheld(&self, key: &Key) -> bool {
        matches!(self.slot(key), Some(Slot::Withheld))
    }

    /// A copy with one more binding. The current curve stays.
    pub fn with(&self, name: &str, value: Evaluated) -> Environment {
        let mut extended = self.clone();
        extended.apply(&Effect::new([(Key::name(name), Slot::Binding(value))]));
        extended
    }

    /// The binding or withheld name under a canonical spelling.
    pub(crate) fn named(&self, name: &str) -> Option<&Slot> {
        self.names.get(name).map(|entry| &*entry.slot).filter(|slot| !matches!(slot, Slot::Removed))
    }

    pub fn get(&self, name: &str) -> Option<&Evaluated> {
        self.named(&canonical(name))?.binding()
    }

    /// In the order of their names.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &Evaluated)> {
        self.names.iter().filter_map(|(name, entry)| Some((&**name, entry.slot.binding()?)))
    }

    pub fn has_curve(&self) -> bool {
        matches!(self.slot(&Key::Curve), Some(Slot::Curve(..)))
    }

    /// With the certainty of the numbers that it was made from. The budget is for finding its branches.
    pub fn current_curve(&self, budget: &Budget) -> Result<Option<Answer<Curve>>> {
        let Some(Slot::Curve(Evaluated { object, certainty, .. }, _)) = self.slot(&Key::Curve) else { return Ok(None) };
        let Object::Curve(value) = object.clone().solved(budget)? else { return Ok(None) };
        Ok(Some(Answer { value, certainty: *certainty }))
    }

    /// The name under which the current curve became current.
    pub fn curve_name(&self) -> Option<&str> {
        match self.slot(&Key::Curve)? {
            Slot::Curve(_, name) => name.as_deref(),
            _ => None,
        }
    }

    pub fn coordinates(&self) -> &Coordinates {
        match self.slot(&Key::Coordinates) {
            Some(Slot::Coordinates(coordinates)) => coordinates,
            _ => const { &Coordinates::DEFAULT },
        }
    }

    /// The setting, and the result that gave its characteristic. Whoever uses the one must take on the other's standing.
    pub fn setting(&self) -> (Setting, Option<&Evaluated>) {
        match self.slot(&Key::Setting) {
            Some(Slot::Setting(setting, origin)) => (*setting, origin.as_ref()),
            _ => (Setting::default(), None),
        }
    }
}

impl Slot {
    pub(crate) fn binding(&self) -> Option<&Evaluated> {
        if let Slot::Binding(value) = self { Some(value) } else { None }
    }
}

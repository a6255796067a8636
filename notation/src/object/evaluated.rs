//! A result, with all that must be said beside it.

use std::sync::{Arc, LazyLock};

use algebroid_core::Certainty;

use super::Object;

/// The names of the coordinates.
#[derive(Clone, Debug, Default)]
pub struct Coordinates {
    declared: Option<Arc<[Arc<str>]>>,
}

static USUAL: LazyLock<[Arc<str>; 4]> = LazyLock::new(|| ["x", "y", "z", "w"].map(Arc::from));

impl Coordinates {
    pub(crate) const DEFAULT: Coordinates = Coordinates { declared: None };

    pub(crate) fn declare(names: Arc<[Arc<str>]>) -> Coordinates {
        Coordinates { declared: Some(names) }
    }

    /// The dimension that `coords` has fixed.
    pub(crate) fn declared_count(&self) -> Option<usize> {
        self.declared.as_ref().map(|names| names.len())
    }

    pub fn names(&self) -> &[Arc<str>] {
        self.declared.as_deref().unwrap_or(&*USUAL)
    }

    /// A coordinate that has no name is called by its number, as `x_5`.
    pub fn name(&self, index: usize) -> String {
        self.names().get(index).map_or_else(|| format!("x_{}", index + 1), |name| name.to_string())
    }

    /// `X, Y, Z, W` also name `x, y, z, w`, and `x_1` also names `x1` and the other way round.
    pub(crate) fn index(&self, name: &str) -> Option<usize> {
        let loose = |c: char| (c != '_').then(|| if ('W'..='Z').contains(&c) { c.to_ascii_lowercase() } else { c });
        let alike = |known: &Arc<str>| known.chars().filter(|&c| c != '_').eq(name.chars().filter_map(loose));
        let inner = !name.starts_with('_') && !name.ends_with('_');
        self.names()
            .iter()
            .position(|known| **known == *name)
            .or_else(|| self.names().iter().position(alike).filter(|_| inner))
    }
}

/// An object and its standing. Whatever is computed from a probable or generic result is so too.
#[derive(Clone, Debug)]
pub struct Evaluated {
    pub(crate) object: Object,
    /// Curves, ideals and value sets compute on demand, so showing them can lower this.
    pub certainty: Certainty,
    /// It holds for general values of a family's parameters.
    pub generic: bool,
    /// Conventions that the reader should be told of.
    pub notes: Vec<&'static str>,
    pub(crate) coordinates: Coordinates,
    /// It rests on a function that the first release did not have, so no program of that time has it.
    pub(crate) is_newer: bool,
}

impl Evaluated {
    pub(crate) fn exact(object: Object, coordinates: &Coordinates) -> Evaluated {
        let coordinates = coordinates.clone();
        Evaluated {
            object,
            certainty: Certainty::Exact,
            generic: false,
            notes: Vec::new(),
            coordinates,
            is_newer: false,
        }
    }

    /// Another object of the same standing, such as a part of this one.
    pub(crate) fn derived(&self, object: Object) -> Evaluated {
        Evaluated { object, ..self.clone() }
    }
}

//! Lists, records and tables.

use std::sync::Arc;

use algebroid_core::{Curve, EggersVertex, Eigenvalues, EnriquesDiagram, Ideal, SpliceVertex, Value, Valued};

use super::{Extent, Object};

/// Where a list or record came from, when that gives it a view of its own. It changes no computation.
#[derive(Clone, Debug, Default)]
pub enum Role {
    #[default]
    Plain,
    /// A list of rows.
    Matrix,
    /// The elements of a standard basis, with their values.
    Basis(Ideal, Vec<Value>),
    Invariants(Curve),
    /// The records of `strata` for a family, among its members where none of some polynomials vanishes.
    Strata(Ideal, Vec<Object>),
    /// The records that `classify` gives for one branch.
    Classes,
    /// A record of which only so many fields are written out. The others can be asked for, and are in its JSON.
    Abridged(usize),
    /// The singular points of the plane curve with this polynomial, and the names of their types.
    Singularities(algebroid_core::Expression, Vec<Option<Object>>),
    /// A tuple of homogeneous coordinates.
    Projective,
    /// `equivalent`, and either the map or what tells the curves apart.
    Isomorphism,
    /// A series for each branch.
    Pullback,
    /// A tuple of series for each branch.
    Parametrization,
    /// Rising rationals in (0, 2).
    Spectrum,
    /// A record that can be used as its `polynomial`.
    Monodromy(Arc<[Eigenvalues]>),
    /// A record of `function`, `poles` and `orders`, which can be used as the first.
    Zeta,
    /// A record that describes a picture.
    Diagram(Arc<Diagram>),
}

/// The pictures of the resolution of a plane curve, its dual graph apart.
#[derive(Debug)]
pub enum Diagram {
    Enriques(EnriquesDiagram),
    Splice(Vec<SpliceVertex>),
    Eggers(Vec<EggersVertex>),
}

#[derive(Clone, Debug)]
pub struct List(Arc<(Vec<Object>, Role, Extent)>);

impl List {
    pub fn new(items: Vec<Object>, role: Role) -> List {
        let extent = Extent::around(items.iter());
        List(Arc::new((items, role, extent)))
    }

    pub fn items(&self) -> &[Object] {
        &self.0.0
    }

    pub fn role(&self) -> &Role {
        &self.0.1
    }

    pub(super) fn extent(&self) -> Extent {
        self.0.2
    }
}

type Fields = Vec<(&'static str, Object)>;

#[derive(Clone, Debug)]
pub struct Record(Arc<(Fields, Role)>);

impl Record {
    pub fn new(fields: Fields, role: Role) -> Record {
        Record(Arc::new((fields, role)))
    }

    /// Those that are written out.
    pub fn fields(&self) -> &[(&'static str, Object)] {
        if let Role::Abridged(count) = self.role() { &self.0.0[..*count] } else { &self.0.0 }
    }

    pub fn all_fields(&self) -> &[(&'static str, Object)] {
        &self.0.0
    }

    pub fn get(&self, name: &str) -> Option<&Object> {
        self.all_fields().iter().find(|field| field.0 == name).map(|field| &field.1)
    }

    pub fn role(&self) -> &Role {
        &self.0.1
    }

    /// The field that the whole record stands for in arithmetic, if any.
    pub fn principal(&self) -> Option<&Object> {
        match self.role() {
            Role::Monodromy(_) => self.get("polynomial"),
            Role::Zeta => self.get("function"),
            _ => None,
        }
    }
}

/// All rows have one length, which is that of the header unless the header is empty.
#[derive(Clone, Debug)]
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Object>>,
}

impl Object {
    /// Whether it is shown as a picture first of all.
    pub fn is_drawn(&self) -> bool {
        match self {
            Object::Record(record) => matches!(record.role(), Role::Diagram(_)),
            _ => matches!(self, Object::ResolutionGraph(_) | Object::NewtonPolygon(_)),
        }
    }

    pub fn list<T: Into<Object>>(items: impl IntoIterator<Item = T>) -> Object {
        Object::list_as(Role::Plain, items)
    }

    pub fn list_as<T: Into<Object>>(role: Role, items: impl IntoIterator<Item = T>) -> Object {
        Object::List(List::new(items.into_iter().map(Into::into).collect(), role))
    }

    pub fn tuple<T: Into<Object>>(items: impl IntoIterator<Item = T>) -> Object {
        Object::Tuple(List::new(items.into_iter().map(Into::into).collect(), Role::Plain))
    }

    /// A point of the projective plane.
    pub fn projective(entries: impl IntoIterator<Item = algebroid_core::Number>) -> Object {
        Object::Tuple(List::new(entries.into_iter().map(Into::into).collect(), Role::Projective))
    }

    /// The point that a germ is taken at; one at infinity has homogeneous coordinates.
    pub fn point_of(curve: &Curve) -> Object {
        curve.point_at_infinity().map_or_else(|| Object::tuple(curve.point().to_vec()), Object::projective)
    }

    pub fn basis(ideal: &Ideal, elements: Vec<Valued>) -> Object {
        let (elements, values): (Vec<_>, _) = elements.into_iter().map(|valued| (valued.element, valued.value)).unzip();
        Object::list_as(Role::Basis(ideal.clone(), values), elements)
    }

    /// The value with these finite entries.
    pub fn point(entries: impl IntoIterator<Item = i64>) -> Object {
        Object::Value(entries.into_iter().map(algebroid_core::Order::Finite).collect())
    }
}

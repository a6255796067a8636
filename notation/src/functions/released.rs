//! The names that the first release had. Any other name could mean something else in a program of that time.

/// Sorted. Nothing is ever added.
const NAMES: &str = "absolute_maximals alexander apery basis branch branches canonical characteristic_exponents \
    colength colon conductor conductor_ideal curve d decompose deligne delta diff differentials dual element equation \
    equations equisingular expand gaps gcd generators help ideal intersect intersections invariants is_gorenstein \
    is_standard_basis is_symmetric jacobian latex len length max maximal_ideal maximals milnor min minimum \
    multiplicity multiplicity_sequence newton_polygon normalization parametrization plot poincare points prod product \
    project pullback reduce relative_maximals residues resolution_graph root sort sqrt steps strata subs sum table \
    tjurina union unique v valuation values witness zariski_invariant";

/// Whether the first release had a function of this name.
pub fn is_released(name: &str) -> bool {
    static SORTED: std::sync::LazyLock<Vec<&str>> = std::sync::LazyLock::new(|| NAMES.split(' ').collect());
    SORTED.binary_search(&name).is_ok()
}

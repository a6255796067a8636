//! Why no plane curve has some topological data.

use algebroid_core::Obstruction;

/// The message, and the condition that the data break.
pub(super) fn obstruction(why: Obstruction) -> (String, &'static str) {
    use Obstruction::*;
    let pair = |first: usize, second: usize| format!("branches {} and {}", first + 1, second + 1);
    let on =
        |branch: usize, words: String| if branch == 0 { words } else { format!("on branch {}, {words}", branch + 1) };
    match why {
        NotPositive { branch } => (
            on(branch, "the list must start with a positive multiplicity".into()),
            "a smooth branch is `[1]`, and a cusp `[2, 3]`",
        ),
        NotRising { branch, previous, entry } => (
            on(branch, format!("the exponents must increase, but {entry} follows {previous}")),
            "give the multiplicity first, and then the characteristic exponents",
        ),
        DivisorStays { branch, entry, common } => (
            on(branch, format!("the gcd does not fall at {entry}: that of the entries before is {common}")),
            "on a plane branch, each characteristic exponent and each minimal generator lowers the gcd",
        ),
        CommonDivisor { branch, common } => (
            on(branch, format!("the entries have the gcd {common}, not 1")),
            "the characteristic exponents of a branch are coprime, and so are the generators of its semigroup",
        ),
        GeneratorTooSmall { branch, entry, times, previous } => (
            on(branch, format!("the generator {entry} must be larger than {times}·{previous}")),
            "on a plane branch, each generator exceeds the one before times the factor by which the gcd fell there",
        ),
        MatrixSize { branches } => (
            format!("the intersections must be a matrix of {branches} by {branches} entries"),
            "it has a row for each branch, with `inf` on the diagonal",
        ),
        NotSymmetric { first, second } => (
            format!("the two intersection multiplicities of {} differ", pair(first, second)),
            "the matrix of intersections is symmetric",
        ),
        MeetingTooSmall { first, second, least } => (
            format!("the intersection multiplicity of {} is at least {least}", pair(first, second)),
            "it is at least the product of their multiplicities",
        ),
        MeetingTooLarge { first, second, most } => (
            format!("the intersection multiplicity of {} is at most {most}", pair(first, second)),
            "two branches have parted by the first characteristic exponent that only one of them has",
        ),
        MeetingBetweenExponents { first, second, meeting } => (
            format!("{} cannot have the intersection multiplicity {meeting}", pair(first, second)),
            "their Puiseux series would have to part at an exponent where neither can have a term",
        ),
        NotUltrametric { branches: [a, b, c] } => (
            format!("the intersections of branches {}, {} and {} do not fit together", a + 1, b + 1, c + 1),
            "of the three intersection multiplicities, each divided by the multiplicities of its pair, the two least are equal",
        ),
        _ => ("no plane curve has these data".into(), ""),
    }
}

//! The conditions that the topological data of a plane curve must meet.

/// A condition that some data break. Branches count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstruction {
    /// A list is empty, or starts below 1.
    NotPositive { branch: usize },
    /// An exponent does not exceed the one before.
    NotRising { branch: usize, previous: i64, entry: i64 },
    /// An exponent or a minimal generator is a multiple of the gcd of those before.
    DivisorStays { branch: usize, entry: i64, common: i64 },
    /// All entries have a common divisor.
    CommonDivisor { branch: usize, common: i64 },
    /// A minimal generator does not exceed the one before, times the factor by which the gcd fell there.
    GeneratorTooSmall { branch: usize, entry: i64, times: i64, previous: i64 },
    /// The intersections are no square matrix with a row for each branch.
    MatrixSize { branches: usize },
    /// The two intersections of a pair differ.
    NotSymmetric { first: usize, second: usize },
    /// An intersection is less than the product of the multiplicities.
    MeetingTooSmall { first: usize, second: usize, least: i64 },
    /// An intersection needs the branches to agree past a characteristic exponent that only one has.
    MeetingTooLarge { first: usize, second: usize, most: i64 },
    /// An intersection needs the branches to part where neither can have a term.
    MeetingBetweenExponents { first: usize, second: usize, meeting: i64 },
    /// Of the contacts of three branches, the two least differ.
    NotUltrametric { branches: [usize; 3] },
}

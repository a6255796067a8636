//! Numbers as lengths and indices.
//!
//! Orders go up to 2⁴⁰, and in a browser a `usize` has 32 bits. There `as usize` would take t^(2³² + 3) for t³.

pub(crate) trait AsSize: Copy {
    /// A number that does not fit, or is negative, becomes a length that no memory holds and an index into nothing.
    fn as_size(self) -> usize;
}

impl AsSize for u64 {
    #[inline(always)]
    fn as_size(self) -> usize {
        // Half the range leaves room to add a little.
        if usize::BITS < u64::BITS { self.min(usize::MAX as u64 / 2) as usize } else { self as usize }
    }
}

impl AsSize for i64 {
    #[inline(always)]
    fn as_size(self) -> usize {
        self.cast_unsigned().as_size()
    }
}

impl AsSize for u32 {
    #[inline(always)]
    fn as_size(self) -> usize {
        self as usize
    }
}

impl AsSize for f64 {
    fn as_size(self) -> usize {
        (self as u64).as_size()
    }
}

//! The two busiest loops of [`super::SmallPrime`] in WebAssembly's vector instructions. The page is optimised for size,
//! and then the compiler does not vectorise. Each takes four entries at a time, and returns what is left of both rows.

use std::arch::wasm32::{
    i32x4_add, i32x4_mul, i32x4_shuffle, i32x4_sub, i64x2_add, u32x4_min, u32x4_splat, u64x2_extmul_high_u32x4,
    u64x2_extmul_low_u32x4, v128,
};
use std::mem::transmute;

fn vector(entries: [u32; 4]) -> v128 {
    // SAFETY: both types are any 128 bits. So it is in each case below.
    unsafe { transmute(entries) }
}

/// The products of the first two entries, and of the last two.
#[inline(always)]
fn widening_products(fixed: &v128, entries: v128) -> [v128; 2] {
    // Read anew each time. Otherwise the compiler widens it before the loop, and then multiplies 64 bits by 64, slowly.
    // SAFETY: it is a reference.
    let fixed = unsafe { std::ptr::read_volatile(fixed) };
    [u64x2_extmul_low_u32x4(fixed, entries), u64x2_extmul_high_u32x4(fixed, entries)]
}

pub(super) fn accumulate<'a, 'b>(sums: &'a mut [u64], factor: u32, source: &'b [u32]) -> (&'a mut [u64], &'b [u32]) {
    let (done, factor) = (sums.len().min(source.len()) / 4 * 4, u32x4_splat(factor));
    for (sums, &entries) in sums.as_chunks_mut::<4>().0.iter_mut().zip(source.as_chunks().0) {
        let [low, high] = unsafe { transmute::<[u64; 4], [v128; 2]>(*sums) };
        let products = widening_products(&factor, vector(entries));
        *sums =
            unsafe { transmute::<[v128; 2], [u64; 4]>([i64x2_add(low, products[0]), i64x2_add(high, products[1])]) };
    }
    (&mut sums[done..], &source[done..])
}

/// By Shoup's multiplication, as for single entries.
pub(super) fn add_multiple<'a, 'b>(
    target: &'a mut [u32],
    factor: u32,
    source: &'b [u32],
    p: u32,
) -> (&'a mut [u32], &'b [u32]) {
    let done = target.len().min(source.len()) / 4 * 4;
    let scaled = u32x4_splat(((u64::from(factor) << 32) / u64::from(p)) as u32);
    let (factor, p) = (u32x4_splat(factor), u32x4_splat(p));
    let reduce_once = |a| u32x4_min(a, i32x4_sub(a, p));
    for (entries, &others) in target.as_chunks_mut::<4>().0.iter_mut().zip(source.as_chunks().0) {
        let others = vector(others);
        let [low, high] = widening_products(&scaled, others);
        let quotients = i32x4_shuffle::<1, 3, 5, 7>(low, high);
        let products = reduce_once(i32x4_sub(i32x4_mul(factor, others), i32x4_mul(quotients, p)));
        *entries = unsafe { transmute::<v128, [u32; 4]>(reduce_once(i32x4_add(vector(*entries), products))) };
    }
    (&mut target[done..], &source[done..])
}

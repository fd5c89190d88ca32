//! Many samples at once, as a column of integers for each port.

use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

/// A signed integer that fills one vector lane. Its arithmetic wraps.
pub trait Lane:
    Copy
    + Default
    + Ord
    + Send
    + Sync
    + std::fmt::Debug
    + From<bool>
    + Into<i128>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
    + 'static
{
    /// Its number of bits.
    const BITS: u32;

    /// The low bits of a value.
    fn cut(value: i128) -> Self;

    /// The sum.
    fn plus(self, other: Self) -> Self;

    /// The difference.
    fn minus(self, other: Self) -> Self;

    /// Its value, which must be under 2^51 in size.
    fn float(self) -> f64;

    /// Its low `bits` bits, read as signed or unsigned.
    #[inline(always)]
    fn wrap(self, bits: u32, signed: bool) -> Self {
        let spare = Self::BITS - bits;
        let mask = if signed { !Self::default() } else { !((!Self::default() << (bits - 1)) << 1) };
        ((self << spare) >> spare) & mask
    }
}

/// AVX2 cannot convert 64-bit integers, but it can add one to the bits of a float whose LSB is 1.
#[inline(always)]
fn through_bits(value: i64) -> f64 {
    const BIAS: f64 = (3u64 << 51) as f64;
    f64::from_bits(BIAS.to_bits().wrapping_add(value as u64)) - BIAS
}

macro_rules! lane {
    ($($type:ty: $float:expr;)+) => {$(
        impl Lane for $type {
            const BITS: u32 = <$type>::BITS;

            #[inline(always)]
            fn cut(value: i128) -> $type {
                value as $type
            }

            #[inline(always)]
            fn plus(self, other: $type) -> $type {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn minus(self, other: $type) -> $type {
                self.wrapping_sub(other)
            }

            #[inline(always)]
            fn float(self) -> f64 {
                $float(self)
            }
        }
    )+};
}

lane! {
    i32: f64::from;
    i64: through_bits;
    i128: |value| through_bits(value as i64);
}

/// One sample of some columns.
pub fn row<L: Lane>(columns: &[Vec<L>], sample: usize) -> Vec<i128> {
    columns.iter().map(|column| column[sample].into()).collect()
}

/// The columns of one sample.
pub fn columns(row: &[i128]) -> Vec<Vec<i128>> {
    row.iter().map(|&value| vec![value]).collect()
}

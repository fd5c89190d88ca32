//! The integers that a tape computes in.

use cordic_hdl::netlist::Bits;
use ethnum::I256;
use std::ops::{BitAnd, BitOr, BitXor, Shl, Shr};

/// An unsigned integer at least as wide as every sum.
pub(crate) trait Word:
    Copy
    + Ord
    + From<bool>
    + Into<Bits>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const BITS: u32;
    fn cut(bits: Bits) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;

    /// Shifted right, with copies of its top bit.
    fn signed_right(self, by: u32) -> Self;

    #[inline(always)]
    fn at_most(self, limit: u32) -> u32 {
        self.min(Self::cut(limit.into())).into().as_u32()
    }
}

macro_rules! word {
    ($($word:ty: $cut:expr, $signed:expr, $unsigned:expr;)*) => {$(
        impl Word for $word {
            const BITS: u32 = <$word>::BITS;
            #[inline(always)]
            fn cut(bits: Bits) -> Self {
                $cut(bits)
            }
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
            #[inline(always)]
            fn times(self, other: Self) -> Self {
                self.wrapping_mul(other)
            }
            #[inline(always)]
            fn signed_right(self, by: u32) -> Self {
                $unsigned($signed(self).wrapping_shr(by))
            }
        }
    )*};
}

word! {
    u64: Bits::as_u64, u64::cast_signed, i64::cast_unsigned;
    u128: Bits::as_u128, u128::cast_signed, i128::cast_unsigned;
    Bits: std::convert::identity, Bits::as_i256, I256::as_u256;
}

use super::{Bound, Real, ceil_log2, pow2};
use crate::datapath::Int;
use proptest::prelude::*;

fn holds(bound: Bound, value: &Real) -> bool {
    Real::from(bound.low) <= *value && *value <= Real::from(bound.high)
}

#[test]
fn pi_has_its_known_digits() {
    assert_eq!((Real::tau() * 0.5).decimal(), "3.1415926535897932384626433832795028841972");
    assert_eq!(Real::tau().to_f64(), std::f64::consts::TAU);
}

#[test]
fn integers_survive_the_round_trip() {
    for value in [Int::ZERO, Int::new(-3), (Int::ONE << 200u32) + 1, -(Int::ONE << 130u32) - 5] {
        assert_eq!(Real::from(value).fixed(0), Some(value));
    }
    assert_eq!(Real::from(1.0).fixed(300), None);
}

#[test]
fn a_power_of_two_is_its_own_ceiling() {
    assert_eq!([0.25, 1.0, 1.5, 8.0, 8.001].map(ceil_log2), [-2, 0, 1, 3, 4]);
}

#[test]
fn a_power_of_two_needs_one_more_bit_at_any_size() {
    for n in [0, 10, 52, 53, 54, 200] {
        assert_eq!(Bound::from(pow2(n)).bits(), n + 1);
        assert!((Bound::from(pow2(n)) + 1.0).high > pow2(n));
    }
}

#[test]
fn exact_results_stay_exact() {
    assert_eq!(((Bound::from(3.0) * 12.0 + 13.0).sqrt() - 1.0) / 4.0, Bound::exactly(1.5));
}

#[test]
fn a_divisor_that_may_be_zero_leaves_nothing_known() {
    assert!(!(1.0 / Bound::from(-1.0).spanning(2.0)).is_finite());
    assert!(!(Bound::UNKNOWN - Bound::UNKNOWN).max(1.0).is_finite());
}

#[test]
fn a_product_spans_its_corners_whatever_their_signs() {
    let ends = [(-7.0, -2.0), (-5.0, 0.0), (-3.0, 4.0), (0.0, 6.0), (1.0, 9.0)];
    for ((a, b), (c, d)) in ends.into_iter().flat_map(|one| ends.map(|other| (one, other))) {
        let (found, mut corners) =
            (Bound::from(a).spanning(b) * Bound::from(c).spanning(d), [a * c, a * d, b * c, b * d]);
        corners.sort_by(f64::total_cmp);
        assert_eq!((found.low, found.high), (corners[0], corners[3]));
    }
}

proptest! {
    #[test]
    fn every_operation_holds_the_true_value(a: i128, b: i128, a_shift in 0..127_u32, b_shift in 0..127_u32) {
        let (a, b): (i128, i128) = (a >> a_shift, (b >> b_shift) | 1_i128);
        let (x, y, u, v) = (Bound::from(a), Bound::from(b), Real::from(a), Real::from(b));
        prop_assert!(holds(x, &u) && holds(x + y, &(&u + &v)) && holds(x - y, &(&u - &v)));
        prop_assert!(holds(x * y, &(&u * &v)) && holds(x / y, &(&u / &v)) && holds(x.abs().sqrt(), &u.abs().sqrt()));
        prop_assert!(holds((&u / &v).bound(), &(&u / &v)));
    }
}

//! A function of one variable as a formula, and its Taylor series in intervals.

use super::bound::Bound;
use super::real::Real;
use std::rc::Rc;

/// How many terms of a series are worked out.
pub(super) const TERMS: usize = 9;

/// The coefficients of t^0, t^1 and so on.
pub(super) type Series = [Bound; TERMS];

/// A formula in one variable.
#[derive(Clone, Debug)]
pub(crate) struct Curve(Rc<Formula>);

#[derive(Debug)]
enum Formula {
    Variable,
    Constant(Bound),
    Sum(Curve, Curve),
    Product(Curve, Curve),
    Quotient(Curve, Curve),
    Exp(Curve),
    Ln(Curve),
    Sqrt(Curve),
    Atan(Curve),
    Sin(Curve),
    Cos(Curve),
}

macro_rules! functions {
    ($($method:ident $formula:ident,)+) => {$(
        pub fn $method(&self) -> Curve {
            Curve(Formula::$formula(self.clone()).into())
        }
    )+};
}

impl Curve {
    pub fn variable() -> Curve {
        Curve(Formula::Variable.into())
    }

    functions! { exp Exp, ln Ln, sqrt Sqrt, atan Atan, sin Sin, cos Cos, }

    /// What holds its value at every point from `first` to `last`.
    pub fn over(&self, first: f64, last: f64) -> Bound {
        self.series(Bound::from(first).spanning(last), 0.0)[0]
    }

    /// The series in t at `centre` + `radius`·t. For an interval of centres, it holds the series at each.
    pub(super) fn series(&self, centre: Bound, radius: f64) -> Series {
        let of = |inner: &Curve| inner.series(centre, radius);
        match &*self.0 {
            Formula::Variable => build(|_, k| [centre, radius.into(), Bound::ZERO][k.min(2)]),
            Formula::Constant(value) => build(|_, k| if k == 0 { *value } else { Bound::ZERO }),
            Formula::Sum(a, b) => {
                let (a, b) = (of(a), of(b));
                build(|_, k| a[k] + b[k])
            }
            Formula::Product(a, b) => product(&of(a), &of(b)),
            Formula::Quotient(a, b) => quotient(&of(a), &of(b)),
            Formula::Exp(a) => {
                let a = of(a);
                build(|e, k| if k == 0 { a[0].exp() } else { chained(&a, e, k) })
            }
            Formula::Ln(a) => {
                let a = of(a);
                integral(a[0].ln(), &a, &a)
            }
            Formula::Sqrt(a) => {
                let a = of(a);
                let rest = |r: &Series, k: usize| (1..k).map(|j| r[j] * r[k - j]).sum::<Bound>();
                build(|r, k| if k == 0 { a[0].sqrt() } else { (a[k] - rest(r, k)) / (2.0 * r[0]) })
            }
            Formula::Atan(a) => {
                let a = of(a);
                let mut divisor = product(&a, &a);
                divisor[0] = 1.0 + a[0].powi(2);
                integral(a[0].atan(), &a, &divisor)
            }
            Formula::Sin(a) => sin_cos(&of(a))[0],
            Formula::Cos(a) => sin_cos(&of(a))[1],
        }
    }
}

/// A series whose each term follows from those before it.
fn build(term: impl Fn(&Series, usize) -> Bound) -> Series {
    let mut series = [Bound::ZERO; TERMS];
    (0..TERMS).for_each(|k| series[k] = term(&series, k));
    series
}

fn product(a: &Series, b: &Series) -> Series {
    build(|_, k| (0..=k).filter(|&j| a[j] != Bound::ZERO && b[k - j] != Bound::ZERO).map(|j| a[j] * b[k - j]).sum())
}

fn quotient(a: &Series, b: &Series) -> Series {
    build(|q, k| (a[k] - (1..=k).map(|j| b[j] * q[k - j]).sum::<Bound>()) / b[0])
}

/// Term k of the function whose derivative is `outer` times that of `inner`.
fn chained(inner: &Series, outer: &Series, k: usize) -> Bound {
    (1..=k).map(|j| inner[j] * outer[k - j] * j as f64).sum::<Bound>() / k as f64
}

/// The function that starts at `start`, and whose derivative is that of `inner` over `divisor`.
fn integral(start: Bound, inner: &Series, divisor: &Series) -> Series {
    let outer = quotient(&build(|_, k| if k == 0 { Bound::ONE } else { Bound::ZERO }), divisor);
    build(|_, k| if k == 0 { start } else { chained(inner, &outer, k) })
}

fn sin_cos(angle: &Series) -> [Series; 2] {
    let [mut sin, mut cos] = angle[0].sin_cos().map(|start| [start; TERMS]);
    for k in 1..TERMS {
        (sin[k], cos[k]) = (chained(angle, &cos, k), -chained(angle, &sin, k));
    }
    [sin, cos]
}

impl From<Bound> for Curve {
    fn from(value: Bound) -> Curve {
        Curve(Formula::Constant(value).into())
    }
}

impl From<f64> for Curve {
    fn from(value: f64) -> Curve {
        Bound::from(value).into()
    }
}

impl From<u128> for Curve {
    fn from(value: u128) -> Curve {
        Bound::from(value).into()
    }
}

impl From<Real> for Curve {
    fn from(value: Real) -> Curve {
        value.bound().into()
    }
}

impl From<&Curve> for Curve {
    fn from(curve: &Curve) -> Curve {
        curve.clone()
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident |$a:ident, $b:ident| $formula:expr,)+) => {$(
        impl<T: Into<Curve>> std::ops::$trait<T> for &Curve {
            type Output = Curve;
            #[allow(clippy::suspicious_arithmetic_impl)]
            fn $method(self, other: T) -> Curve {
                let ($a, $b): (Curve, Curve) = (self.clone(), other.into());
                Curve($formula.into())
            }
        }

        impl<T: Into<Curve>> std::ops::$trait<T> for Curve {
            type Output = Curve;
            fn $method(self, other: T) -> Curve {
                std::ops::$trait::$method(&self, other)
            }
        }

        impl std::ops::$trait<Curve> for f64 {
            type Output = Curve;
            fn $method(self, other: Curve) -> Curve {
                std::ops::$trait::$method(Curve::from(self), other)
            }
        }
    )+};
}

operators! {
    Add add |a, b| Formula::Sum(a, b),
    Sub sub |a, b| Formula::Sum(a, b * -1.0),
    Mul mul |a, b| Formula::Product(a, b),
    Div div |a, b| Formula::Quotient(a, b),
}

//! Brings values from the units of ports to those of an algorithm, and back.

use crate::Port;
use crate::builder::{Builder, Fix, Parameter, per_turn, scale};
use crate::intervals::{Real, ceil_log2, pow2};
use crate::operators::Value;
use cordic_ports::internal::PortInternals;
use std::f64::consts::TAU;

/// An angle in turns, modulo a turn, fine enough to steer a vector `radius` LSB long.
pub(crate) fn turns(d: &mut Builder, angle: Fix, port: &Port, radius: f64) -> Fix {
    convert(d, "count the angle in turns", angle, &(Real::from(1.0) / per_turn(port)), radius * TAU)
}

/// z times a constant, where an error of 1 in the product is worth `weight` LSB.
pub(crate) fn convert(d: &mut Builder, why: &str, z: Fix, by: &Real, weight: f64) -> Fix {
    let bits = ceil_log2(weight);
    let precision = |d: &Builder| {
        (pow2(-bits - d.parameters.get(Parameter::Conversion)), bits + d.parameters.get(Parameter::AngleGuard))
    };
    d.times(why, [("z", z)], by, precision)[0]
}

/// x and y counted in one unit, exactly, and the counts of that unit in 1.
pub(crate) fn common(d: &mut Builder, [x, y]: [Fix; 2], ports: &[Port]) -> ([Fix; 2], Real) {
    let (mut divisor, mut rest) = (ports[0].unity, ports[1].unity);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    let (for_x, for_y) = (ports[1].unity / divisor, ports[0].unity / divisor);
    let unity = Real::from(ports[0].unity) * for_x;
    d.worth = 1.0 / unity.to_f64();
    if for_x != for_y {
        d.note("count x and y in one unit");
    }
    let values = [("x_common", x, for_x), ("y_common", y, for_y)].map(|(name, value, by)| {
        let product = d.times_whole(name, value, by);
        d.resolve(name, product, 0)
    });
    (values, unity)
}

/// A value of which `unity` stands for 1, in the counts of a port.
pub(crate) fn for_port(d: &mut Builder, value: Fix, unity: &Real, port: &Port) -> Fix {
    d.worth = 1.0 / port.scale();
    rescale(d, "scale to the port", value, &(scale(port) / unity))
}

/// The same for x and y, side by side if their ports have one unit.
pub(crate) fn for_ports(d: &mut Builder, why: &str, [x, y]: [Fix; 2], unity: &Real, ports: &[Port]) -> [Fix; 2] {
    if ports[0].scale() != ports[1].scale() {
        return [for_port(d, x, unity, &ports[0]), for_port(d, y, unity, &ports[1])];
    }
    d.worth = 1.0 / ports[0].scale();
    d.times(why, [("x", x), ("y", y)], &(scale(&ports[0]) / unity), |d| {
        (d.parameters.tolerance(), d.parameters.guard())
    })
}

/// x and y for their ports, when their true values lie within ±`largest`.
pub(crate) fn within(d: &mut Builder, pair: &[Fix; 2], unity: &Real, ports: &[Port], largest: &Real) -> Vec<Value> {
    let scaled = for_ports(d, "scale to the port", *pair, unity, ports).into_iter().zip(ports);
    scaled.map(|(value, port)| Value::new(value, -largest * scale(port), largest * scale(port))).collect()
}

/// A value times the constant that makes it a count of LSB.
pub(crate) fn rescale(d: &mut Builder, why: &str, value: Fix, by: &Real) -> Fix {
    let name = d.words[value.word].name.clone();
    d.times(why, [(&name, value)], by, |d| (d.parameters.tolerance(), d.parameters.guard()))[0]
}

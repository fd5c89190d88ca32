//! Convex polygons in exact integers. Whatever must be rounded is rounded outward.

use num_bigint::BigInt;
use num_integer::Integer;

pub(super) type Point = [BigInt; 2];

/// The corners, counterclockwise. A segment has two, a point one, and the empty set none.
#[derive(Clone, Debug)]
pub(super) struct Polygon(Vec<Point>);

impl Polygon {
    /// The convex hull, by the monotone chain.
    pub fn round(mut points: Vec<Point>) -> Polygon {
        points.sort_unstable();
        points.dedup();
        let half = |points: &mut dyn Iterator<Item = &Point>| {
            let mut chain: Vec<Point> = vec![];
            for point @ [x, y] in points {
                while let [.., [ax, ay], [bx, by]] = &chain[..]
                    && (bx - ax) * (y - ay) <= (by - ay) * (x - ax)
                {
                    chain.pop();
                }
                chain.push(point.clone());
            }
            chain.pop();
            chain
        };
        Polygon(if points.len() < 2 {
            points
        } else {
            [half(&mut points.iter()), half(&mut points.iter().rev())].concat()
        })
    }

    pub fn corners(&self) -> &[Point] {
        &self.0
    }

    /// The part in which one coordinate lies in a span.
    pub fn between(&self, axis: usize, [low, high]: &[BigInt; 2]) -> Polygon {
        self.clipped(|point| low - &point[axis]).clipped(|point| &point[axis] - high)
    }

    /// The part in which a linear function is 0 or less.
    fn clipped(&self, excess: impl Fn(&Point) -> BigInt) -> Polygon {
        let excess: Vec<BigInt> = self.0.iter().map(excess).collect();
        if excess.iter().all(|excess| *excess <= BigInt::ZERO) {
            return self.clone();
        }
        let mut points = vec![];
        for (at, (from, before)) in self.0.iter().zip(&excess).enumerate() {
            let (to, after) = (&self.0[(at + 1) % excess.len()], &excess[(at + 1) % excess.len()]);
            points.extend((*before <= BigInt::ZERO).then(|| from.clone()));
            if (*before <= BigInt::ZERO) != (*after <= BigInt::ZERO) {
                points.extend(cell([0, 1].map(|axis| &to[axis] * before - &from[axis] * after), &(before - after)));
            }
        }
        Polygon::round(points)
    }

    /// One that holds it, with no more than about so many sides. Any directions would do for those; these suit an ellipse.
    pub fn simplified(self, sides: usize) -> Polygon {
        if self.0.len() <= 3 * sides {
            return self;
        }
        let [width, height] = [0, 1].map(|axis| {
            let values = self.0.iter().map(|point| &point[axis]);
            values.clone().max().zip(values.min()).map_or(BigInt::ZERO, |(high, low)| high - low)
        });
        let normal = |side: usize| {
            let (sin, cos) = (std::f64::consts::TAU * side as f64 / sides as f64).sin_cos();
            [&height * (cos * 1e9) as i64, &width * (sin * 1e9) as i64]
        };
        // As the normal turns, the corner that reaches furthest moves the same way round.
        let (count, mut at) = (self.0.len(), (0..self.0.len()).max_by_key(|&at| &self.0[at]).unwrap_or(0));
        let tangent = |normal: Point| {
            while dot(&normal, &self.0[(at + 1) % count]) > dot(&normal, &self.0[at]) {
                at = (at + 1) % count;
            }
            (dot(&normal, &self.0[at]), normal)
        };
        let tangents: Vec<(BigInt, Point)> = (0..sides).map(normal).map(tangent).collect();
        let meeting = |side: usize| {
            let ((a, [ax, ay]), (b, [bx, by])) = (&tangents[side], &tangents[(side + 1) % sides]);
            cell([a * by - b * ay, b * ax - a * bx], &(ax * by - ay * bx))
        };
        Polygon::round((0..sides).flat_map(meeting).collect())
    }
}

/// The corners of the cell of the grid in which a quotient lies.
fn cell(point: Point, divisor: &BigInt) -> Vec<Point> {
    rectangle(&point.map(|value| [value.div_floor(divisor), value.div_ceil(divisor)]))
}

fn dot(a: &Point, b: &Point) -> BigInt {
    &a[0] * &b[0] + &a[1] * &b[1]
}

/// The four corners of two spans.
pub(super) fn rectangle([across, up]: &[[BigInt; 2]; 2]) -> Vec<Point> {
    across.iter().flat_map(|x| up.iter().map(|y| [x.clone(), y.clone()])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(polygon: &Polygon, point: &Point) -> bool {
        Polygon::round([polygon.corners(), std::slice::from_ref(point)].concat()).0 == polygon.0
    }

    #[test]
    fn cutting_and_simplifying_lose_no_point_and_add_little() {
        let on_ellipse = |at: i32| {
            let (sin, cos) = (f64::from(at) * 0.01).sin_cos();
            [(9e6 * cos + 4e5 * sin) as i64, (7e4 * sin) as i64].map(BigInt::from)
        };
        let (points, span) = (Vec::from_iter((0..629).map(on_ellipse)), [-1234, 777_777].map(BigInt::from));
        let whole = Polygon::round(points.clone());
        let (few, cut) = (whole.clone().simplified(32), whole.between(0, &span));
        assert!(few.0.len() < whole.0.len() / 4 && !holds(&few, &[9_100_000.into(), 0.into()]));
        for point in &points {
            assert!(holds(&few, point));
            assert_eq!(holds(&cut, point), span[0] <= point[0] && point[0] <= span[1]);
        }
    }
}

//! Places for the labels of points in a picture, such that no label covers another, or any point.

/// x and y, in pixels.
pub(super) type Pixel = (i32, i32);

/// The room that one digit takes, and a point.
const DIGIT: Pixel = (8, 14);
const POINT: i32 = 12;

/// Its top left corner and its size.
type Patch = (Pixel, Pixel);

fn overlap((a, a_size): Patch, (b, b_size): Patch) -> bool {
    a.0 < b.0 + b_size.0 && b.0 < a.0 + a_size.0 && a.1 < b.1 + b_size.1 && b.1 < a.1 + a_size.1
}

/// The top left corner of each label, which has so many digits: the nearest to its point that is free and on the canvas.
pub(super) fn place(points: &[(Pixel, usize)], canvas: Pixel) -> Vec<Pixel> {
    let mut taken: Vec<Patch> =
        points.iter().map(|&((x, y), _)| ((x - POINT / 2, y - POINT / 2), (POINT, POINT))).collect();
    let mut offsets: Vec<Pixel> = (-60..=60).flat_map(|x| (-60..=60).map(move |y| (2 * x, 2 * y))).collect();
    offsets.sort_by_key(|&(x, y)| (x * x + y * y, -x, y));
    let label = |&((x, y), digits): &(Pixel, usize)| {
        let size = (DIGIT.0 * digits as i32 + 2, DIGIT.1);
        let patches = offsets.iter().map(|by| ((x + by.0 - size.0 / 2, y + by.1 - size.1 / 2), size));
        let mut shown =
            patches.filter(|&((x, y), _)| x >= 0 && y >= 0 && x + size.0 <= canvas.0 && y + size.1 <= canvas.1);
        let free = shown.find(|&patch| taken.iter().all(|&other| !overlap(patch, other))).unwrap_or(((x, y), size));
        taken.push(free);
        free.0
    };
    points.iter().map(label).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forty_labels_of_one_point_in_a_corner_stay_apart() {
        let corners = place(&[((20, 20), 2); 40], (900, 520));
        for (at, a) in corners.iter().enumerate() {
            assert!(a.0 >= 0 && a.1 >= 0);
            assert!(corners[..at].iter().all(|b| (a.0 - b.0).abs() >= 16 || (a.1 - b.1).abs() >= 13), "{corners:?}");
        }
    }
}

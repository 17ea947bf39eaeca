//! How alike two pictures of one size are.

use image::RgbImage;

/// The peak signal-to-noise ratio in decibels. It is infinite if they are the same.
pub fn psnr(a: &RgbImage, b: &RgbImage) -> f64 {
    let squares: u64 = a.iter().zip(b.iter()).map(|(a, b)| u64::from(a.abs_diff(*b)).pow(2)).sum();
    10.0 * (255.0f64.powi(2) * a.len() as f64 / squares as f64).log10()
}

/// The structural similarity (Wang et al. 2004), as scikit-image takes it by default: the mean over the channels, and
/// over all windows of 7×7 pixels that lie inside the picture. A smaller picture has smaller windows.
pub fn ssim(a: &RgbImage, b: &RgbImage) -> f64 {
    let (width, height) = a.dimensions();
    let side = width.min(height).min(7) as usize;
    let row_length = 3 * width as usize;
    let terms = |index: usize| {
        let [a, b] = [a, b].map(|picture| i32::from(picture.as_raw()[index]));
        [a, b, a * a + b * b, a * b]
    };
    let add =
        |sums: &mut [i32; 4], terms: [i32; 4], sign: i32| (0..4).for_each(|term| sums[term] += sign * terms[term]);
    // For each value of a row, the sums over the window's height.
    let (mut columns, mut total) = (vec![[0; 4]; row_length], 0.0);
    for y in 0..height as usize {
        for (x, sums) in columns.iter_mut().enumerate() {
            add(sums, terms(y * row_length + x), 1);
            if y >= side {
                add(sums, terms((y - side) * row_length + x), -1);
            }
        }
        let mut windows = [[0; 4]; 3];
        for (x, column) in columns.iter().enumerate().filter(|_| y + 1 >= side) {
            add(&mut windows[x % 3], *column, 1);
            if x >= 3 * side {
                add(&mut windows[x % 3], columns[x - 3 * side], -1);
            }
            if x / 3 + 1 >= side {
                total += of_window(windows[x % 3], (side * side) as f64);
            }
        }
    }
    total / (3 * (width as usize + 1 - side) * (height as usize + 1 - side)) as f64
}

fn of_window(sums: [i32; 4], count: f64) -> f64 {
    // They keep the ratios steady where both pictures are black, or flat.
    const MEAN_FLOOR: f64 = (0.01 * 255.0) * (0.01 * 255.0);
    const VARIANCE_FLOOR: f64 = (0.03 * 255.0) * (0.03 * 255.0);
    let [a, b, squares, products] = sums.map(|sum| f64::from(sum) / count);
    let unbiased = count / (count - 1.0).max(1.0);
    let (variances, covariance) = (unbiased * (squares - a * a - b * b), unbiased * (products - a * b));
    (2.0 * a * b + MEAN_FLOOR) * (2.0 * covariance + VARIANCE_FLOOR)
        / ((a * a + b * b + MEAN_FLOOR) * (variances + VARIANCE_FLOOR))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The figures are those of scikit-image's `structural_similarity` with `channel_axis=2`, and of its PSNR.
    #[test]
    fn both_agree_with_scikit_image() {
        let picture = |step: u32| {
            RgbImage::from_fn(40, 30, |x, y| {
                [5 * x + y, x * y % (60 + step), 8 * y + x % step].map(|value| value as u8).into()
            })
        };
        let (a, b) = (picture(3), picture(11));
        assert!((ssim(&a, &b) - 0.6812956).abs() < 1e-6 && (psnr(&a, &b) - 24.44351).abs() < 1e-4);
        assert_eq!((ssim(&a, &a), psnr(&a, &a)), (1.0, f64::INFINITY));
    }
}

//! Round numbers for scales, and how they are written.

/// The step of 1, 2 or 5 times a power of ten that cuts `range` into at most `count` parts.
pub fn round_step(range: f64, count: f64) -> f64 {
    let least = range / count;
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|&step| step >= least * 0.999).unwrap_or(10.0 * power)
}

/// The multiples of `step` from `low` to `high`.
pub fn multiples(low: f64, high: f64, step: f64) -> Vec<f64> {
    let (first, last) = ((low / step - 1e-6).ceil() as i64, (high / step + 1e-6).floor() as i64);
    (first..=last).map(|rank| rank as f64 * step).collect()
}

/// Labels for rising values with as few digits as tell them apart, and the power of ten that they leave out.
pub fn labels(values: &[f64]) -> (Vec<String>, Option<String>) {
    let largest = values.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
    let is_plain = largest == 0.0 || (0.01..1e5).contains(&largest);
    let exponent = if is_plain { 0 } else { 3 * (largest.log10() / 3.0 + 1e-9).floor() as i32 };
    let unit = 10f64.powi(exponent);
    let gap = values.windows(2).map(|pair| pair[1] - pair[0]).fold(largest, f64::min);
    let rounded = |value: f64, decimals: i32| (value / unit * 10f64.powi(decimals)).round() / 10f64.powi(decimals);
    let suffices = |&decimals: &i32| values.iter().all(|&x| (rounded(x, decimals) * unit - x).abs() <= 0.005 * gap);
    let decimals = (0..12).find(suffices).unwrap_or(12);
    let label = |&value: &f64| format!("{:.*}", decimals as usize, rounded(value, decimals) + 0.0).replace('-', "−");
    (values.iter().map(label).collect(), (!is_plain).then(|| format!("×{}", power_of_ten(exponent))))
}

pub fn power_of_ten(exponent: i32) -> String {
    format!("10^{{{exponent}}}").replace('-', "−")
}

/// A number on four significant digits.
pub fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.3e}").parse().unwrap_or(value);
    let is_plain = rounded == 0.0 || (1e-3..1e5).contains(&rounded.abs());
    let text = if is_plain { format!("{}", rounded + 0.0) } else { format!("{rounded:e}") };
    text.replacen('-', "−", 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scales_are_round_and_short() {
        assert_eq!(labels(&multiples(-0.25, 0.5, round_step(0.75, 5.0))).0, ["−0.2", "0.0", "0.2", "0.4"]);
        assert_eq!(labels(&[1e8, 1.5e8]), (vec!["100".into(), "150".into()], Some("×10^{6}".into())));
        assert_eq!([1234.56, -2.5e-7, 0.0].map(short), ["1235", "−2.5e−7", "0"]);
    }
}

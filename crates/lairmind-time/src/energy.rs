//! The energy table: speed offsets bring less and less at both ends.

/// Above +26, the offsets at which the gain rises by one from 36.
const FAST_STEPS: [i32; 13] = [28, 30, 32, 34, 37, 40, 43, 46, 50, 55, 60, 65, 70];
/// Below 0, the offsets at which the gain rises by one from 1.
const SLOW_STEPS: [i32; 8] = [-40, -23, -15, -10, -6, -4, -2, -1];

/// The energy gained in a tenth of a turn at an offset from normal speed. An action costs 100.
pub(crate) fn gain(offset: i32) -> u32 {
    let reached = |steps: &[i32]| steps.iter().filter(|&&step| offset >= step).count() as u32;
    match offset {
        ..0 => 1 + reached(&SLOW_STEPS),
        0..=26 => 10 + offset as u32,
        _ => 36 + reached(&FAST_STEPS),
    }
}

/// The offset that comes nearest to a percentage of normal speed. Half speed is -10, so that haste undoes it.
pub(crate) fn offset_for(percent: u32) -> i32 {
    (-41..=70).min_by_key(|&offset| (gain(offset) * 10).abs_diff(percent)).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a02_the_energy_table() {
        let offsets =
            [-99, -41, -40, -24, -23, -16, -11, -10, -7, -5, -3, -2, -1, 0, 10, 26, 27, 29, 36, 49, 69, 99];
        let gains = [1, 1, 2, 2, 3, 3, 4, 5, 5, 6, 7, 8, 9, 10, 20, 36, 36, 37, 40, 44, 48, 49];
        assert_eq!(offsets.map(gain), gains);
        assert_eq!([50, 100, 150, 200].map(offset_for), [-10, 0, 5, 10]);
    }
}

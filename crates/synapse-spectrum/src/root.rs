//! Finds a root to full relative precision, however close it lies to 0.

/// Newton's method gets this many steps before bisection takes every second one.
const FREE_STEPS: u32 = 8;
/// Bisection goes down by no more than this factor, so that it does not leap to where the function underflows.
const DESCENT: f64 = 1e-5;
/// Descending to the smallest float and then bisecting its bits ends within this many steps.
const ALL_STEPS: u32 = FREE_STEPS + 2 * (128 + 64);

/// The one place in (0, `end`) where `function`, which gives a value and a slope, turns from negative to
/// positive. The ends are never evaluated, so a pole or a false zero there does no harm.
pub(crate) fn crossing(end: f64, guess: f64, function: impl Fn(f64) -> (f64, f64)) -> f64 {
    let (mut low, mut high) = (0.0_f64, end);
    let mut place = if guess > 0.0 && guess < end { guess } else { end / 2.0 };
    for step in 0..ALL_STEPS {
        let (value, slope) = function(place);
        *(if value < 0.0 { &mut low } else { &mut high }) = place;
        let next = place - value / slope;
        // The error after a step is the square of the step.
        if slope > 0.0 && (next - place).abs() <= 2e-9 * place {
            return next.max(low).min(high);
        }
        let middle = f64::from_bits(low.to_bits().midpoint(high.to_bits())).max(DESCENT * high);
        if middle == low {
            break;
        }
        let trusted = next > low && next < high && (step < FREE_STEPS || step % 2 == 1);
        place = if trusted { next } else { middle };
    }
    high
}

//! The warnings that scenarios and recordings share: where a definition gives a number that misleads.

use super::outcome::PulseMeasures;
use super::words::of_some_pulses;

pub(super) const PLATEAU: &str = "has a plateau, on which its peak could lie anywhere, so its peak time and decay time \
    mean little; use the half-width, or a briefer stimulus";
pub(super) const SECOND_PHASE: &str = "is followed by a phase of the other sign, which its integral leaves out; for the \
    net charge, measure each current by itself or add up the rows of the time course";

/// Names the pulses that start higher on the earlier responses than they rise themselves.
pub(super) fn of_summation(pulses: &[PulseMeasures], noise: f64) -> Option<String> {
    let first = pulses[0].amplitude.filter(|_| pulses[0].ratio.is_some())?;
    // On a tail this low, it is the response that has failed.
    let least = (0.1 * first.abs()).max(3.0 * noise);
    let summates = |pulse: &PulseMeasures| {
        let tail = first.signum() * (pulse.baseline - pulses[0].baseline);
        pulse.amplitude.is_some_and(|amplitude| tail > amplitude.abs().max(least))
    };
    of_some_pulses(
        (0..pulses.len()).filter(|index| summates(&pulses[*index])),
        "adds less than the earlier responses have left, and counts from there, so it may seem far smaller and briefer \
         than it is; summation_ratio counts from the first baseline",
    )
}

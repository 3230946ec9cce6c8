//! When the response to one symbol comes, and how long it lasts.

use crate::shape::Shape;
use crate::transient::Transient;
use synapse_model::{Error, Monitor, Release, Result, Scenario, columns};

#[derive(Clone, Copy)]
pub(super) struct Timing {
    /// From the start of a symbol to its release.
    pub delay: f64,
    /// From the start of a symbol to the peak of its own response.
    peak_time: Option<f64>,
    /// Where neighbours send too: the shortest time after the release at which anything can be bound.
    head_start: Option<f64>,
    /// The longest time scale of the channel.
    pub slowest: f64,
    /// How long the channel remembers a symbol in which every sender released.
    pub memory: f64,
}

impl Timing {
    pub fn new(scenario: &Scenario, monitor: Monitor<'_>) -> Result<Self> {
        // A release in full, which the mean field can follow too.
        let mut full = scenario.clone();
        let release = &mut full.release;
        (release.probability, release.variation, release.zone) = (1.0, 0.0, 0.0);
        (release.plasticity, release.store) = (None, None);
        let follow = |scenario: &Scenario| Transient::new(scenario, &[columns::BOUND], None, monitor);
        let all = follow(&full)?;
        let Some(memory) = all.clearance_time else {
            let remedy = "allow unbinding, and uptake, degradation or an open edge";
            return Err(Error::invalid("the cleft", "never clears, so the interference grows without end", remedy));
        };
        // The last molecule leaves its vesicle so much later than the first.
        let ([first, last], profile) = (full.release.delays_of_places(), full.release.profile.last());
        let drawn_out = last - first + profile.map_or(0.0, |(time, _)| *time);
        let (slowest, memory) = (all.scales.slowest.max(drawn_out), memory + drawn_out);
        let head_start = (!full.neighbours.is_empty()).then_some(0.1 * all.scales.fastest);
        let own = if std::mem::take(&mut full.neighbours).is_empty() { all } else { follow(&full)? };
        let peak_time = own.curve(columns::BOUND).map_or(Ok(None), Shape::of)?.and_then(|shape| shape.peak_time);
        Ok(Self { delay: first_release(&scenario.release), peak_time, head_start, slowest, memory })
    }

    /// The symbols after which the channel has forgotten that it started empty.
    pub fn warm_up(&self, release: &Release, period: f64) -> f64 {
        let plasticity = release.plasticity.map_or(0.0, |plasticity| plasticity.recovery.max(plasticity.facilitation));
        let refill = release.store.and_then(|store| store.refill).unwrap_or(0.0);
        (self.memory.max(5.0 * plasticity.max(refill)) / period).ceil()
    }

    /// The `stated` instant, or else so many from well before the peak to the end of the symbol, in even ratios.
    /// With neighbours earlier ones come on top, since the best may be before their molecules arrive.
    pub fn instants(&self, period: f64, stated: Option<f64>, count: usize) -> Vec<f64> {
        let span = period - self.delay;
        let earliest = self.peak_time.map_or(span, |time| time - self.delay).min(span) / 4.0;
        let instant = |index| self.delay + span * libm::pow(earliest / span, 1.0 - index as f64 / count as f64);
        let lags = (0..).map(|index| earliest * libm::exp10(-3.0 * f64::from(index) / count as f64));
        let early: Vec<_> = lags.take_while(|lag| self.head_start.is_some_and(|least| *lag > least)).collect();
        let all =
            early.iter().rev().map(|lag| self.delay + lag).chain((1..=count).map(|index| instant(index).min(period)));
        stated.map_or_else(|| all.collect(), |instant| vec![instant])
    }
}

/// From the start of a symbol to the first molecule that it releases.
pub(super) fn first_release(release: &Release) -> f64 {
    release.delay + release.delays_of_places()[0] + release.dead_time()
}

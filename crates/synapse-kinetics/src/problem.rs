//! A scenario as the mean field reads it.

use synapse_model::units::MILLIMOLAR;
use synapse_model::{Action, Error, Number, Pulse, Result, Scenario, Scheme, State, Transition};

/// The cleft along one axis.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub length: f64,
    /// The uptake coefficient at either end. That of the postsynapse is 0, since receptors are a flux of their own.
    pub uptake: [f64; 2],
    /// The interval that a release fills.
    pub release: [f64; 2],
    pub probe: Option<f64>,
}

impl Span {
    /// The distance of the release from either end.
    pub fn clearance(&self) -> [f64; 2] {
        [self.release[0], self.length - self.release[1]]
    }

    /// The low half, if the high half is its mirror image.
    pub fn half(&self) -> Option<Self> {
        let ([low, high], length) = (self.clearance(), self.length / 2.0);
        let mirrored = self.uptake[0] == self.uptake[1] && (low - high).abs() <= 2.0 * f64::EPSILON * self.length;
        mirrored.then(|| Self {
            length,
            uptake: [self.uptake[0], 0.0],
            release: [if self.release[0] == self.release[1] { length } else { low.min(length) }, length],
            probe: self.probe.map(|place| place.min(self.length - place)),
        })
    }

    /// Roughly the rate at which the two ends empty the cleft: diffusion to a wall and uptake there, in series.
    fn loss_rate(&self, diffusion: f64) -> f64 {
        let through = |uptake: f64| 1.0 / (self.length / uptake + self.length.powi(2) / (3.0 * diffusion));
        through(self.uptake[0]) + through(self.uptake[1])
    }

    /// Whether nothing varies along this axis.
    pub fn is_uniform(&self) -> bool {
        self.uptake == [0.0; 2] && self.clearance().iter().all(|&gap| gap <= 2.0 * f64::EPSILON * self.length)
    }

    /// The density at the probe of one molecule that has just been released. It is infinite on a point.
    fn density_at_release(&self) -> f64 {
        let [low, high] = self.release;
        let Some(place) = self.probe.filter(|place| (low..=high).contains(place)) else { return 0.0 };
        match [0.0, self.length].iter().position(|&end| end == place) {
            Some(end) if self.uptake[end].is_infinite() => 0.0,
            None if place == low || place == high => 0.5 / (high - low),
            _ => 1.0 / (high - low),
        }
    }
}

pub(crate) struct Problem {
    /// The error allowed, as a share of each column.
    pub tolerance: f64,
    pub diffusion: f64,
    pub degradation: f64,
    pub spans: [Span; 3],
    pub states: Vec<State>,
    pub transitions: Vec<Transition>,
    /// R, the number of receptors.
    pub receptors: f64,
    /// The output times, ascending.
    pub times: Vec<f64>,
    /// The releases up to the last output time, with those at one instant joined.
    pub pulses: Vec<Pulse>,
    /// The least and the greatest time above 0 from the latest release to an output.
    pub delays: [f64; 2],
}

impl Problem {
    pub fn new(scenario: &Scenario, tolerance: f64) -> Result<Self> {
        let postsynapse = &scenario.postsynapse;
        let Some(discs) = scenario.discs().filter(|_| postsynapse.is_saturable()) else {
            return Err(Error::invalid(
                "postsynapse.receptors.saturable",
                "is not set, and the mean field is for receptors that fill up",
                "set it or give a scheme, or use the series, which is exact for this synapse",
            ));
        };
        let receptors = discs.count as f64;
        let (scheme, transitions) = match postsynapse.scheme() {
            Some(scheme) => (scheme.clone(), scheme.transitions()?),
            None => {
                // κa becomes the rate of one receptor afterwards, when it may lie outside what a user can write.
                let scheme = Scheme::two_state(postsynapse.binding(), postsynapse.unbinding());
                let mut transitions = scheme.transitions()?;
                for binding in transitions.iter_mut().filter(|way| way.action == Action::Bind) {
                    binding.rate *= scenario.cleft.membrane_area() / receptors;
                }
                (scheme, transitions)
            }
        };
        let times = scenario.times.values()?;
        let mut pulses = scenario.release.pulses()?;
        pulses.retain(|pulse| pulse.time <= times[times.len() - 1]);
        pulses.dedup_by(|later, earlier| {
            let coincide = later.time == earlier.time;
            earlier.molecules += if coincide { later.molecules } else { 0.0 };
            coincide
        });
        let [y_low, y_high, z_low, z_high] = scenario.walls.all().map(|wall| wall.coefficient());
        let uptake = [[scenario.presynapse.uptake, 0.0], [y_low, y_high], [z_low, z_high]];
        let spans = std::array::from_fn(|axis| Span {
            length: scenario.cleft.lengths()[axis],
            uptake: uptake[axis],
            release: scenario.release_box()[axis],
            probe: scenario.probe.map(|probe| probe[axis]),
        });
        let problem = Self {
            tolerance,
            diffusion: scenario.diffusion,
            degradation: scenario.degradation,
            spans,
            transitions,
            states: scheme.states,
            receptors,
            delays: delays(&times, &pulses),
            times,
            pulses,
        };
        problem.check_probe()?;
        Ok(problem)
    }

    fn check_probe(&self) -> Result<()> {
        let is_output = |pulse: &&Pulse| self.times.binary_search_by(|time| time.total_cmp(&pulse.time)).is_ok();
        match self.pulses.iter().find(is_output) {
            Some(pulse) if self.concentration_at_release().is_infinite() => Err(Error::invalid(
                "probe",
                format!("lies on the release, where the concentration at {} µs is infinite", Number(pulse.time)),
                "leave that time out of `times`, move the probe, or give the release an extent",
            )),
            _ => Ok(()),
        }
    }

    /// The concentration at the probe, in mM, from one molecule that has just been released.
    pub fn concentration_at_release(&self) -> f64 {
        let densities = self.spans.map(|span| span.density_at_release());
        if densities.contains(&0.0) { 0.0 } else { densities.iter().product::<f64>() / MILLIMOLAR }
    }

    /// Whether the release lies wholly on each wall, and that wall absorbs.
    pub fn absorbed_at_release(&self) -> [bool; 4] {
        std::array::from_fn(|wall| {
            let (span, end) = (self.spans[1 + wall / 2], wall % 2);
            span.uptake[end].is_infinite() && span.release == [[0.0, span.length][end]; 2]
        })
    }

    /// Receptors per µm² of the membrane.
    pub fn density(&self) -> f64 {
        self.receptors / (self.spans[1].length * self.spans[2].length)
    }

    /// The coefficient κ of a membrane whose receptors all bind at the scheme's highest rate.
    pub fn greatest_binding(&self) -> f64 {
        let rates = self.transitions.iter().filter(|way| way.action == Action::Bind).map(|way| way.rate);
        self.density() * rates.fold(0.0, f64::max)
    }

    /// √(D t), the distance that molecules cover in a time.
    pub fn reach(&self, time: f64) -> f64 {
        (self.diffusion * time).sqrt()
    }

    /// The distance along an axis over which the concentration far from the release falls by a factor of e or more.
    ///
    /// Molecules spread until the last output, or until they are degraded or lost across the other two axes.
    pub fn tail_length(&self, axis: usize) -> f64 {
        let duration = self.pulses.first().map_or(0.0, |first| self.times[self.times.len() - 1] - first.time);
        let others = (0..3).filter(|&other| other != axis).map(|other| self.spans[other].loss_rate(self.diffusion));
        self.reach(1.0 / (duration.max(self.delays[1]).recip() + self.degradation + others.sum::<f64>()))
    }

    /// The volume over which a release has spread by the output that follows it latest.
    pub fn volume_reached(&self) -> f64 {
        let spread = 4.0 * self.reach(self.delays[1]);
        self.spans.iter().map(|span| span.length.min(span.release[1] - span.release[0] + spread)).product()
    }
}

fn delays(times: &[f64], pulses: &[Pulse]) -> [f64; 2] {
    let delay = |&time: &f64| Some(time - pulses[..pulses.partition_point(|pulse| pulse.time < time)].last()?.time);
    let range = times.iter().filter_map(delay).map(|delay| [delay; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
    // With no output after a release, nothing needs resolving.
    range.unwrap_or([f64::INFINITY; 2])
}

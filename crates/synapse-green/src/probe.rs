//! The concentration at a point.

use crate::accuracy::{Accuracy, ROUNDING};
use crate::cascade::{Piece, cascade};
use crate::exponentials::{Exponentials, Term};
use crate::geometry::{Line, TOUCHING, absorbed_at_once};
use crate::summation::{Slabs, Summation};
use crate::train::{Expansion, shortest_lag};
use crate::{Options, Truncation};
use synapse_model::units::MILLIMOLAR;
use synapse_model::{Error, Number, Pulse, Result};
use synapse_spectrum::{Slab, SlabMode, Span};

/// The error of interpolating a term outlasts the term itself by up to this factor.
const LINGERING: f64 = 30.0;

/// A probe in a scenario.
pub(crate) struct Probe<'a> {
    summation: &'a Summation<'a>,
    place: [f64; 3],
    /// From the nearest part of the release.
    distance: f64,
    /// The shortest way across x from the release by the postsynapse, if molecules can wait there.
    detour: Option<f64>,
    /// The concentration that one molecule gives at the instant of release, in mM.
    at_release: f64,
}

/// The density of the release along one axis at `place`, just after it.
fn initial_density(line: &Line, place: f64) -> f64 {
    let ([from, to], length) = (line.release, line.axis.length);
    if from == to {
        return if (place - from).abs() < TOUCHING { f64::INFINITY } else { 0.0 };
    }
    // The edges of a box are computed, so they miss a wall or a probe by a rounding error.
    let is_at = |edge: f64| (place - edge).abs() <= 4.0 * f64::EPSILON * to;
    let wall = [0.0, length].iter().position(|&wall| wall == place).map(|end| line.axis.uptake[end]);
    let share = match (is_at(from) || is_at(to), wall) {
        (false, _) => f64::from(from < place && place < to),
        (true, None) => 0.5,
        (true, Some(uptake)) => f64::from(uptake.is_finite()),
    };
    share / (to - from)
}

impl<'a> Probe<'a> {
    /// # Errors
    /// The concentration at `place` is infinite at one of the `times`.
    pub fn new(summation: &'a Summation<'a>, place: [f64; 3], pulses: &[Pulse], times: &[f64]) -> Result<Self> {
        let (lines, postsynapse) = (&summation.lines, &summation.scenario.postsynapse);
        let distance = (0..3).map(|axis| lines[axis].distance(place[axis]).powi(2)).sum::<f64>().sqrt();
        let detour = (postsynapse.binding() > 0.0 && postsynapse.unbinding() > 0.0)
            .then(|| lines[0].span().above + (lines[0].axis.length - place[0]));
        let densities = [0, 1, 2].map(|axis| initial_density(&lines[axis], place[axis]));
        let at_release = if densities.contains(&0.0) { 0.0 } else { densities.iter().product::<f64>() / MILLIMOLAR };

        if detour == Some(0.0) && densities == [f64::INFINITY; 3] {
            return Err(Error::invalid(
                "probe",
                "lies on a point release on the postsynapse, where unbinding keeps the concentration infinite",
                "move the probe, or give the release an extent",
            ));
        }
        if at_release.is_finite() {
            return Ok(Self { summation, place, distance, detour, at_release });
        }
        match pulses.iter().find(|pulse| times.binary_search_by(|time| time.total_cmp(&pulse.time)).is_ok()) {
            Some(pulse) => Err(Error::invalid(
                "probe",
                format!("lies on the release, where the concentration is infinite at {} µs", Number(pulse.time)),
                "leave that instant out of times, move the probe, or give the release an extent along every axis",
            )),
            None => Ok(Self { summation, place, distance, detour, at_release: 0.0 }),
        }
    }

    /// The concentration in mM, and its estimated error in the terms of the tolerance.
    pub fn measure(&self, options: &Options, pulses: &[Pulse], times: &[f64]) -> Result<(Vec<f64>, Option<f64>)> {
        let evaluate = |expansion: &Expansion<1>| {
            self.summation.count(|work| work.terms += expansion.terms.len() as u64);
            expansion.evaluate(pulses, times, self.summation.monitor).map(|[values]| values)
        };
        let terms = match options.truncation {
            Truncation::Adaptive => None,
            Truncation::Terms(terms) => Some(terms),
            Truncation::FirstTerm => Some([1; 3]),
        };
        if let Some(terms) = terms {
            return Ok((evaluate(&self.truncated(terms)?.select(0))?, None));
        }
        let attempt = |accuracy: Accuracy| {
            let expansion = self.adaptive(pulses, times, accuracy)?;
            let values: Vec<_> = evaluate(&expansion.select(0))?.into_iter().map(|value| value.max(0.0)).collect();
            let largest = |values: &[f64]| values.iter().copied().fold(0.0, f64::max);
            let error = largest(&evaluate(&errors(&expansion, accuracy))?);
            let scale = 1.0 + 10.0 * (largest(&values) - error).max(0.0);
            Ok((values, error / scale))
        };
        let (values, error) =
            Accuracy::meet("the concentration", options.tolerance, 1e-5 * options.tolerance, attempt)?;
        Ok((values, Some(error)))
    }

    /// The x for which exp(−x) of the concentration of all molecules, spread over `distance`, is of no account.
    fn exponent(&self, distance: f64, pulses: &[Pulse], accuracy: Accuracy) -> f64 {
        let molecules: f64 = pulses.iter().map(|pulse| pulse.molecules).sum();
        let density: f64 = self.summation.lines.iter().map(|line| 1.0 / line.axis.length + 10.0 / distance).product();
        accuracy.exponent + libm::log(1.0 + molecules * density / MILLIMOLAR)
    }

    /// The time in which a concentration worth reporting cannot cover `distance`.
    fn travel_time(&self, distance: f64, pulses: &[Pulse], accuracy: Accuracy) -> f64 {
        if distance < TOUCHING {
            return 0.0;
        }
        distance * distance / (4.0 * self.summation.scenario.diffusion * self.exponent(distance, pulses, accuracy))
    }

    /// A free time so short that the molecules which have had less add nothing to the modes of a lateral `axis`.
    fn shortest_free_time(&self, axis: usize, earliest: f64, pulses: &[Pulse], accuracy: Accuracy) -> f64 {
        let Some(detour) = self.detour else { return earliest };
        let (scenario, lines) = (self.summation.scenario, &self.summation.lines);
        // The axis along which the probe is further away vanishes at short times, and covers for the other.
        let [own, other] = [axis, 3 - axis].map(|axis| lines[axis].distance(self.place[axis]));
        let travel = self.travel_time(if other > own { detour.max(other) } else { detour }, pulses, accuracy);
        // In a release with an extent, the molecules within a short distance add in proportion to it.
        let extent = lines.iter().map(|line| line.span().width).filter(|&width| width > 0.0).reduce(f64::min);
        let negligible = extent.map_or(0.0, |extent| {
            let rate = 1.0 / earliest + scenario.postsynapse.unbinding() + scenario.degradation;
            let faces = lines.iter().flat_map(|line| line.axis.uptake.into_iter().chain([1.0 / line.axis.length]));
            let detail = faces.filter(|inverse| inverse.is_finite()).fold(1.0 / extent, f64::max);
            accuracy.error.powi(2) / (rate + scenario.diffusion * detail * detail)
        });
        travel.max(negligible).max(TOUCHING * TOUCHING / scenario.diffusion).min(earliest)
    }

    fn adaptive(&self, pulses: &[Pulse], times: &[f64], accuracy: Accuracy) -> Result<Expansion<2>> {
        let (summation, at_release) = (self.summation, Some([self.at_release, 0.0]));
        let delay = if self.at_release > 0.0 { 0.0 } else { self.travel_time(self.distance, pulses, accuracy) };
        let earliest = shortest_lag(pulses, times, delay);
        if earliest.is_infinite() || absorbed_at_once(&summation.lines, TOUCHING).is_some() {
            return Ok(Expansion { at_release, ..Expansion::new([0.0; 2], Vec::new()) });
        }
        // A term that is left out must be small in mM too, so it needs longer to fade.
        let spread = (summation.scenario.diffusion * earliest).sqrt();
        let earliest = earliest * accuracy.exponent / self.exponent(spread, pulses, accuracy);
        let [y, z] = [1, 2].map(|axis| {
            let resolution = summation.resolution(self.shortest_free_time(axis, earliest, pulses, accuracy), accuracy);
            let mut sum = Exponentials::new(accuracy);
            sum.extend(
                self.axis_terms(&cascade(&summation.lines[axis], &[self.place[axis]], accuracy, |_| resolution)),
            );
            sum.terms()
        });
        let mut plane = Exponentials::new(accuracy);
        for y in &y {
            summation.monitor.report(0, 1)?;
            plane.extend(z.iter().map(|z| self.product(y, z)));
        }
        let slabs = summation.adaptive_slabs(&[self.place[0]], earliest, accuracy);
        Ok(Expansion { at_release, delay, ..self.expansion(plane.terms(), &slabs, accuracy)? })
    }

    fn truncated(&self, [in_x, in_y, in_z]: [usize; 3]) -> Result<Expansion<2>> {
        let [y, z] = [(1, in_y), (2, in_z)].map(|(axis, modes)| {
            self.axis_terms(&[Piece::whole(&self.summation.lines[axis], self.place[axis], modes)])
        });
        let plane = y.iter().flat_map(|y| z.iter().map(|z| self.product(y, z)));
        self.expansion(plane, &self.summation.truncated_slabs(self.place[0], in_x), Accuracy::finest())
    }

    /// Every term carries its size beside its value, which shows how much cancels in the sum.
    fn axis_terms(&self, pieces: &[Piece]) -> Vec<Term<2>> {
        let with_size = |Term { rate, weights: [value] }: Term<1>| Term { rate, weights: [value, value.abs()] };
        self.summation.lateral(pieces, |piece, mode| [mode.mean(piece.observer)]).into_iter().map(with_size).collect()
    }

    fn product(&self, y: &Term<2>, z: &Term<2>) -> Term<2> {
        let rate = y.rate + z.rate + self.summation.scenario.degradation;
        Term { rate, weights: [y.weights[0] * z.weights[0], (y.weights[1] * z.weights[1]).abs()] }
    }

    fn expansion(
        &self,
        plane: impl IntoIterator<Item = Term<2>>,
        slabs: &Slabs,
        accuracy: Accuracy,
    ) -> Result<Expansion<2>> {
        let (summation, line) = (self.summation, &self.summation.lines[0]);
        let (mut constant, mut sum) = ([0.0; 2], Exponentials::new(accuracy));
        for Term { rate: loss, weights } in plane {
            let [value, size] = weights.map(|weight| weight / MILLIMOLAR);
            if loss == 0.0 {
                let level = Slab::of(summation.scenario, 0).fate(loss, line.span()).free / line.axis.length;
                constant = [level * value, level * size];
            }
            summation.across(slabs, loss, |piece, mode, strength| {
                let seen = mode.mean(piece.observer);
                let height = if mode.alpha_squared() > 0.0 { envelope(mode, piece.observer) } else { seen };
                sum.add(Term {
                    rate: mode.rate(),
                    weights: [value * strength * seen, (size * strength * height).abs()],
                });
            })?;
        }
        Ok(Expansion::new(constant, sum.terms()))
    }
}

/// The size to which the rounding error of a wave is proportional. Unlike the wave it has no zeros, but it is
/// small next to a membrane that all but absorbs.
fn envelope(mode: &SlabMode, place: Span) -> f64 {
    let ([low, high], alpha) = (mode.on_membranes(), mode.alpha_squared().sqrt());
    (low.abs() + alpha * place.below).min(high.abs() + alpha * place.above).min(1.0)
}

/// The estimated error of the concentration, from the sizes of its terms.
fn errors(expansion: &Expansion<2>, accuracy: Accuracy) -> Expansion<1> {
    let sizes = expansion.select(1);
    let mut errors = Exponentials::new(Accuracy::coarsest());
    for &Term { rate, weights: [size] } in &sizes.terms {
        errors.add(Term { rate, weights: [size.abs() * ROUNDING] });
        errors.add(Term { rate: rate / LINGERING, weights: [size.abs() * accuracy.error] });
    }
    Expansion { constant: sizes.constant.map(|size| size * ROUNDING), terms: errors.terms(), ..sizes }
}

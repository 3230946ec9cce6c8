//! The flights of free molecules, to their next encounter or to their end.

use super::lanes::{LANES, Molecule};
use super::queue::Event;
use super::state::{NONE, Realization, Resting};
use crate::geometry::block::{Instructions, Vectorized, vectorized};
use crate::geometry::space::{MOST_REFLECTIONS, Opacity};
use crate::geometry::tracing::{Ray, lanes_of};
use crate::limits;
use crate::membranes::placement::Spot;
use crate::observer::Loss;
use crate::stepping::walk::Stride;
use crate::vector::{Vector, along, choose, difference, dot, lesser};
use synapse_model::{Result, limits::check};

impl Realization<'_> {
    /// Frees a molecule at a place in the coordinates of the mesh, and at a time to which the realization has not yet
    /// been [advanced](Self::advance).
    ///
    /// # Errors
    /// The observer's, or there are more molecules than [`limits::COMPETING_MOLECULES`].
    pub fn release(&mut self, time: f64, place: [f64; 3]) -> Result<()> {
        let place = self.prepared.space.to_local(place);
        self.observer.appear(time);
        if !self.prepared.space.encloses(place) {
            self.observer.lose(time, Loss::Escaped(self.prepared.space.to_mesh(place)));
            return Ok(());
        }
        let molecule = Molecule { end: time, birth: time, death: self.draw_death(time), ..Molecule::default() };
        self.launch(molecule, Ray { place, ..Ray::default() });
        while self.flights.count == LANES {
            self.fly()?;
        }
        Ok(())
    }

    pub(super) fn draw_death(&mut self, now: f64) -> f64 {
        match self.prepared.degradation {
            0.0 => f64::INFINITY,
            rate => now + self.random.exponential() / rate,
        }
    }

    /// Puts a molecule into a lane, of which one is free.
    pub(super) fn launch(&mut self, molecule: Molecule, ray: Ray) {
        let lane = self.flights.push(molecule, ray, self.random.uniform());
        self.begin_sightings(lane);
    }

    /// Moves every molecule in flight by one straight ray.
    pub(super) fn fly(&mut self) -> Result<()> {
        struct Round<'a, 'b>(&'a mut Realization<'b>);
        impl Vectorized for Round<'_, '_> {
            type Output = Result<()>;

            #[inline(always)]
            fn run(self, instructions: impl Instructions) -> Result<()> {
                self.0.fly_with(instructions)
            }
        }
        vectorized(Round(self))
    }

    #[inline(always)]
    fn fly_with(&mut self, instructions: impl Instructions) -> Result<()> {
        let (prepared, lanes) = (self.prepared, self.flights.count);
        let stops = prepared.space.advance(&mut self.flights.rays, lanes, instructions);
        let (flights, mut active, mut stuck) = (&mut self.flights, 0, 0);
        for lane in 0..LANES {
            // A variate above the probability is even on what is left of its range, so it serves the next hit too.
            let (probability, mark) = (stops.reactivities[lane] * flights.per_hit[lane], flights.marks[lane]);
            active |= u32::from(mark < probability) << lane;
            flights.marks[lane] = choose(mark < probability, mark, (mark - probability) / (1.0 - probability));
            flights.reflections[lane] = flights.reflections[lane].wrapping_add(stops.hit >> lane & 1);
            stuck |= u32::from(flights.reflections[lane] >= MOST_REFLECTIONS) << lane;
        }
        lanes_of(stuck).for_each(|lane| flights.rays.left[lane] = 0.0);
        let mut finished = self.next_steps(stops.ended);
        for lane in lanes_of(active & stops.hit).map(|lane| lane % LANES) {
            let mark = std::mem::replace(&mut self.flights.marks[lane], self.random.uniform());
            finished |= u32::from(self.hit(lane, mark)?) << lane;
        }
        for lane in lanes_of(stops.outside) {
            self.lose(lane, Loss::Escaped(prepared.space.to_mesh(self.flights.rays.place(lane))));
        }
        self.flights.remove(finished | stops.outside);
        self.spend(lanes as u64)
    }

    /// Brings what is seen of a flight up to date, and gives its time. `None` if it has been degraded or has passed the
    /// last output time, which ends it.
    #[inline(always)]
    fn catch_up(&mut self, lane: usize) -> Option<f64> {
        let (time, death) = (self.flights.time(lane), self.flights.death[lane]);
        if !self.rows.is_empty() {
            self.sight(lane, lesser(time, death));
        }
        if time <= lesser(self.horizon, death) {
            return Some(time);
        }
        if death <= self.horizon {
            self.observer.lose(death, Loss::Degraded);
        }
        None
    }

    fn lose(&mut self, lane: usize, loss: Loss) {
        if let Some(time) = self.catch_up(lane) {
            self.observer.lose(time, loss);
        }
    }

    /// Draws the next step in these lanes, and gives those in which the flight is over instead.
    #[inline(always)]
    fn next_steps(&mut self, ended: u32) -> u32 {
        let (prepared, flights, horizon) = (self.prepared, &self.flights, self.horizon);
        let spread = |lane: usize| 2.0 * prepared.diffusion * (flights.end[lane] - flights.birth[lane]);
        let (mut lengths, mut special): ([f64; LANES], _) =
            (prepared.lengths.at(|lane| flights.rays.place(lane), spread), 0);
        for lane in 0..LANES {
            special |=
                u32::from((flights.end[lane] > lesser(horizon, flights.death[lane])) | flights.is_near_absorber(lane))
                    << lane;
        }
        let (mut finished, mut plain) = (0, 0);
        for lane in lanes_of(if self.rows.is_empty() { ended & special } else { ended }) {
            match self.check_step(lane, lengths[lane]) {
                Some(stride) => (lengths[lane], plain) = (stride.length, plain | u32::from(!stride.overshoots) << lane),
                None => finished |= 1 << lane,
            }
        }
        let (stepping, mut noise) = (ended & !finished, [[0.0; LANES]; 3]);
        for lane in lanes_of(stepping).map(|lane| lane % LANES) {
            [noise[0][lane], noise[1][lane], noise[2][lane]] = self.random.gaussian(1.0);
        }
        let flights = &mut self.flights;
        for lane in lanes_of(if self.rows.is_empty() { 0 } else { stepping }) {
            flights.outsets[lane].delay = flights.walk(lane).delay();
            (flights.outsets[lane].time, flights.outsets[lane].lead) =
                (flights.end[lane], flights.walk(lane).lead(flights.rays.span(lane)));
        }
        for lane in 0..LANES {
            let stride = Stride { length: lengths[lane], overshoots: plain >> lane & 1 == 0 };
            let noise = [noise[0][lane], noise[1][lane], noise[2][lane]];
            let (walk, span) = flights.walk(lane).next(flights.rays.span(lane), stride, prepared.per_diffusion, noise);
            flights.begin_step_if(stepping >> lane & 1 == 1, lane, walk, span);
        }
        for lane in lanes_of(if self.rows.is_empty() { 0 } else { stepping }) {
            flights.outsets[lane].ray = flights.rays.ray(lane);
        }
        self.steps = self.steps.wrapping_add(stepping.count_ones().into());
        finished
    }

    /// What a step of this length becomes for a molecule at the end of its last one. `None` if its flight is over.
    #[inline(never)]
    fn check_step(&mut self, lane: usize, length: f64) -> Option<Stride> {
        let (time, mut stride) = (self.catch_up(lane)?, Stride { length, overshoots: true });
        if self.flights.is_near_absorber(lane) {
            let mut molecule = self.flights.molecule(lane);
            if let Some(loss) = self.near_absorber(&mut molecule, self.flights.rays.place(lane), &mut stride) {
                self.observer.lose(time, loss);
                return None;
            }
            self.flights.set_molecule(lane, molecule);
        }
        Some(stride)
    }

    /// Settles whether the last step has touched an absorbing surface, and else shortens the next one near it.
    #[inline(never)]
    pub(super) fn near_absorber(
        &mut self,
        molecule: &mut Molecule,
        place: Vector,
        stride: &mut Stride,
    ) -> Option<Loss> {
        let (prepared, before) = (self.prepared, molecule.bridge);
        // A search for a far one is long, and gains little.
        let within =
            if prepared.absorbers.is_empty() { f64::INFINITY } else { 4.0 * prepared.lengths.absorber_range() };
        let nearest = prepared.absorbers.nearest(&prepared.space, place, within);
        let distance = nearest.squared_distance.sqrt();
        // A Brownian bridge touches a plane with the probability exp(−2 d₁ d₂ / σ²).
        if before > 0.0
            && self.random.exponential()
                > 2.0 * before * distance / (2.0 * prepared.diffusion * molecule.walk.duration).sqrt()
            && prepared
                .space
                .sees(place, along(place, difference(nearest.point, place), (1.0 - 1e-4 / distance).max(0.0)))
        {
            return Some(Loss::Surface(prepared.membrane_at(nearest.triangle).surface));
        }
        let may_touch;
        (*stride, may_touch) = prepared.lengths.near_absorber(stride.length, distance);
        let room = (distance - prepared.lengths.absorber_range()).max(0.0);
        (molecule.clear, molecule.bridge) =
            ((place, room * room), if may_touch { distance / stride.length } else { 0.0 });
        None
    }

    /// Settles a hit that may be a reaction, by its even variate `mark`, and tells whether the flight has ended.
    #[inline(always)]
    fn hit(&mut self, lane: usize, mark: f64) -> Result<bool> {
        let triangle = self.flights.rays.triangles[lane];
        let (space, membrane) = (&self.prepared.space, self.prepared.membrane_at(triangle));
        let (ray, per_hit) = (self.flights.rays.ray(lane), self.flights.per_hit[lane]);
        let uptake = membrane.uptake * per_hit;
        let mark = mark - uptake / (1.0 + self.flights.walk(lane).correction() * uptake);
        if membrane.opacity == Opacity::Absorbing || mark < 0.0 {
            self.lose(lane, Loss::Surface(membrane.surface));
            return Ok(true);
        }
        if membrane.populations.is_empty() {
            return Ok(false);
        }
        let is_back = membrane.opacity != Opacity::Transparent && dot(ray.span, space.normal(triangle)) < 0.0;
        let tile = self.prepared.tiles.at(space, Spot { triangle, point: ray.place, is_back });
        if mark * tile.area >= membrane.rate_per_side() * self.fastest_binding(membrane, tile) * per_hit {
            return Ok(false);
        }
        if let Some(time) = self.catch_up(lane) {
            self.wait(time, Resting { molecule: self.flights.molecule(lane), ray, triangle, tile, mark, next: NONE })?;
        }
        Ok(true)
    }

    fn wait(&mut self, time: f64, resting: Resting) -> Result<()> {
        let index = self.vacant.pop().unwrap_or(self.molecules.len() as u32);
        if let Some(entry) = self.molecules.get_mut(index as usize) {
            *entry = resting;
        } else {
            let (what, most) = ("molecules in the tissue at one time", limits::COMPETING_MOLECULES as f64);
            check("release.molecules", what, f64::from(index) + 1.0, most, "use fewer molecules or releases")?;
            self.molecules.push(resting);
        }
        self.queue.push(time, Event::Encounter(index));
        Ok(())
    }
}

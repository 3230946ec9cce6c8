//! The flights of free molecules, to their next encounter or to their end.

use super::lanes::{LANES, Molecule, Outset};
use super::queue::Event;
use super::state::{NONE, Realization, Resting};
use crate::geometry::block::Instructions;
use crate::geometry::space::{Finish, MOST_REFLECTIONS, Opacity};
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
        self.run(None)
    }

    pub(super) fn draw_death(&mut self, now: f64) -> f64 {
        match self.prepared.degradation {
            0.0 => f64::INFINITY,
            rate => now + self.random.exponential() / rate,
        }
    }

    /// Puts a molecule into a lane, of which one is free.
    #[inline(always)]
    pub(super) fn launch(&mut self, molecule: Molecule, ray: Ray) {
        let lane = self.flights.push(molecule, ray, self.random.uniform());
        self.begin_sightings(lane);
    }

    /// Moves every molecule in flight by one straight ray.
    #[inline(always)]
    pub(super) fn fly(&mut self, instructions: impl Instructions) -> Result<()> {
        let (prepared, lanes) = (self.prepared, self.flights.count);
        let stops = prepared.space.advance(&mut self.flights.rays, lanes, instructions);
        let (mut active, mut stuck, mut finished) = (0, 0, 0);
        for lane in 0..LANES {
            let (reactivity, flights) = (self.reactivity(stops.reactivities[lane]), &mut self.flights);
            // A variate above the probability is even on what is left of its range, so it serves the next hit too.
            let (probability, mark) = (reactivity * flights.per_hit[lane], flights.marks[lane]);
            active |= u32::from(mark < probability) << lane;
            flights.marks[lane] = choose(mark < probability, mark, (mark - probability) / (1.0 - probability));
            flights.reflections[lane] = flights.reflections[lane].wrapping_add(stops.hit >> lane & 1);
            stuck |= u32::from(flights.reflections[lane] >= MOST_REFLECTIONS) << lane;
        }
        lanes_of(stuck).for_each(|lane| self.flights.rays.left[lane] = 0.0);
        let (mirrored, mut gaps) = (if prepared.space.may_have_gaps() { stops.hit } else { 0 }, [&[][..]; LANES]);
        for lane in lanes_of(mirrored).map(|lane| lane % LANES) {
            gaps[lane] = prepared.space.gaps_of(self.flights.rays.triangles[lane]);
            gaps[lane].iter().for_each(|gap| instructions.prefetch_whole(gap));
        }
        for lane in lanes_of(active & stops.hit).map(|lane| lane % LANES) {
            let triangle = self.flights.rays.triangles[lane] as usize;
            instructions.prefetch(prepared.tiles.outlines.as_ptr().wrapping_add(triangle));
            instructions.prefetch_whole(prepared.space.triangles.as_ptr().wrapping_add(triangle));
        }
        for lane in lanes_of(stops.ended).map(|lane| lane % LANES) {
            finished |= u32::from(!self.next_step(lane)) << lane;
        }
        for lane in lanes_of(active & stops.hit).map(|lane| lane % LANES) {
            let mark = std::mem::replace(&mut self.flights.marks[lane], self.random.uniform());
            finished |= u32::from(self.hit(lane, mark)?) << lane;
        }
        for lane in lanes_of(mirrored & !finished).map(|lane| lane % LANES) {
            finished |= u32::from(self.fly_in_gap(lane, gaps[lane])) << lane;
        }
        for lane in lanes_of(stops.outside) {
            self.lose(lane, Loss::Escaped(prepared.space.to_mesh(self.flights.rays.place(lane))));
        }
        self.flights.remove(finished | stops.outside);
        self.spend(lanes as u64)
    }

    /// What the [reactivity](Finish::reactivity) of a triangle is in this realization.
    #[inline(always)]
    pub(super) fn reactivity(&self, stated: f64) -> f64 {
        choose(stated == Finish::HAS_PLACED.into(), self.placed_reactivity, stated)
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

    /// Draws the next step of a molecule. False if its flight is over instead.
    #[inline(always)]
    pub(super) fn next_step(&mut self, lane: usize) -> bool {
        let (prepared, flights) = (self.prepared, &self.flights);
        let (last, span, time) = (flights.walk(lane), flights.rays.span(lane), flights.end[lane]);
        let spread = 2.0 * prepared.diffusion * (time - flights.birth[lane]);
        let mut stride =
            Stride { variance: prepared.lengths.variance_at(flights.rays.place(lane), spread), overshoots: true };
        let is_watched = !self.rows.is_empty();
        if is_watched | (time > lesser(self.horizon, flights.death[lane])) | flights.is_near_absorber(lane) {
            let Some(checked) = self.check_step(lane, stride) else { return false };
            stride = checked;
        }
        let (flights, noise) = (&mut self.flights, self.noise.next(&mut self.random));
        flights.begin_step(lane, last.next(span, stride, prepared.per_diffusion, noise));
        if is_watched {
            let (ray, row) = (flights.rays.ray(lane), flights.outsets[lane].row);
            flights.outsets[lane] = Outset { ray, time, lead: last.lead(span), delay: last.delay(), row };
        }
        self.steps = self.steps.wrapping_add(1);
        true
    }

    /// What a step becomes for a molecule at the end of its last one. `None` if its flight is over.
    #[inline(never)]
    fn check_step(&mut self, lane: usize, mut stride: Stride) -> Option<Stride> {
        let time = self.catch_up(lane)?;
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
        (*stride, may_touch) = prepared.lengths.near_absorber(stride.variance.sqrt(), distance);
        let room = (distance - prepared.lengths.absorber_range()).max(0.0);
        (molecule.clear, molecule.bridge) =
            ((place, room * room), if may_touch { distance / stride.variance.sqrt() } else { 0.0 });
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
            let (molecule, membrane) =
                (self.flights.molecule(lane), self.prepared.tiles.outlines[triangle as usize].membrane);
            self.wait(time, Resting { molecule, ray, triangle, membrane, tile, mark, next: NONE })?;
        }
        Ok(true)
    }

    #[inline(always)]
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

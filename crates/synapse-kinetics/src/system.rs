//! The cleft and its receptors as one system of ordinary differential equations, and its implicit stage.

use crate::axis::Axis;
use crate::bulk::{Bulk, SINKS, across};
use crate::membrane::{Factors, Membrane};
use crate::mesh::Mesh;
use crate::problem::Problem;
use ndarray::{Array1, Array2, azip};
use std::cell::Cell;
use synapse_model::{Monitor, Result};

/// Iterations on the membrane after which a shorter time step is the cheaper way.
const ITERATIONS: usize = 60;

/// The unknowns, or an increment of them.
#[derive(Clone)]
pub(crate) struct Unknowns {
    pub amplitudes: Array2<f64>,
    pub shares: Array2<f64>,
    /// The molecules that each sink has taken.
    pub lost: Array1<f64>,
}

impl Unknowns {
    pub fn scaled_add(&mut self, factor: f64, other: &Self) {
        self.amplitudes.scaled_add(factor, &other.amplitudes);
        self.shares.scaled_add(factor, &other.shares);
        self.lost.scaled_add(factor, &other.lost);
    }

    pub fn assign(&mut self, other: &Self) {
        self.amplitudes.assign(&other.amplitudes);
        self.shares.assign(&other.shares);
        self.lost.assign(&other.lost);
    }

    pub fn clear(&mut self) {
        self.amplitudes.fill(0.0);
        self.shares.fill(0.0);
        self.lost.fill(0.0);
    }
}

pub(crate) struct System<'a> {
    pub bulk: Bulk,
    pub membrane: &'a Membrane,
    /// The iterations on the membrane so far.
    pub iterations: Cell<u64>,
}

impl<'a> System<'a> {
    pub fn new(problem: &Problem, meshes: &[Mesh; 3], membrane: &'a Membrane, monitor: Monitor<'_>) -> Result<Self> {
        let [x, y, z] = meshes.each_ref().map(|mesh| Axis::new(mesh, problem.diffusion, monitor));
        Ok(Self { bulk: Bulk::new([x?, y?, z?], problem.degradation), membrane, iterations: Cell::new(0) })
    }

    /// An empty cleft, with every receptor in its first state.
    pub fn at_rest(&self) -> Unknowns {
        let mut shares = Array2::zeros((self.membrane.states(), self.bulk.areas.len()));
        shares.row_mut(0).fill(1.0);
        Unknowns { amplitudes: Array2::zeros(self.bulk.rates.dim()), shares, lost: Array1::zeros(SINKS) }
    }

    pub fn release(&self, unknowns: &mut Unknowns, molecules: f64) {
        unknowns.lost += &ndarray::aview1(&self.bulk.release(unknowns.amplitudes.view_mut(), molecules));
    }

    /// The concentration at each node of the membrane.
    fn concentration(&self, unknowns: &Unknowns) -> Array1<f64> {
        self.bulk.to_nodes.apply(&self.bulk.at_face(unknowns.amplitudes.view()))
    }

    /// Prepares to solve with `shift` − J, where J is the Jacobian at `unknowns`.
    pub fn linearize(&self, unknowns: &Unknowns, shift: f64) -> Linearized<'_> {
        let Self { bulk, membrane, .. } = self;
        let concentration = self.concentration(unknowns);
        let factors = membrane.factorize(shift, &concentration, unknowns.shares.view());
        let mut response = membrane.sensitivity(&concentration, unknowns.shares.view());
        factors.solve(response.view_mut());
        let uptake = membrane.held(response.view()) * shift;
        let resolvent = bulk.rates.mapv(|rate| 1.0 / (shift + rate));
        let supply = across((&bulk.face * &bulk.face).view(), resolvent.view()).mapv(f64::recip);
        let diagonal = &supply + bulk.to_mode_means.apply(&uptake).mapv(|mean| mean.max(0.0));
        Linearized { system: self, shift, factors, response, uptake, resolvent, supply, diagonal }
    }
}

/// `shift` − J, reduced to one equation for the concentration at the membrane.
///
/// The bulk is diagonal in its modes and the receptors are local, so both are eliminated exactly.
pub(crate) struct Linearized<'a> {
    system: &'a System<'a>,
    shift: f64,
    factors: Factors<'a>,
    /// The change of the shares for a unit rise in concentration.
    response: Array2<f64>,
    /// The flux into the receptors for a unit rise in concentration, at each node.
    uptake: Array1<f64>,
    /// 1 / (`shift` + λ).
    resolvent: Array2<f64>,
    /// The flux out of the bulk for a unit fall in concentration, in each lateral mode.
    supply: Array1<f64>,
    /// The diagonal of `supply` + `uptake` in the lateral modes.
    diagonal: Array1<f64>,
}

impl Linearized<'_> {
    /// Solves (`shift` − J) k = f(`at`) + b, where `increment` holds b on entry and k on return.
    ///
    /// Returns whether it reached the relative `accuracy`. Molecules are conserved however inexact k is.
    pub fn stage(&self, at: &Unknowns, increment: &mut Unknowns, accuracy: f64, monitor: Monitor<'_>) -> Result<bool> {
        let System { bulk, membrane, .. } = self.system;
        let Unknowns { amplitudes, shares, lost } = increment;

        // Receptors and bulk, each as if the other did not respond.
        let given = membrane.held(shares.view());
        membrane.add_rates(&self.system.concentration(at), at.shares.view(), shares.view_mut());
        self.factors.solve(shares.view_mut());
        let mut flux = bulk.to_modes.apply(&(membrane.held(shares.view()) * self.shift - given));
        azip!((k in &mut *amplitudes, &a in &at.amplitudes, &rate in &bulk.rates, &resolvent in &self.resolvent) {
            *k = (*k - rate * a) * resolvent;
        });

        let mismatch = bulk.at_face(amplitudes.view()) * &self.supply - &flux;
        let Some(rise) = self.balance(mismatch, &mut flux, accuracy, monitor)? else { return Ok(false) };

        azip!((k in shares, &response in &self.response, &rise in rise.broadcast(self.response.dim()).expect("nodes")) {
            *k += response * rise;
        });
        azip!((k in amplitudes.rows_mut(), resolvent in self.resolvent.rows(), &face in &bulk.face) {
            azip!((k in k, &resolvent in resolvent, &flux in &flux) *k -= face * flux * resolvent);
        });
        let (rates, changes) = (bulk.losses(at.amplitudes.view()), bulk.losses(amplitudes.view()));
        azip!((k in lost, &rate in &rates, &change in &changes) *k = (*k + rate + change) / self.shift);
        Ok(true)
    }

    /// The rise in concentration at the nodes for which supply meets uptake, by preconditioned conjugate gradients.
    /// Adds the flux that it causes to `flux`.
    fn balance(
        &self,
        mut residual: Array1<f64>,
        flux: &mut Array1<f64>,
        accuracy: f64,
        monitor: Monitor<'_>,
    ) -> Result<Option<Array1<f64>>> {
        let bulk = &self.system.bulk;
        let mut rise = Array1::zeros(self.uptake.len());
        let mut direction = &residual / &self.diagonal;
        let mut size = residual.dot(&direction);
        let goal = accuracy * accuracy * size;
        for _ in 0..ITERATIONS {
            monitor.report(0, 1)?;
            if size <= goal.max(f64::MIN_POSITIVE) {
                return Ok(Some(rise));
            }
            self.system.iterations.update(|count| count + 1);
            let at_nodes = bulk.to_nodes.apply(&direction);
            let taken = bulk.to_modes.apply(&(&at_nodes * &self.uptake));
            let image = &direction * &self.supply + &taken;
            let length = size / direction.dot(&image);
            if !(length.is_finite() && length > 0.0) {
                break;
            }
            rise.scaled_add(length, &at_nodes);
            flux.scaled_add(length, &taken);
            residual.scaled_add(-length, &image);
            let preconditioned = &residual / &self.diagonal;
            let previous = std::mem::replace(&mut size, residual.dot(&preconditioned));
            direction = direction * (size / previous) + preconditioned;
        }
        Ok(None)
    }
}

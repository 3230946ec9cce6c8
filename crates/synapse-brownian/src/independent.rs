//! Receptors that never fill up. Molecules then ignore each other, and each is followed alone to its end.

use crate::flight::{Flight, Landing};
use crate::layout::Layout;
use crate::ledger::column::{BOUND, FREE};
use crate::random::{Geometric, Random};
use crate::watch::Watch;
use synapse_model::Result;

pub(crate) struct Independent<'a> {
    pub flight: &'a Flight,
    pub layout: Option<&'a Layout>,
    pub unbinding: Geometric,
}

impl Independent<'_> {
    /// Follows a molecule that is released at `step`. `record` gets the step and the two columns of each change.
    pub fn follow(
        &self,
        step: u64,
        random: &mut Random,
        watch: &mut Watch,
        mut record: impl FnMut(u64, usize, usize),
    ) -> Result<()> {
        watch.spend(1.0)?;
        let mut molecule = match self.flight.release(step, random) {
            Ok(molecule) => molecule,
            Err(wall) => {
                record(step, FREE, wall);
                return Ok(());
            }
        };
        loop {
            match self.flight.fly(&mut molecule, self.layout, random, watch)? {
                Landing::Free => return Ok(()),
                Landing::Lost(column) => {
                    record(molecule.step, FREE, column);
                    return Ok(());
                }
                Landing::Contact(_) => record(molecule.step, FREE, BOUND),
            }
            let leaves = self.unbinding.next(molecule.step, random);
            if leaves > self.flight.horizon {
                return Ok(());
            }
            record(leaves, BOUND, FREE);
            let [_, y, z] = molecule.position;
            molecule = self.flight.unbind([y, z], leaves, random);
        }
    }
}

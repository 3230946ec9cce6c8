//! The events to come, in the order of their times.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    /// This molecule meets a tile.
    Encounter(u32),
    /// This protein makes a first-order transition, unless its time has been drawn anew since.
    Transition(u32),
}

/// A time and its event are one number, which the heap compares without a branch.
#[derive(Default)]
pub(super) struct Queue(BinaryHeap<Reverse<u128>>);

impl Queue {
    /// Times are not negative, so their bits have their order.
    pub fn push(&mut self, time: f64, event: Event) {
        let event = match event {
            Event::Encounter(molecule) => u128::from(molecule),
            Event::Transition(protein) => 1 << 32 | u128::from(protein),
        };
        self.0.push(Reverse(u128::from(time.abs().to_bits()) << 64 | event));
    }

    /// The next event, unless it comes after `until`.
    pub fn pop(&mut self, until: impl FnOnce() -> f64) -> Option<(f64, Event)> {
        let &Reverse(entry) = self.0.peek()?;
        let time = Some(f64::from_bits((entry >> 64) as u64)).filter(|time| *time <= until())?;
        self.0.pop();
        Some((
            time,
            if entry >> 32 & 1 == 0 { Event::Encounter(entry as u32) } else { Event::Transition(entry as u32) },
        ))
    }
}

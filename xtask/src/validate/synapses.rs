//! The paper's synapses, and the measurements that several statements share.

use anyhow::Result;
use synapse_green::{Options, Truncation, solve};
use synapse_model::{Monitor, Scenario, Table, Times, Wall, Walls, columns};

/// A square cleft with glia all round, as in figures 5 and 6.
pub fn ensheathed(width: f64, uptake: f64) -> Scenario {
    let mut scenario = Scenario::default();
    (scenario.cleft.y, scenario.cleft.z) = (width, width);
    scenario.walls = Walls::uniform(Wall::Uptake(uptake));
    scenario
}

/// The default synapse between four mirrors, as in figures 3 and 4.
pub fn reflecting() -> Scenario {
    ensheathed(0.15, 0.0)
}

/// The cleft of figures 7 and 8, open in z, at 6 ms.
pub fn open_ended(y: f64, z: f64) -> Scenario {
    let mut scenario = ensheathed(0.15, 5.2e-5);
    scenario.cleft.z = 2.0;
    (scenario.walls.z_low, scenario.walls.z_high) = (Wall::Absorbing, Wall::Absorbing);
    (scenario.release.at.y, scenario.release.at.z) = (Some(y), Some(z));
    scenario.times = Times::At(vec![6000.0]);
    scenario
}

pub fn series(scenario: &Scenario, truncation: Truncation) -> Result<Table> {
    Ok(solve(scenario, &Options::default().truncation(truncation), Monitor::none())?.table)
}

/// The sum of some columns in the last row.
pub fn at_end(table: &Table, names: &[&str]) -> Result<f64> {
    names.iter().map(|name| Ok(table.numbers(name)?[table.rows() - 1])).sum()
}

/// The bound molecules at every µs up to 6 ms.
pub fn signal(scenario: &Scenario, truncation: Truncation) -> Result<Vec<f64>> {
    let mut scenario = scenario.clone();
    scenario.times = Times::Linear { from: 0.0, to: 6000.0, points: 6001 };
    Ok(series(&scenario, truncation)?.numbers(columns::BOUND)?.to_vec())
}

/// The highest count of bound molecules.
pub fn peak(scenario: &Scenario) -> Result<f64> {
    Ok(largest(signal(scenario, Truncation::Adaptive)?))
}

pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, f64::max)
}

pub fn largest_difference(these: &[f64], those: &[f64]) -> f64 {
    largest(these.iter().zip(those).map(|(this, that)| (this - that).abs()))
}

/// The rate from 1e-9 to 1 at which `is_past` turns true.
pub fn threshold(is_past: impl Fn(f64) -> Result<bool>) -> Result<f64> {
    let (mut low, mut high) = (1e-9_f64, 1.0_f64);
    while high > low * (1.0 + 1e-12) {
        let middle = (low * high).sqrt();
        *(if is_past(middle)? { &mut high } else { &mut low }) = middle;
    }
    Ok(high)
}

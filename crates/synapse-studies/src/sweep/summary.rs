//! The row that sums up one point of a sweep.

use crate::transient::Transient;
use synapse_model::{Scenario, columns};

type Measure = fn(&Transient) -> Option<f64>;

const ALWAYS: [(&str, Measure); 11] = [
    ("peak_bound", |point| Some(point.bound.peak)),
    ("peak_time_us", |point| point.bound.peak_time),
    ("rise_time_us", |point| point.bound.rise_time),
    ("fwhm_us", |point| point.bound.width),
    ("decay_rate", |point| point.decay_rate),
    ("share_recycled", |point| point.final_share(columns::PRESYNAPTIC)),
    ("share_y_low", |point| point.final_share(columns::WALLS[0])),
    ("share_y_high", |point| point.final_share(columns::WALLS[1])),
    ("share_z_low", |point| point.final_share(columns::WALLS[2])),
    ("share_z_high", |point| point.final_share(columns::WALLS[3])),
    ("share_degraded", |point| point.final_share(columns::DEGRADED)),
];

const WITH_SCHEME: [(&str, Measure); 4] = [
    ("peak_open", |point| Some(point.open?.peak)),
    ("peak_open_time_us", |point| point.open?.peak_time),
    ("open_rise_time_us", |point| point.open?.rise_time),
    ("open_fwhm_us", |point| point.open?.width),
];

pub(super) fn names(scenario: &Scenario) -> Vec<String> {
    let with_scheme = WITH_SCHEME.iter().filter(|_| scenario.postsynapse.scheme().is_some());
    ALWAYS.iter().chain(with_scheme).map(|(name, _)| (*name).to_owned()).collect()
}

pub(super) fn cell(point: &Transient, name: &str) -> Option<f64> {
    ALWAYS.iter().chain(&WITH_SCHEME).find(|(known, _)| *known == name).and_then(|(_, measure)| measure(point))
}

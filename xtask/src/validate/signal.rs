//! What the paper reads from its figures 3 to 8.

use super::printed;
use super::report::Claim;
use super::synapses::threshold;
use super::synapses::{at_end, ensheathed, largest, largest_difference, open_ended, peak, reflecting, series, signal};
use anyhow::Result;
use synapse_green::Truncation;
use synapse_model::{Scenario, Times, Wall, Walls, columns};
use synapse_spectrum::decay_rate;

/// The widths and the glial uptakes of figure 6.
const WIDTHS: [f64; 3] = [0.15, 0.23, 0.3];
const UPTAKES: [f64; 3] = [2.57e-5, 3.85e-5, 5.14e-5];

pub fn claims() -> Result<Vec<Claim>> {
    let mut distant = ensheathed(2.0, 0.0);
    distant.walls = Walls::uniform(Wall::Absorbing);
    let [first_term, early_peak] = figure_6()?;
    Ok(vec![
        one_dimension()?,
        first_term,
        early_peak,
        trade_off()?,
        release_site("Glial uptake by 6 ms in figure 8, for z0 = 1", 1.0, true)?,
        release_site("The same near an open edge, for z0 = 0.1", 0.1, false)?,
        against_degradation(
            "Glia spare the peak more than degradation does, for ly = lz = 0.3 and κ = 3.85e-5",
            &ensheathed(WIDTHS[2], UPTAKES[1]),
            false,
        )?,
        against_degradation("The same for glia that take every molecule, with ly = lz = 2", &distant, true)?,
    ])
}

fn one_dimension() -> Result<Claim> {
    let (mut scenario, times) = (reflecting(), [0.1, 1.0, 10.0, 100.0, 1000.0, 6000.0]);
    scenario.times = Times::At(times.to_vec());
    let expected = times.map(|time| printed::one_dimensional_signal(&scenario, time));
    let mut errors = Vec::new();
    // The last walls all but reflect, so that the sum over three dimensions is really taken.
    for (width, uptake) in [(0.15, 0.0), (3.0, 0.0), (0.4, 1e-18)] {
        let mut cleft = ensheathed(width, uptake);
        (cleft.release.at.y, cleft.times) = (Some(0.02), scenario.times.clone());
        errors.push(largest_difference(series(&cleft, Truncation::Adaptive)?.numbers(columns::BOUND)?, &expected));
    }
    let error = largest(errors);
    Ok(Claim {
        statement: "Between reflecting walls the signal is that of one dimension",
        paper: "exactly",
        ours: format!("within {:.0e} molecules of the printed hʳ, in three clefts", error.max(1e-8)),
        criterion: "1e-9 of N",
        holds: error < 3e-6,
        held_before: true,
    })
}

fn figure_6() -> Result<[Claim; 2]> {
    let (mut errors, mut peak_times) = (Vec::new(), Vec::new());
    for scenario in WIDTHS.iter().flat_map(|&width| UPTAKES.map(|uptake| ensheathed(width, uptake))) {
        let (exact, first) = (signal(&scenario, Truncation::Adaptive)?, signal(&scenario, Truncation::FirstTerm)?);
        let height = largest(exact.iter().copied());
        errors.push(largest_difference(&exact[500..], &first[500..]) / height);
        peak_times.push(exact.iter().take_while(|&&bound| bound < height).count() as f64);
    }
    let (error, latest) = (largest(errors), largest(peak_times));
    Ok([
        Claim {
            statement: "The first term after 0.5 ms, in the nine settings of figure 6",
            paper: "cannot be told from the signal",
            ours: format!("off by at most {:.2} % of the peak", 100.0 * error),
            criterion: "2 % of the peak, about a line's width",
            holds: error < 0.02,
            held_before: true,
        },
        Claim {
            statement: "The time of the peak, in the same settings",
            paper: "within 0.5 ms",
            ours: format!("at most {latest} µs"),
            criterion: "at most that",
            holds: latest <= 500.0,
            held_before: true,
        },
    ])
}

fn trade_off() -> Result<Claim> {
    let curve = |index: usize| signal(&ensheathed(WIDTHS[index], UPTAKES[index]), Truncation::Adaptive);
    let near = curve(0)?;
    let difference = largest_difference(&near, &curve(1)?).max(largest_difference(&near, &curve(2)?)) / largest(near);
    Ok(Claim {
        statement: "Signals for which distance and glial uptake grow by one factor",
        paper: "practically coincide",
        ours: format!("differ by at most {:.2} % of the peak", 100.0 * difference),
        criterion: "2 % of the peak",
        holds: difference < 0.02,
        held_before: true,
    })
}

fn release_site(statement: &'static str, z: f64, held_before: bool) -> Result<Claim> {
    let uptake = |y: f64| at_end(&series(&open_ended(y, z), Truncation::Adaptive)?, &columns::WALLS[..2]);
    let (on_wall, in_middle) = (uptake(0.0)?, uptake(0.075)?);
    Ok(Claim {
        statement,
        paper: "independent of y0",
        ours: format!("{in_middle:.1} molecules from the middle, {on_wall:.1} from the wall"),
        criterion: "1 % of the value",
        holds: (on_wall / in_middle - 1.0).abs() < 0.01,
        held_before,
    })
}

/// Compares the glia of `glial` with degradation between mirrors that gives the same decay rate.
fn against_degradation(statement: &'static str, glial: &Scenario, held_before: bool) -> Result<Claim> {
    let degrading = |rate: f64| {
        let mut scenario = ensheathed(glial.cleft.y, 0.0);
        scenario.degradation = rate;
        scenario
    };
    let target = decay_rate(glial)?;
    let rate = threshold(|rate| Ok(decay_rate(&degrading(rate))? > target))?;
    let full = peak(&degrading(0.0))?;
    let (by_glia, by_degradation) = (100.0 * peak(glial)? / full, 100.0 * peak(&degrading(rate))? / full);
    Ok(Claim {
        statement,
        paper: "argued, not computed",
        ours: format!(
            "at a decay rate of {target:.2e} /µs, glia keep {by_glia:.1} % of the peak and degradation {by_degradation:.1} %"
        ),
        criterion: "more by 2 % of the peak",
        holds: by_glia > by_degradation + 2.0,
        held_before,
    })
}

use crate::{assert_near, curve, scenario};
use synapse_model::{Monitor, Scenario, Table, Values};
use synapse_studies::{Sweep, SweepOptions, sweep};

fn run(scenario: &Scenario, axes: &[&str]) -> Table {
    sweep(scenario, &axes.iter().fold(SweepOptions::default(), |options, axis| options.vary(*axis)), Monitor::none())
        .unwrap()
}

fn first(table: &Table, name: &str) -> Option<f64> {
    table.column(name).unwrap().get(0)
}

/// The peak, its time, the rise time and the width, read off a curve with a sample in every µs.
fn read_off(scenario: &Scenario, column: &str) -> [f64; 4] {
    let values = curve(scenario, column, &(0..20_000).map(f64::from).collect::<Vec<_>>());
    let top = (0..values.len()).max_by(|&one, &other| values[one].total_cmp(&values[other])).unwrap();
    let between = |index: usize, share: f64| {
        index as f64 + (share * values[top] - values[index]) / (values[index + 1] - values[index])
    };
    let rising = |share: f64| between((0..top).rfind(|&index| values[index] < share * values[top]).unwrap(), share);
    let falling = between((top..).find(|&index| values[index + 1] < values[top] / 2.0).unwrap(), 0.5);
    [values[top], top as f64, rising(0.9) - rising(0.1), falling - rising(0.5)]
}

#[test]
fn the_search_finds_the_shape_of_a_dense_curve_whatever_the_times() {
    for (fields, share) in [
        ("times: At([5000])", 1e-4),
        ("release: (times: At([50, 1000, 1400, 5000]))", 1e-4),
        ("postsynapse: (receptors: (count: 100, saturable: true))", 5e-3),
    ] {
        let synapse = scenario(fields);
        let (table, [peak, time, rise, width]) = (run(&synapse, &["cleft.x=0.02"]), read_off(&synapse, "bound"));
        assert_near(first(&table, "peak_bound").unwrap(), peak, share);
        assert_near(first(&table, "peak_time_us").unwrap(), time, 2e-3 + share);
        assert_near(first(&table, "rise_time_us").unwrap(), rise, share);
        assert_near(first(&table, "fwhm_us").unwrap(), width, share);
    }
}

#[test]
fn the_final_shares_are_those_of_the_reference() {
    let (table, expected) = (run(&scenario(""), &["cleft.x=0.02"]), synapse_cases::case("early-and-late").expected);
    for (share, column) in [("share_recycled", "presynaptic"), ("share_z_high", "z_high")] {
        assert_near(first(&table, share).unwrap(), expected.numbers(column).unwrap()[5] / 3000.0, 1e-8);
    }
    assert_near(first(&table, "decay_rate").unwrap(), 6.9064e-4, 1e-5);
}

#[test]
fn a_closed_cleft_has_a_plateau_and_no_peak_time() {
    let table = run(&synapse_cases::case("closed").scenario, &["cleft.x=0.02"]);
    assert_near(first(&table, "peak_bound").unwrap(), 3000.0 * 1.5e-5 / (1.5e-5 + 0.02 * 8.5e-3), 1e-8);
    assert_eq!(["peak_time_us", "fwhm_us", "decay_rate"].map(|name| first(&table, name)), [None, None, Some(0.0)]);
    // A well-mixed cleft relaxes with one exponential.
    assert_near(first(&table, "rise_time_us").unwrap(), 9f64.ln() / (8.5e-3 + 1.5e-5 / 0.02), 1e-2);
}

#[test]
fn the_last_axis_varies_fastest_and_values_may_be_words() {
    let table = run(&scenario(""), &["walls=Absorbing,Reflecting", "cleft.y+cleft.z=0.1:1e3 nm:3:log"]);
    assert_eq!(table.numbers("cleft.y+cleft.z").unwrap()[2..5], [1.0, 0.1, 0.3162277660168]);
    assert!(matches!(table.column("walls"), Some(Values::Text(words)) if words[2..4] == ["Absorbing", "Reflecting"]));
    assert_near(table.numbers("share_recycled").unwrap()[5], 1.0, 1e-9);
}

#[test]
fn whole_curves_share_their_columns() {
    let (case, mut options) = (synapse_cases::case("degradation"), SweepOptions::default().vary("degradation=0,1/ms"));
    options.curves = true;
    let table = sweep(&case.scenario, &options, Monitor::none()).unwrap();
    let (without, with) = table.numbers("degraded").unwrap().split_at(case.expected.rows());
    assert!(without.iter().all(|count| *count == 0.0));
    with.iter()
        .zip(case.expected.numbers("degraded").unwrap())
        .for_each(|(count, expected)| assert_near(*count, *expected, 1e-7));
}

#[test]
fn a_faulty_grid_is_refused_before_anything_runs() {
    for (axes, expected) in [
        (&["cleft.x=0.02,0.001"][..], "at the point cleft.x = 0.001, release.at.x lies outside"),
        (&["walls=1e-5", "walls.y_low=0"], "walls.y_low is varied twice"),
        (&["simulation.time_step=1,2"], "read only by the particle engines"),
        (&["postsynapse.receptors.radius=1nm"], "does not change the series"),
        (&["cleft.x=0:1:5:log"], "both ends above 0"),
        (&["cleft.y=1:2:2000", "cleft.z=1:2:2000"], "4000000 points, and the limit is 1000000"),
    ] {
        let options = axes.iter().fold(SweepOptions::default(), |options, axis| options.vary(*axis));
        let message = Sweep::new(&scenario(""), &options).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn of_equal_peaks_the_first_counts() {
    for receptors in ["", "postsynapse: (receptors: (count: 100, saturable: true)),"] {
        let time = |train: &str| {
            first(&run(&scenario(&format!("{receptors} release: (times: {train})")), &["cleft.x=0.02"]), "peak_time_us")
        };
        assert_near(time("Regular(period: 1e5, count: 7)").unwrap(), time("At([0])").unwrap(), 1e-2);
    }
}

#[test]
fn a_run_that_is_told_to_stop_has_no_gap_and_can_go_on() {
    let sweep = Sweep::new(&scenario(""), &SweepOptions::default().vary("cleft.x=0.01:0.03:5")).unwrap();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let start = pool.install(|| sweep.run_while(0..5, &|| false, Monitor::none())).unwrap();
    assert!((1..=2).contains(&start.range().end));
    let rest = sweep.run(start.range().end..5, Monitor::none()).unwrap();
    assert_eq!(start.merge(rest).unwrap(), sweep.run(0..5, Monitor::none()).unwrap());
}

fn summary(scenario: &Scenario, column: &str) -> Table {
    let mut options = SweepOptions::default().vary("cleft.x=0.02");
    options.column = Some(column.to_owned());
    sweep(scenario, &options, Monitor::none()).unwrap()
}

fn extended(name: &str) -> Scenario {
    synapse_cases::extended().into_iter().find(|case| case.name == name).unwrap().scenario
}

#[test]
fn any_column_can_be_summed_up() {
    let spill_in = extended("neuropil-spill-in").with("neuropil.probe", "0.3").unwrap();
    for (synapse, column, share) in [
        (extended("pore"), "free", 1e-3),
        (extended("round-glia"), "bound", 1e-4),
        (spill_in.clone(), "bound", 1e-4),
        (spill_in, "outside_mM", 1e-3),
        (extended("patch"), "ampa_open", 5e-3),
        (extended("hippocampus"), "glt_bound", 5e-3),
    ] {
        let (table, expected) = (summary(&synapse, column), read_off(&synapse, column));
        let found = [&format!("peak_{column}"), "peak_time_us", "rise_time_us", "fwhm_us"]
            .map(|name| first(&table, name).unwrap());
        for ((found, expected), slack) in found.into_iter().zip(expected).zip([0.0, 1e-2, 0.0, 0.0]) {
            assert_near(found, expected, share + slack);
        }
    }
}

#[test]
fn an_inward_current_peaks_below_zero_with_its_open_receptors() {
    let synapse = extended("patch").with("proteins.ampa", "(conductance: 10, driving_force: -70)").unwrap();
    let table = summary(&synapse, "current_pA");
    assert_near(first(&table, "peak_current_pA").unwrap(), -0.7 * first(&table, "peak_ampa_open").unwrap(), 1e-9);
    assert_near(first(&table, "fwhm_us").unwrap(), first(&table, "open_fwhm_us").unwrap(), 1e-6);
}

#[test]
fn the_ways_out_share_all_the_molecules() {
    let no_uptake = extended("neuropil").with("neuropil.uptake", "0").unwrap();
    for (synapse, main, tolerance) in [
        (extended("round-glia"), "share_rim", 1e-8),
        (extended("neuropil-spill-in"), "share_neuropil", 1e-8),
        (no_uptake, "share_outside", 1e-8),
        (extended("hippocampus"), "share_glt_removed", 1e-3),
        (extended("transporters-round"), "share_glia_removed", 1e-3),
    ] {
        let table = run(&synapse, &["cleft.x=0.02"]);
        let shares = table.columns().iter().filter(|column| column.name.starts_with("share_"));
        assert_near(shares.map(|column| column.values.get(0).unwrap()).sum(), 1.0, tolerance);
        assert!(first(&table, main).unwrap() > 0.5 && table.column("share_y_low").is_none(), "{main}");
    }
}

#[test]
fn a_column_must_exist_and_makes_its_fields_count() {
    let new = |axis: &str, column: &str| {
        let mut options = SweepOptions::default().vary(axis);
        options.column = Some(column.to_owned());
        Sweep::new(&scenario("probe: (0.01, 0.05, 0.05)"), &options).map(drop).map_err(|error| error.to_string())
    };
    assert!(new("cleft.x=0.02", "bond").unwrap_err().contains("did you mean `bound`?"));
    assert!(new("probe.y=0.02", "free").unwrap_err().contains("changes only the concentration"));
    assert_eq!(new("probe.y=0.02", "concentration_mM"), Ok(()));
}

#[test]
fn a_mean_field_that_hardly_binds_has_the_shapes_of_the_series() {
    let growing = "release: (times: At([0, 2000]), plasticity: (fraction: 0.1, recovery: 0, facilitation: 1e6))";
    for (fields, column) in [
        (format!("{growing}, walls: (y_low: Absorbing)"), "free"),
        ("probe: (0.005, 0.075, 0.075)".to_owned(), "concentration_mM"),
    ] {
        let linear = scenario(&fields).with("postsynapse.binding", "1e-9").unwrap();
        let filling = linear.clone().with("postsynapse.receptors", "(count: 5, saturable: true)").unwrap();
        let (found, expected) = (summary(&filling, column), summary(&linear, column));
        for name in [&format!("peak_{column}"), "peak_time_us", "rise_time_us", "fwhm_us"] {
            let (found, expected) = (first(&found, name).unwrap(), first(&expected, name).unwrap());
            assert!((found - expected).abs() <= 5e-3 * expected + 1e-9, "{column}, {name}: {found} for {expected}");
        }
    }
}

#[test]
fn a_curve_that_still_rises_has_no_peak_and_a_plateau_is_not_overshot() {
    // One transporter needs over a minute for what it alone can remove.
    let closed = scenario(r#"presynapse: (uptake: 0), proteins: [(name: "g", scheme: Glt1, on: Walls, count: 1)]"#);
    let slow = closed.with("walls", "Reflecting").unwrap();
    assert_eq!(first(&summary(&slow, "g_removed"), "peak_g_removed"), None);
    let quick = summary(&slow.with("proteins.g.count", "100").unwrap(), "g_removed");
    assert_near(first(&quick, "peak_g_removed").unwrap(), 3000.0, 1e-6);
    assert_eq!(first(&quick, "peak_time_us"), None);
}

#[test]
fn lists_are_values_and_a_protein_is_one_by_name_and_by_place() {
    let options = SweepOptions::default().vary("neighbours=[],[(distance: 0.5), (distance: 1)]");
    let sweep = Sweep::new(&extended("neuropil"), &options).unwrap();
    assert_eq!([0, 1].map(|point| sweep.scenario(point).unwrap().neighbours.len()), [0, 2]);

    let options = SweepOptions::default().vary("proteins.0.count=10").vary("proteins.ampa.count=80");
    assert!(Sweep::new(&extended("patch"), &options).unwrap_err().to_string().contains("is varied twice"));
}

#[test]
fn a_curve_that_jumps_at_its_release_has_a_width() {
    for fields in ["", "postsynapse: (receptors: (count: 100, saturable: true)),"] {
        for delay in [0, 250] {
            let table = summary(&scenario(&format!("{fields} release: (emptying: 100, delay: {delay})")), "vesicle");
            assert_near(first(&table, "fwhm_us").unwrap(), 100.0 * 2f64.ln(), 1e-3);
            assert_near(first(&table, "decay_time_us").unwrap(), 100.0, 1e-3);
            assert_near(first(&table, "integral").unwrap(), 3000.0 * 100.0, 1e-3);
            assert_eq!(
                ["peak_time_us", "rise_time_us"].map(|name| first(&table, name)),
                [Some(f64::from(delay)), Some(0.0)]
            );
        }
    }
}

#[test]
fn the_ratios_of_a_train_are_those_of_its_depression() {
    let depressing = scenario("release: (plasticity: (fraction: 0.5, recovery: 1e5, facilitation: 0))");
    let table = run(&depressing, &["release.times=At([0]),Regular(period:1e5,count:3)"]);
    // Each release takes half of what is there, and 1/e of what is missing stays so.
    let next = |available: f64| 1.0 - (1.0 - available / 2.0) / 1f64.exp();
    for (name, expected) in [("paired_pulse_ratio", next(1.0)), ("last_pulse_ratio", next(next(1.0)))] {
        assert_eq!(first(&table, name), None);
        assert_near(table.column(name).unwrap().get(1).unwrap(), expected, 1e-7);
    }
    assert!(run(&depressing, &["cleft.x=0.02"]).column("paired_pulse_ratio").is_none());
}

#[test]
fn axes_of_which_one_overwrites_the_other_are_refused() {
    let synapse = scenario(
        r#"cleft: (radius: 0.16), neuropil: (), probes: [(name: "p", at: (0.01, 0, 0), radius: 0.02)],
            bath: [(name: "kyn", concentration: 0)], proteins: [(name: "a", scheme: Ampa, count: 9, conductance: 10,
            reversal: 0, antagonists: [(name: "kyn", binding: 1e-8, unbinding: 0.01)])]"#,
    );
    for axes in [
        ["proteins.a.reversal=0,20", "proteins.a.driving_force=-10,-30"],
        ["bath.kyn.concentration=0,1mM", "bath.0.concentration=0,0.1mM"],
        ["probes.p.at.y=0,0.05", "probes.p.distance=0.3,0.4"],
    ] {
        let message = Sweep::new(&synapse, &SweepOptions::default().vary(axes[0]).vary(axes[1])).unwrap_err();
        assert!(message.to_string().contains("is varied twice"), "{message}");
    }
}

#[test]
fn a_point_that_lacks_the_column_and_the_unit_of_a_concentration_are_told() {
    let mut options = SweepOptions::default().vary("cell.clamp=Voltage,Current").vary("ambient=0,1uM");
    options.column = Some("recorded_pA".to_owned());
    let sweep = Sweep::new(&crate::ampa_synapse("cell: (capacitance: 20, resistance: 200),"), &options).unwrap();
    assert!(sweep.warnings()[0].starts_with("the point cell.clamp = Current"), "{:?}", sweep.warnings());
    assert_eq!(sweep.notes(), ["files have ambient in molecules per µm³, of which 602.2 make 1 µM"]);
}

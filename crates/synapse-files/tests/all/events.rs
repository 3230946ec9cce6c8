//! Events that are cut from a gap-free recording, and artefacts that are left out.

use crate::{assert_refused, file, read_as};
use synapse_files::{Curve, CurveOptions, Result, Stimuli, curve_from_arrays, read_curve};

/// A sample each millisecond, whose current in pA is its time in ms, so that each value shows where it was cut.
fn ramp(times: impl Iterator<Item = u32>) -> String {
    times.fold("t_ms,current_pA\n".to_owned(), |text, time| text + &format!("{time},{time}\n"))
}

fn cut(recording: &str, table: &str, window: [f64; 2], stated: &str) -> Result<Curve> {
    let (mut options, table): (CurveOptions, _) = (ron::from_str(&format!("({stated})")).unwrap(), file(table));
    (options.events, options.window) = (Some(table.path().into()), Some(window.map(|time| 1e3 * time)));
    read_curve(file(recording), &["current_pA".into()], &options)
}

#[test]
fn events_are_aligned_at_their_nearest_samples_and_averaged() {
    let table = "Peak (pA)\tEvent Start Time (ms)\n-7\t50.6\n-9\t10.4\n-8\t29\n";
    let curve = cut(&ramp(0..100), table, [-2.0, 3.0], "").unwrap();
    assert_eq!(curve.times, [-2e3, -1e3, 0.0, 1e3, 2e3, 3e3]);
    // The mean of 10, 29 and 51 is 30.
    assert_eq!(curve.values, [28.0, 29.0, 30.0, 31.0, 32.0, 33.0]);
    assert_eq!(
        curve.groups.iter().map(|(count, sweep)| (*count, sweep[2])).collect::<Vec<_>>(),
        [(1, 10.0), (1, 29.0), (1, 51.0)]
    );
    assert_eq!((curve.selection.as_deref(), curve.warnings()), (Some("the mean of 3 events"), vec![]));
}

#[test]
fn each_event_that_is_left_out_is_named_with_its_reason() {
    let paused = ramp((0..70).chain(73..100));
    // 24 is in the window of 20. The window of 46 overlaps that of 40, which is free of it.
    let curve = cut(&paused, "time_ms\n1\n20\n24\n40\n46\n68\n80\n97\n500\n", [-2.0, 5.0], "").unwrap();
    assert_eq!((curve.values[2], curve.selection.as_deref()), (60.0, Some("the mean of 2 of 9 events")));
    let ends = [
        "spans 0 ms to 99 ms: 3 of 9, at 1 ms, 97 ms, 500 ms",
        "a pause or a lost sample: 1 of 9, at 68 ms",
        "the one before: 3 of 9, at 20 ms, 24 ms, 46 ms",
    ];
    let warnings = curve.warnings();
    assert!(warnings.len() == 3 && warnings.iter().zip(ends).all(|(own, end)| own.ends_with(end)), "{warnings:?}");
}

#[test]
fn windows_may_touch_each_other_and_the_ends_of_the_recording() {
    let curve = cut(&ramp(0..=30), "2\n12\n22\n", [-2.0, 8.0], r#"event_unit: "ms""#).unwrap();
    assert_eq!((curve.values[0], curve.warnings()), (10.0, vec![]));
}

#[test]
fn events_that_cannot_be_cut_are_refused_with_the_flag_that_helps() {
    let (recording, window) = (ramp(0..100), [-2.0, 3.0]);
    assert_refused(cut(&recording, "10\n30\n", window, ""), "or give --event-unit");
    assert_refused(cut(&recording, "a,b\n10,1\n30,2\n", window, ""), "name it with --event-column");
    assert_refused(cut(&recording, "time_s\n10\n30\n", window, ""), "no event is left to average");
    assert_refused(cut(&recording, "time_ms\n10\n", [0.0, 0.03], ""), "fewer than two samples");
    assert_refused(cut(&recording, "time_ms\n10\n", [-1e300, 1e300], ""), "leaves the recording");
    assert_refused(cut(&ramp((0..9).chain(0..9)), "time_ms\n4\n", window, ""), "do not rise");
    let sweeps = "t_ms,a (pA),b (pA)\n0,1,2\n1,3,4\n";
    assert_refused(cut(sweeps, "time_ms\n0\n", [0.0, 1.0], r#"sweeps: "all""#), "several sweeps are averaged");
    assert_refused(read_as(&recording, r#"events: "table.txt""#), "give --window");
    assert_refused(read_as(&recording, r#"event_unit: "ms""#), "name it with --events");
}

/// Two sweeps from 0 to 11 ms, whose values are their times in ms.
fn blanked(artefacts: &str, stimuli: Stimuli) -> Result<Curve> {
    let mut options = CurveOptions::default();
    (options.artefacts, options.stimuli) = (Some(artefacts.into()), stimuli);
    (options.sweeps, options.sample_interval) = (Some("all".into()), Some(1e3));
    let ramp: Vec<_> = (0..12).map(f64::from).collect();
    options.column = Some("bound".into());
    curve_from_arrays(None, &[ramp.clone(), ramp], &["bound".into()], &options)
}

#[test]
fn the_first_artefact_recurs_with_the_period_or_with_the_stimuli() {
    let regular = blanked("1ms:2ms:4ms:2", Stimuli::Unknown).unwrap();
    assert_eq!(regular.values, [0.0, 3.0, 4.0, 7.0, 8.0, 9.0, 10.0, 11.0]);
    assert!(regular.times.iter().zip(&regular.groups[1].1).all(|(time, value)| *time == 1e3 * value));
    assert!(
        regular.selection.unwrap().ends_with("without 2 artefacts of 1 ms, the first at 1 ms and the last at 5 ms")
    );
    let train = blanked("1ms:2ms", Stimuli::SpacedAs(vec![5e4, 5.3e4, 5.9e4])).unwrap();
    assert_eq!(train.values, [0.0, 3.0, 6.0, 7.0, 8.0, 9.0]);
}

#[test]
fn artefacts_that_miss_the_data_or_cover_them_are_refused() {
    for (artefacts, expected) in [
        ("1ms:2ms", "add their period and count"),
        ("1ms:2ms:4ms", "neither two parts nor four"),
        ("1ms:2ms:4ms:0", "no count of stimuli"),
        ("1ms:2ms:4:2", "only some times have a unit"),
        ("1ms:2mV:4ms:2", "a part is no time"),
        ("2ms:1ms:4ms:2", "ends before it starts"),
        ("1ms:9ms:4ms:2", "the next stimulus comes no later"),
        ("1:2:4:2", "covers no sample"),
    ] {
        assert_refused(blanked(artefacts, Stimuli::Unknown), expected);
    }
    assert_refused(blanked("0:1ms", Stimuli::At(vec![8e3])), "the first stimulus is at 8 ms");
}

#[test]
fn stated_options_read_back() {
    let mut options = CurveOptions::default();
    let text = |name| match name {
        "decimal_mark" => "comma",
        "sweeps_in_rows" => "true",
        _ => "3",
    };
    let stated: Vec<_> = CurveOptions::NAMES.iter().map(|&name| (name, text(name).to_owned())).collect();
    stated.iter().for_each(|(name, text)| options.set(name, text).unwrap());
    assert_eq!(options.stated(), stated);
}

#[test]
fn events_of_several_sweeps_are_said_to_be_cut_from_one() {
    let curve = cut(&ramp(0..100), "Record,time_ms\n1,10\n1,50\n2,30\n", [-2.0, 3.0], "").unwrap();
    assert!(curve.warnings().concat().contains("cut from the one trace"), "{:?}", curve.warnings());
}

#[test]
fn statistics_below_a_recording_and_times_among_sweeps_pass_for_no_samples() {
    assert_refused(read_as("Row,t_ms,current_pA\n1,0,5\n2,1,9\nMean,0.5,7\n", ""), "row of statistics");
    let mut options = CurveOptions::default();
    (options.sweeps, options.sample_interval, options.column) = (Some("all".into()), Some(50.0), Some("bound".into()));
    let rows = [vec![0.0, 50.0, 100.0, 150.0, 200.0], vec![0.0, 9.0, 5.0, 3.0, 2.0]];
    assert_refused(curve_from_arrays(None, &rows, &["bound".into()], &options), "first row rises as times do");
}

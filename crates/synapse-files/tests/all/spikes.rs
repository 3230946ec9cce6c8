use crate::file;
use synapse_files::{ScenarioFile, read_spike_times};

#[test]
fn every_usual_form_gives_the_same_train() {
    for (text, unit) in [
        ("1\n2.5\n40\n", Some("ms")),
        ("# rate (Hz): 100\n# duration (sec): 1\n40000\n\n1000\r\n2500\r\n\n", Some("µs")),
        ("Spike time (ms)\r1\r2,5\r40", None),
        ("spikes\n1,0\n2,5\n40,0\n", Some("ms")),
        ("1\n2,5\n40\n", Some("ms")),
        ("# times [s]\n0.001\n0.0025\n0.04\n", None),
        ("cell,time_ms\na,1\nb,2.5\nc,40\n", None),
        ("1,2.5,40\n", Some("ms")),
        ("1 2.5 40\n", Some("ms")),
    ] {
        let times = read_spike_times(file(text), unit).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(times, [1000.0, 2500.0, 40000.0], "{text:?}");
    }
}

#[test]
fn a_faulty_train_is_refused_with_the_place() {
    for (text, expected) in [
        ("10\nabc\n20\n", "line 2: \"abc\" is not a number"),
        ("1O\n20\n30\n", "line 1: \"1O\" is not a number"),
        ("Time (ms)\nlost\n20\n", "line 2: \"lost\" is not a number"),
        ("10\nNaN\n20\n", "line 2: \"NaN\" is not a number"),
        ("10\n#DIV/0!\n20\n", "line 2: \"#DIV/0!\" is not a number"),
        ("10\n20 oops\n30\n", "line 2"),
        ("10\n-20\n", "line 2: the time \"-20\" is negative"),
        ("1,5\n2,5\n", "line 1: \"1,5\" is ambiguous"),
        ("1 10\n2 20\n", "unclear which of the columns"),
        ("Event,Time (ms)\n1,10\n2,30\n\nMean,20\nSD,14\n", "line 5: \"Mean\" labels a row of statistics"),
        ("Event,Time (ms)\nS.D.,14\ne1,10\ne2,30\n", "line 2: \"S.D.\" labels a row of statistics"),
        ("# nothing\n", "holds no spike times"),
    ] {
        let message = read_spike_times(file(text), Some("ms")).expect_err(text).to_string();
        assert!(message.contains(expected), "{text:?}: {message}");
    }
    assert!(read_spike_times(file("1\n2\n"), None).unwrap_err().to_string().contains("unit of the time is not stated"));
}

#[test]
fn digit_grouping_never_swallows_a_separator() {
    let read = |text: &str| read_spike_times(file(text), Some("us"));
    for text in ["time_us\n100,200,300\n", "100,200,300", "Spike time (us)\n100 200 300\n", "spikes\n100;200;300\n"] {
        assert_eq!(read(text).unwrap(), [100.0, 200.0, 300.0], "{text:?}");
    }
    for text in ["t_us\n100,200.5\n", "t_us\n100,200,300\n400,500,600\n", "t_us\n100,200,300\n400\n", "100 200 300;\n"]
    {
        assert!(read(text).unwrap_err().to_string().contains("is ambiguous"), "{text:?}");
    }
    assert!(read("t_us\n0,50\n").unwrap_err().to_string().contains("is ambiguous"));
    assert_eq!(read("t_us\n12,5\n").unwrap(), [12.5]);
    assert_eq!(read("t_us\n1,234.5\n2,345.5\n").unwrap(), [1234.5, 2345.5]);
    assert_eq!(read("t_us\n999\n1,000\n1,200,000\n").unwrap(), [999.0, 1000.0, 1_200_000.0]);
}

#[test]
fn no_other_column_stands_in_for_the_times() {
    for (text, expected) in [
        ("Start (ms),End (ms)\n,2\n,4\n", "column \"Start (ms)\" is empty"),
        ("Start (ms),End (ms)\n,2\n3,4\n", "line 2: this event's time is empty"),
        ("ISI (ms)\n5\n7\n", "durations"),
    ] {
        let message = read_spike_times(file(text), None).expect_err(text).to_string();
        assert!(message.contains(expected), "{text:?}: {message}");
    }
}

#[test]
fn what_may_not_be_the_one_train_is_told() {
    for (text, column, expected) in [
        ("Event,Time (ms)\n1,\n2,2.5\n3,\n", "Time", "line 2, line 4"),
        ("ATF\t1.0\n0\t2\nEvent\tTime (ms)\n1\t2.5\n2\t\n", "Time", "line 5"),
        ("1,2.5,12\n2,7.5,9\n3,,14\n", "2", "line 3"),
        ("a,b\n1,2\n,4\n5,6\n", "a", "line 3"),
        ("Trace,Time (ms)\n1,2.5\n2,1.5\n", "Time", "several trains"),
        ("/scatter\n2.5\t7\n3.5\t8\n", "1", "several trains"),
        ("2.5 22.2\n1.0 30.0\n", "1", "each line may be a train"),
        ("0\n2.5\n22.2\n", "1", "may be a header"),
        ("Event Num.,Record Num.,Time\n1,1,2\n2,2,3\n", "Time", "\"Record Num.\" tells several trains"),
        ("Amp,Time\n9,2\n7,5\n8,1\n6,4\n", "Time", "start again at line 4"),
        ("Event,Time\n1,5\n2,1\n3,4\n", "Time", "start again at line 3"),
        ("Event,Time\n1,2\n2,6\nMittel,7\n", "Time", "line 4 lacks the number"),
        ("Event,Time\n1,2\n2,6\n,7\n", "Time", "line 4 lacks the number"),
        // Events that are sorted by their size, and labels that only look like statistics.
        ("Amp,Time\n9,7\n8,2\n7,5\n6,1\n", "Time", ""),
        ("Stimulus,Time\nstandard,2\nMin 1,5\nstandard 2,7\ndeviant,9\n", "Time", ""),
        ("Stimulus,Time\nmin,2\nmax,5\nmin,7\nmax,9\n", "Time", ""),
        // A train that ends before its neighbour, and ordinary ones that start at 0.
        ("a,b\n1,2\n3,4\n,6\n", "a", ""),
        (",a,b\n0,1,2\n1,3,4\n2,,6\n", "a", ""),
        ("0\n20\n40\n", "1", ""),
        ("0.0\n2.5\n22.2\n", "1", ""),
    ] {
        let (spikes, mut scenario) = (file(text), ScenarioFile::default());
        let times = format!("File(path: {:?}, unit: \"ms\", column: {column:?})", spikes.path());
        scenario.set("release.times", &times).unwrap();
        let warnings = scenario.scenario_with_warnings().unwrap_or_else(|error| panic!("{text:?}: {error}")).1.concat();
        assert!(warnings.contains(expected) && warnings.is_empty() == expected.is_empty(), "{text:?}: {warnings}");
    }
}

#[test]
fn trains_of_unequal_length_get_no_advice_on_decimal_commas() {
    let message = read_spike_times(file("2.5 22.2\n1.0 30.0 41.0\n"), Some("ms")).unwrap_err().to_string();
    assert!(message.contains("if each line is a train") && !message.contains("comma"), "{message}");
}

use crate::file;
use rand::{RngExt, SeedableRng};
use synapse_files::{Curve, CurveOptions, DecimalMark, Result, read_curve, read_spike_times};

fn read(bytes: impl AsRef<[u8]>, choose: impl FnOnce(&mut CurveOptions)) -> Result<Curve> {
    let mut options = CurveOptions::default();
    choose(&mut options);
    read_curve(file(bytes), &["free", "bound", "current_pA"].map(String::from), &options)
}

#[track_caller]
fn assert_usual(curve: Result<Curve>, source: impl std::fmt::Debug) {
    let curve = curve.unwrap_or_else(|error| panic!("{source:?}: {error}"));
    assert_eq!(
        (curve.column.as_str(), curve.times, curve.values),
        ("bound", vec![0.0, 500.0, 1250.0], vec![0.0, 196.5, -1.25]),
        "{source:?}"
    );
}

#[test]
fn every_usual_form_gives_the_same_curve() {
    for text in [
        "time_us,bound\n0,0\n500,196.5\n1250,-1.25",
        "Time (ms);Bound\r\n0;0\r\n0,5;196,5\r\n1,25;-1,25\r\n",
        "t [s]\tBOUND\r0\t0\r5E-4\t196,5\r1,25e-3\t−1,25\r",
        "Time (ms)  Bound (molecules)\n 0    0\n 0.5  196.5\n 1.25 -1.25\n",
        "time in ms bound\n0 0\n0,5 196,5\n1,25 -1,25\n",
        "TIME_\u{39c}S, bound\n0, 0\n500, +196.5\n1250, -1.25\n",
        "Cell 3, recorded 2024-01-05\n\n# a comment\n\"time_us\",\"bound\"\n\n0,0\n,\n500,196.5 # peak\n700,\n,4\n800,NaN\n1250,-1.25\n",
        "\"time/ms\",\"bound\"\n\"0\",\"0\"\n\"0,5\",\"196,5\"\n\"1,25\",\"-1,25\"\n",
        "# time_us bound\n0 0\n500 196.5\n1250 -1.25\n",
        "sep=;\nTime;Bound;\nus;;\n0,0;0;\n500,0;196,5;\n1.250,0;-1,25;\n",
        "note,bound,time_us\nstart,0,0\n,196.5,500\nend,-1.25,1250\n",
        ",time_us,bound\n0,0,0\n1,500,196.5\n2,1250,-1.25\n",
    ] {
        assert_usual(read(text, |_| {}), text);
    }
}

#[test]
fn every_usual_encoding_gives_the_same_curve() {
    let text = "time (µs),bound\r\n0,0\r\n500,196.5\r\n1250,-1.25\r\n";
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let latin1 = text.chars().map(|letter| letter as u8).collect();
    for bytes in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        latin1,
        marked.into_bytes(),
    ] {
        assert_usual(read(&bytes, |_| {}), &bytes);
    }
}

#[test]
fn options_say_what_the_file_does_not() {
    let headless =
        |options: &mut CurveOptions| (options.column, options.time_unit) = (Some("bound".into()), Some("ms".into()));
    assert_usual(read("0,0\n0.5,196.5\n1.25,-1.25\n", headless), "no header");
    assert_usual(read("My own recording\n0 0\n0.5 196.5\n1.25 -1.25\n", headless), "a title");
    assert_usual(
        read("t_us;bound\n0;0\n500;196,5\n1.250;-1,25\n", |options| options.decimal_mark = Some(DecimalMark::Comma)),
        "grouped",
    );
    assert_usual(
        read("t_us,free,bound\n0,1,0\n500,1,196.5\n1250,1,-1.25\n", |options| options.column = Some("Bound".into())),
        "a choice",
    );
}

#[test]
fn currents_and_their_errors_convert_to_picoamperes() {
    let curve =
        read("t (ms),Current (nA),sd\n1,-0.25,0.002\n2,,1\n", |options| options.errors = Some("sd".into())).unwrap();
    assert_eq!((curve.column.as_str(), curve.values, curve.weights), ("current_pA", vec![-250.0], Some(vec![0.25])));
    assert_eq!(curve.incomplete_lines, [3]);
}

#[test]
fn a_doubt_is_refused_with_its_cause() {
    for (text, expected) in [
        ("time,bound\n0,1\n1,2\n", "unit of the time is not stated"),
        ("time_us;bound\n0;1,234\n1;2,345\n", "line 2: \"1,234\" is ambiguous"),
        ("time_us;bound\n500;1,5\n1.000;2,5\n", "line 3: \"1.000\" is ambiguous"),
        ("time_us\tbound\n500\t15\n1.000\t25\n", "line 3: \"1.000\" is ambiguous"),
        ("time_us;bound\n0;1,5\n1;2.5\n", "line 3: \"2.5\" has another decimal mark"),
        ("time_us,bound\n0,5,1,5\n1,5,2,5\n", "has 4 cells, but the table has 2 columns"),
        ("time_us,bound\n0,oops\n1,2\n", "line 2: \"oops\" is not a number"),
        ("time_us,bound\n0,1\n1,inf\n", "line 3: \"inf\" is not a number"),
        ("time_us,bound\n0,1\ntotal,1\n", "line 3: \"total\" is not a number"),
        ("time_us,free,bound\n0,1,2\n", "choose one with --column"),
        ("time_us,signal\n0,1\n", "say what it measures with --column"),
        ("time_us,current\n0,1\n", "the unit of \"current\" is missing"),
        ("time_us,bound (%)\n0,1\n", "does not convert"),
        ("time_us bound weight\n0 1 1\n1 2\n", "line 3"),
        ("time_us,bound\n", "no row holds both"),
        ("PK\u{3}\u{4}\0\0", "not a text file"),
    ] {
        let message = read(text, |_| {}).map(drop).expect_err(text).to_string();
        assert!(message.contains(expected), "{text:?}: {message}");
    }
    let contradicted = read("time_us,bound\n0,1\n", |options| options.time_unit = Some("ms".into()));
    assert!(contradicted.unwrap_err().to_string().contains("gives the time in us, but --time-unit says ms"));
}

#[test]
fn arbitrary_text_gives_finite_numbers_or_an_error() {
    let pieces = [
        "\n", "\n", "\r", ",", ";", "\t", " ", "1", "25", "000", ".", "-", "e", "e308", "\"", "#", "time_h", "bound",
        "weight", "(", "µ", "NaN", "−", "'",
    ];
    let mut rng = rand_pcg::Pcg64Dxsm::seed_from_u64(3);
    let mut accepted = 0;
    for round in 0..6000 {
        let noise: String = (0..rng.random_range(0..12)).map(|_| pieces[rng.random_range(0..pieces.len())]).collect();
        let text =
            [noise.clone(), format!("time_h,bound\n1,2\n3,{noise}"), format!("{noise}\n1;2\n")][round % 3].clone();
        if let Ok(curve) =
            read(&text, |options| (options.column, options.time_unit) = (Some("bound".into()), Some("h".into())))
        {
            accepted += 1;
            assert!(curve.times.iter().chain(&curve.values).all(|value| value.is_finite()), "{text:?}");
        }
        assert!(
            read_spike_times(file(&text), Some("s")).iter().flatten().all(|time| time.is_finite() && *time >= 0.0),
            "{text:?}"
        );
    }
    assert!(accepted > 500, "only {accepted} were accepted");
}

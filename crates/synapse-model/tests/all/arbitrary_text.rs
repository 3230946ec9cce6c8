//! Damaged text gives a sound scenario or an error, never a panic.

use crate::format::FULL;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Dxsm;
use synapse_model::units::{self, Dimension};
use synapse_model::{Scenario, TEMPLATE};

const PIECES: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    ",",
    ":",
    "\"",
    "\\",
    "/*",
    "*/",
    "//",
    "\n",
    " ",
    "-",
    "+",
    ".",
    "e",
    "0",
    "1",
    "9999999999",
    "e308",
    "NaN",
    "inf",
    "None",
    "µ",
    "²",
    "^",
    "/",
    "m",
    "s",
    "M",
    "r#\"",
    "'",
    "{",
    "\u{feff}",
    "🧠",
    "x",
    "At",
    "0x",
    "_",
];

fn noise(rng: &mut Pcg64Dxsm, most: usize) -> String {
    (0..rng.random_range(0..=most)).map(|_| PIECES[rng.random_range(0..PIECES.len())]).collect()
}

fn assert_sound(scenario: &Scenario) {
    assert_eq!(Scenario::from_ron(&scenario.to_ron()).as_ref(), Ok(scenario));
    assert!(scenario.times.values().unwrap().iter().all(|time| time.is_finite() && *time >= 0.0));
    assert!(
        scenario.release.pulses().unwrap().iter().all(|pulse| pulse.molecules.is_finite() && pulse.molecules >= 0.0)
    );
}

#[test]
fn damaged_files_are_read_soundly_or_refused() {
    let mut rng = Pcg64Dxsm::seed_from_u64(1);
    let mut accepted = 0;
    for round in 0..6000 {
        let mut letters: Vec<char> = [FULL, TEMPLATE][round % 2].chars().collect();
        for _ in 0..rng.random_range(1..4) {
            let start = rng.random_range(0..letters.len());
            let end = (start + rng.random_range(0..4)).min(letters.len());
            letters.splice(start..end, noise(&mut rng, 2).chars());
        }
        let text: String = letters.into_iter().collect();
        match Scenario::from_ron(&text).and_then(|scenario| scenario.validate().map(|()| scenario)) {
            Ok(scenario) => {
                accepted += 1;
                assert_sound(&scenario);
            }
            Err(error) => {
                assert!(error.is_bad_input());
                assert!(error.position_in(&text).is_none_or(|place| place.line <= text.lines().count() + 2), "{text}");
            }
        }
    }
    assert!((500..5500).contains(&accepted), "{accepted} were accepted, so one side is hardly tested");
}

#[test]
fn arbitrary_values_and_units_are_read_soundly_or_refused() {
    let mut rng = Pcg64Dxsm::seed_from_u64(2);
    let paths = [
        "cleft.x",
        "walls",
        "times",
        "release",
        "release.molecules",
        "simulation.seed",
        "probe",
        "title",
        "",
        "+",
        "times.0",
    ];
    for round in 0..20_000 {
        let text = format!("{}{}", ["", "1"][round % 2], noise(&mut rng, 6));
        assert!(units::parse("field", &text, Dimension::Length).ok().is_none_or(f64::is_finite), "{text}");
        if let Ok(scenario) = Scenario::default().with(paths[round % paths.len()], &text)
            && scenario.validate().is_ok()
        {
            assert_sound(&scenario);
        }
    }
}

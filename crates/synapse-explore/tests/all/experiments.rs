//! The menus, the captions of pins, and proteins in their places.

use crate::Client;
use serde_json::{Value, json};
use synapse_explore::model::{Preset, Scenario};

fn listed<'a>(synapse: &'a Value, part: &str) -> Vec<&'a Value> {
    synapse["groups"].as_array().unwrap().iter().flat_map(|group| group[part].as_array().unwrap()).collect()
}

fn described(client: &Client, start: usize, settings: &[(&str, &str)]) -> Value {
    client.expect("synapse", "describe", start, settings)
}

#[test]
fn each_alternative_of_each_menu_of_each_preset_is_accepted_and_then_shown_as_chosen() {
    let client = Client::new();
    for start in 0..Preset::ALL.len() {
        let synapse = described(&client, start, &[]);
        for group in synapse["groups"].as_array().unwrap() {
            for menu in group["menus"].as_array().unwrap() {
                for (index, alternative) in menu["alternatives"].as_array().unwrap().iter().enumerate() {
                    let changes = alternative["changes"].as_array().unwrap().iter();
                    let settings: Vec<_> = changes.filter_map(|own| own[0].as_str().zip(own[1].as_str())).collect();
                    let changed = described(&client, start, &settings);
                    let groups = changed["groups"].as_array().unwrap();
                    let menus = &groups.iter().find(|own| own["title"] == group["title"]).unwrap()["menus"];
                    let same = menus.as_array().unwrap().iter().find(|own| own["label"] == menu["label"]).unwrap();
                    assert_eq!(same["chosen"], index, "{settings:?}");
                }
            }
        }
    }
}

#[test]
fn a_series_resistance_is_offered_only_once_the_cell_has_a_membrane() {
    let works = |settings: &[(&str, &str)]| {
        let synapse = described(&Client::new(), 1, settings);
        listed(&synapse, "controls").iter().find(|own| own["path"] == "cell.series_resistance").unwrap()["works"]
            == true
    };
    assert!(!works(&[]) && works(&[("cell", "(capacitance: 60, resistance: 200)")]));
}

#[test]
fn automatic_times_show_the_whole_train_and_the_command_line_spells_them_out() {
    let settings =
        [("release.times", "Regular(period: 1000, count: 2)"), ("times", "Auto"), ("release.times.count", "9")];
    let course = Client::new().expect("course", "preview", 0, &settings);
    // The last spike comes at 8 ms, and the preset follows a response for 6 ms.
    assert_eq!(course["columns"]["time_us"].as_array().unwrap().last().unwrap(), 14_000.0);
    assert!(course["command"].as_str().unwrap().contains(r#"'times=Linear(to: "14 ms", points: 601)'"#));
    assert_eq!(course["caption"], "paper: 9 pulses at 1000 Hz");
}

#[test]
fn a_caption_is_in_words_with_units() {
    let settings =
        [("proteins.gaba.count", "30"), ("cleft.x", "0.025"), ("temperature.celsius", "30"), ("times.points", "3")];
    let course = Client::new().expect("course", "preview", 2, &settings);
    assert_eq!(course["caption"], "inhibitory: 30 GABA receptors, cleft height 25 nm, 30 °C");
}

#[test]
fn the_measures_of_a_preview_are_close_to_those_of_the_solution() {
    let client = Client::new();
    let [rough, exact] = ["preview", "solve"].map(|wish| client.expect("course", wish, 2, &[]));
    for measure in ["peak", "decay_time"] {
        let [rough, exact] = [&rough, &exact].map(|course| course["curves"][0]["shape"][measure].as_f64().unwrap());
        assert!((rough / exact - 1.0).abs() < 0.02, "{measure}: {rough}, {exact}");
    }
}

#[test]
fn random_release_onto_receptors_gives_what_simulate_gives_for_the_realizations_so_far() {
    let settings = [
        ("release", "(probability: 0.5, molecules: 200)"),
        ("times", "Linear(to: 500, points: 6)"),
        ("simulation", "(seed: 2, realizations: 300)"),
    ];
    let messages = Client::new().ask("solve", 2, &settings);
    let courses: Vec<_> = messages.iter().filter(|message| message["kind"] == "course").collect();
    assert!(courses.len() > 1 && messages[0]["can_compare"] == false);
    assert_eq!(courses[courses.len() - 1]["particles"]["realizations"], 300);
    let scenario = Scenario::from_ron(courses[0]["files"]["scenario"].as_str().unwrap()).unwrap();
    assert_eq!(courses[0]["particles"]["realizations"], scenario.simulation.realizations);
    let simulated = synapse_brownian::simulate(&scenario, &Default::default(), Default::default()).unwrap();
    assert_eq!(courses[0]["columns"], json!(simulated.table));
}

#[test]
fn rings_positions_places_and_probes_are_drawn_from_the_centre_of_a_box() {
    let settings = [
        ("cleft.y+cleft.z", "0.25"),
        ("proteins.ring", "(scheme: Ampa, count: 9, patch: (radius: 0.1, inner_radius: 0.05), mobility: 1e-7)"),
        ("proteins.map", "(scheme: Ampa, positions: At([(0.0625, 0), (0, -0.0625)]))"),
        ("proteins.ache", "(scheme: Esterase, on: Cleft, count: 5)"),
        ("release.places", "[(at: (0, 0.1, 0.2)), (at: (0, 0.2, 0.1))]"),
        ("probes", r#"[(name: "edge", at: (0.01, 0.2, 0.2), radius: 0.02)]"#),
    ];
    let drawing = &described(&Client::new(), 0, &settings)["drawing"];
    let [ring, map, esterase] = [0, 1, 2].map(|index| &drawing["populations"][index]);
    assert!(ring["inner_radius"] == 0.05 && ring["is_mobile"] == true && esterase["on"] == "cleft", "{drawing}");
    assert_eq!(map["positions"], json!([[0.1875, 0.125], [0.125, 0.0625]]));
    assert_eq!(drawing["places"][1], json!({ "path": "release.places.1.at", "at": [0.0, 0.2, 0.1] }));
    assert_eq!(drawing["probes"][0]["at"], json!([0.01, 0.2, 0.2]));
}

#[test]
fn only_mobile_proteins_have_new_places_in_later_frames() {
    let has_moved = |mobility| {
        let settings = [("proteins.gaba.mobility", mobility), ("release.molecules", "20"), ("simulation.seed", "1")];
        !Client::new().expect("frame", "play", 2, &settings)["moved"].is_null()
    };
    assert!(has_moved("0.1 um^2/s") && !has_moved("0"));
}

#[test]
fn a_rise_never_spans_the_interval_between_two_releases() {
    let client = Client::new();
    let rise = |wish, setting| client.expect("course", wish, 0, &[setting])["curves"][0]["shape"]["rise_time"].as_f64();
    let pair = ("release.times", "At([0, 600])");
    assert!(rise("solve", pair).is_some_and(|rise| rise < 300.0) && rise("preview", pair).is_none());
    let places = "[(at: (0, 0.075, 0.075)), (at: (0, 0.075, 0.075), delay: 600)]";
    assert_eq!(rise("solve", ("release.places", places)), None);
}

#[test]
fn an_amplitude_counts_from_the_value_before_its_own_pulse() {
    let client = Client::new();
    let standing = [("ambient", "10 uM"), ("times", "Linear(to: 3000, points: 301)")];
    let pair = [("release.times", "At([0, 600.001])"), ("times", "Linear(to: 2000, points: 201)")];
    for (wish, start, settings, row) in [("solve", 2, standing, 0), ("preview", 2, standing, 0), ("solve", 0, pair, 60)]
    {
        let course = client.expect("course", wish, start, &settings);
        let curve = &course["curves"][0];
        let values = course["columns"][curve["name"].as_str().unwrap()].as_array().unwrap();
        let values: Vec<_> = values.iter().map(|value| value.as_f64().unwrap().abs()).collect();
        let (peak, amplitude) =
            (values.iter().copied().fold(0.0, f64::max), curve["shape"]["amplitude"].as_f64().unwrap());
        assert!(values[row] > 0.03 * peak, "{} under {peak}", values[row]);
        assert!((amplitude.abs() / (peak - values[row]) - 1.0).abs() < 5e-3, "{wish}: {amplitude}");
    }
}

#[test]
fn a_caption_leaves_out_what_a_later_setting_has_replaced() {
    let settings = [("proteins.ampa.scheme", "AmpaTetramer"), ("proteins.ampa.scheme", "Ampa"), ("times", "At([100])")];
    let caption = Client::new().expect("course", "preview", 1, &settings)["caption"].to_string();
    assert!(caption.contains("scheme Ampa") && !caption.contains("Tetramer"), "{caption}");
}

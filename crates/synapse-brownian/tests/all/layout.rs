//! The places of the discs.

use crate::{ERRORS, scenario};
use synapse_brownian::disc_centres;
use synapse_model::{Monitor, Scenario};

fn face(y: f64, z: f64, coverage: f64) -> Scenario {
    scenario(&format!("cleft: (y: {y}, z: {z}), postsynapse: (receptors: (radius: 1, coverage: {coverage}))"))
}

#[test]
fn discs_lie_inside_and_apart_even_on_crowded_narrow_faces() {
    let widths = [2.0, 2.3, 3.0, 3.5, 3.9, 4.2, 5.0, 7.0];
    let strips = widths.into_iter().flat_map(|width| [[width, 400.0], [9.0, width]]);
    for [y, z] in strips.chain([[80.0, 80.0], [3.6, 3.6], [5.0, 5.0], [2.0, 2.0]]) {
        let scenario = face(y, z, 0.45);
        let centres = disc_centres(&scenario, 1, 0, Monitor::none()).unwrap();
        assert_eq!(centres.len() as f64, (0.45 * y * z / std::f64::consts::PI).round());
        for (index, centre) in centres.iter().enumerate() {
            assert!(centre[0].min(y - centre[0]).min(centre[1]).min(z - centre[1]) > 1.0 - 1e-12, "{y} × {z}");
            let apart = |other: &[f64; 2]| (other[0] - centre[0]).hypot(other[1] - centre[1]) > 2.0 - 1e-12;
            assert!(centres[..index].iter().all(apart), "{y} × {z}");
        }
    }
}

#[test]
fn discs_that_cannot_fit_are_refused() {
    let error = disc_centres(&face(3.3, 3.3, 0.45), 1, 0, Monitor::none()).unwrap_err();
    assert_eq!(error.field(), Some("postsynapse.receptors.coverage"));
    assert!(error.to_string().contains("comes to 2 discs, more than fit"), "{error}");
}

#[test]
fn layouts_are_even_seeded_and_new_for_each_realization() {
    let centres =
        |seed, realization| disc_centres(&face(300.0, 600.0, 0.15), seed, realization, Monitor::none()).unwrap();
    let layout = centres(1, 0);
    assert!(layout == centres(1, 0) && layout != centres(1, 1) && layout != centres(2, 0));
    let (count, corner) = (layout.len() as f64, layout.iter().filter(|[y, z]| *y < 150.0 && *z > 300.0).count() as f64);
    assert!((corner - count / 4.0).abs() < ERRORS * (count * 3.0 / 16.0).sqrt());
    assert!(disc_centres(&scenario(""), 1, 0, Monitor::none()).unwrap().is_empty());
}

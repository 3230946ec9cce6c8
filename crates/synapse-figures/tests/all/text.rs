use crate::{Svg, chart};
use synapse_figures::{Axis, Chart, Figure, Series, schematic};
use synapse_model::Scenario;

#[test]
fn any_text_stays_text() {
    for text in
        ["</text><script>alert(1)</script>", "a & b &amp; \"c\" 'd'", "$(rm) ${HOME} `x`", "]]><!--", "y_low^2 *{"]
    {
        let chart = Chart::new(Axis::linear(text), Axis::linear(text)).with(Series::line(text, &[], &[]));
        let svg = Svg::of(Figure::from(chart).title(text));
        assert_eq!(svg.texts().iter().filter(|found| *found == text).count(), 4, "{text}");
    }
}

#[test]
fn characters_that_xml_forbids_are_replaced() {
    let svg = Svg::of(Figure::from(chart()).title("a\0b\u{1}c\nd\u{ffff}"));
    assert!(svg.shows("a\u{fffd}b\u{fffd}c d\u{fffd}"));
}

#[test]
fn labels_take_markup_and_titles_do_not() {
    let svg = Svg::of(Figure::from(Chart::new(Axis::linear("*{l}_{y}^{<} z"), Axis::linear(""))).title("a_{b}"));
    assert!(svg.shows("ly< z") && svg.shows("a_{b}"));
    let shifts = svg.collect(|node| node.attribute("dy").filter(|_| node.has_tag_name("tspan"))?.parse::<i32>().ok());
    assert!(shifts[0] > 0 && shifts[0] + shifts[1] < 0 && shifts.iter().sum::<i32>() == 0, "{shifts:?}");
}

#[test]
fn a_text_too_long_for_the_page_is_cut_short() {
    let svg = Svg::of(Figure::from(chart()).title("long ".repeat(100_000)));
    assert!(svg.texts().iter().any(|text| text.starts_with("long long") && text.ends_with('…') && text.len() < 200));
}

#[test]
fn the_schematic_states_the_lengths_and_walls_of_its_scenario() {
    let scenario = Scenario::from_ron("(cleft: (z: 2), walls: (y_high: Absorbing))").unwrap();
    let svg = Svg::of(schematic(&scenario));
    for text in ["lx = 20 nm", "ly = 150 nm", "lz = 2 µm", "glial cell:", "open edge:"] {
        assert!(svg.shows(text), "{text}");
    }
}

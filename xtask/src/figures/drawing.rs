//! Turns computed curves into a figure.

use super::curves::Computed;
use super::description::{Across, Description, FirstTerm, Style};
use synapse_figures::{Axis, Chart, Figure, Series};
use synapse_studies::Method;

/// Black, in the palette.
const FIT_COLOUR: usize = 6;

pub fn figure(description: &Description, curves: &[Computed]) -> Figure {
    Figure::stacked((0..description.panels.len()).map(|panel| chart(description, curves, panel)))
}

fn chart(description: &Description, curves: &[Computed], index: usize) -> Chart {
    const TIME: &str = "time *{t} (ms)";
    let (level_axis, unit) = match &description.across {
        Across::Time => (Axis::linear(TIME), 1e3),
        Across::LogTime => (Axis::log(TIME), 1e3),
        Across::Parameter { label, .. } => (Axis::linear(label), 1.0),
    };
    let scaled = |across: &[f64]| across.iter().map(|value| value / unit).collect::<Vec<_>>();
    let (panel, is_top) = (&description.panels[index], index == 0);
    let mut chart = Chart::new(level_axis, panel.axis.axis()).height(panel.height.unwrap_or(1.0));
    if let Some(FirstTerm::Error(axis)) = &panel.first_term {
        chart = chart.right_axis(axis.axis());
    }
    for (number, (curve, computed)) in description.curves.iter().zip(curves).enumerate() {
        let label = if is_top { curve.label.as_str() } else { "" };
        let (across, values) = (scaled(&computed.lines.across), &computed.lines.panels[index]);
        let line = match curve.style {
            Style::Line => Series::line(label, &across, values),
            Style::Dashed => Series::line(label, &across, values).dashed(),
            Style::Dots => Series::dots(label, &across, values),
        };
        let first_term =
            panel.first_term.as_ref().zip(computed.first_term.as_ref()).map(|(shown, first)| match shown {
                FirstTerm::Dashed => Series::line("", &across, &first.panels[index]),
                FirstTerm::Error(_) => {
                    Series::line("", &across, &computed.first_term_error(first, index)).on_right_axis()
                }
            });
        let diamonds = computed.diamonds.as_ref().map(|diamonds| {
            let (means, errors) = diamonds.panels[index].statistics();
            Series::diamonds("", &scaled(&diamonds.expected.across), &means).errors(&errors)
        });
        for series in first_term.map(|series| series.dashed().faint()).into_iter().chain([line]).chain(diamonds) {
            chart = chart.with(series.colour(curve.colour.unwrap_or(number)));
        }
    }
    if is_top {
        let times = &curves[0].lines.across;
        for fit in &description.fits {
            chart =
                chart.with(Series::line(&fit.label, &scaled(times), &fit.values(times)).dashed().colour(FIT_COLOUR));
        }
        chart = keys(description, curves).into_iter().map(Series::grey).fold(chart, Chart::with);
        chart = chart.legend_title(&description.legend);
    }
    chart
}

/// The entries of the legend that explain the marks, where there is more than one kind.
fn keys(description: &Description, curves: &[Computed]) -> Vec<Series> {
    let mut keys = Vec::new();
    for first_term in description.panels.iter().flat_map(|panel| &panel.first_term) {
        let label = match first_term {
            FirstTerm::Dashed => "first term",
            FirstTerm::Error(_) => "error of the first term",
        };
        keys.push(Series::line(label, &[], &[]).dashed().faint());
    }
    keys.extend(description.particles.as_ref().map(|_| Series::diamonds("particles ± standard error", &[], &[])));
    let method = match curves.iter().filter(|curve| curve.method == Method::Series).count() {
        0 => "mean field",
        count if count == curves.len() => "series",
        _ => "series or mean field",
    };
    if !keys.is_empty() {
        keys.insert(0, Series::line(method, &[], &[]));
    }
    keys
}

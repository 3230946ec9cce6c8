//! The recorded sweeps, their mean and the fitted curve, with the residuals below; for each condition, if there are several.

use super::axes::time_axis;
use synapse_figures::{Axis, Chart, Figure, MAX_PANELS, Series};
use synapse_model::labels::{Colour, Label, Labels};
use synapse_model::{Result, columns};
use synapse_studies::Fit;

const MOST_SWEEPS: usize = 50;
/// More samples than this are joined to a trace.
const MOST_DOTS: usize = 100;
/// A step in time is a gap if it is this many times as long as the steps beside it.
const GAP_RATIO: f64 = 2.5;

pub fn figure(fit: &Fit, log_time: bool) -> Result<Figure> {
    let fits = if fit.conditions.is_empty() { std::slice::from_ref(fit) } else { &fit.conditions };
    let charts = fits.iter().map(|fit| charts(fit, log_time)).collect::<Result<Vec<_>>>()?;
    let shown = if 2 * fits.len() <= MAX_PANELS { 2 } else { 1 };
    Ok(Figure::stacked(charts.into_iter().flat_map(|charts| charts.into_iter().take(shown))))
}

/// The recording with its fit, and the residuals.
fn charts(fit: &Fit, log_time: bool) -> Result<[Chart; 2]> {
    let labels = Labels::of(&fit.scenario);
    let (times, left_out) = (fit.table.numbers(columns::TIME)?, fit.left_out.numbers(columns::TIME)?);
    let (time, mut x_axis) = time_axis(&labels, times, log_time);
    let mut label = labels.column(&fit.column);
    if fit.parameters.iter().any(|estimate| estimate.name == "scale") {
        // A fitted scale leaves the data in a unit of their own.
        label = Label::new("recorded signal", "", label.colour);
    }
    let (data, curve) = (fit.table.numbers("data")?, fit.curve.numbers("fit")?);
    let sweeps = fit.single_sweeps.iter().take(MOST_SWEEPS);
    let sweeps = sweeps.map(|sweep| Ok((sweep.numbers(columns::TIME)?, sweep.numbers("data")?)));
    let sweeps = sweeps.collect::<Result<Vec<_>>>()?;

    let mut y_axis = Axis::linear(label.title());
    if !left_out.is_empty() {
        // An artefact that was left out must not flatten the response.
        let is_fitted = |time: &f64| times.binary_search_by(|other| other.total_cmp(time)).is_ok();
        let samples = sweeps.iter().flat_map(|(times, values)| times.iter().zip(*values));
        let fitted = samples.filter(|(time, _)| is_fitted(time)).map(|(_, value)| value);
        let [low, high] = extremes(data.iter().chain(curve).chain(fitted));
        if low < high {
            y_axis = y_axis.range(low - 0.1 * (high - low), high + 0.1 * (high - low));
        }
        if !log_time {
            let [from, to] = extremes(times.iter().chain(left_out));
            x_axis = x_axis.range(from / time.size, to / time.size);
        }
    }
    // Sweeps that stand one below the other in a file are fitted row by row, and so repeat their times.
    let instants = times.chunk_by(|one, other| one == other).count();
    let has_mean = !sweeps.is_empty() && sweeps.iter().any(|(times, _)| times.len() >= instants);
    let gaps = gaps(times);
    let shaded = |chart: Chart| gaps.iter().fold(chart, |chart, gap| chart.shade(gap.map(|end| end / time.size)));
    let recorded = |legend: &str, values: &[f64]| {
        let series = if has_mean || instants == times.len() && sweeps.is_empty() && instants > MOST_DOTS {
            let (times, values) = mean_trace(times, values, left_out);
            Series::line(legend, &time.scaled(&times), &values)
        } else {
            Series::dots(legend, &time.scaled(times), values)
        };
        series.coloured(Colour::BLACK)
    };

    let (shown, all) = (sweeps.len(), fit.single_sweeps.len());
    // The sweeps of a large recording come as the means of groups, whose number is not that of the sweeps.
    let of_sweeps = match fit.sweeps {
        Some(count) if count > all => "groups of sweeps".to_owned(),
        _ if shown < all => format!("the first {shown} sweeps"),
        _ => format!("{all} sweeps"),
    };
    let mut chart = Chart::new(x_axis.clone(), y_axis).height(1.3).lines_on_top();
    if let Some(name) = &fit.name {
        chart = chart.legend_title(name);
    }
    for (times, values) in &sweeps {
        let (times, values) = mean_trace(times, values, &[]);
        chart = chart.with(Series::line(&of_sweeps, &time.scaled(&times), &values).sweep());
    }
    let of_fit = if fit.converged { "fit" } else { "fit (not converged)" };
    chart = chart
        .with(recorded(if has_mean { "mean" } else { "data" }, data))
        .with(Series::line(of_fit, &time.scaled(fit.curve.numbers(columns::TIME)?), curve).coloured(Colour::FIT));
    if !left_out.is_empty() {
        chart = chart.with(Series::dots("left out", &time.scaled(left_out), fit.left_out.numbers("data")?).grey());
    }
    let residuals = Chart::new(x_axis, Axis::linear(Label::new("residual", &label.unit, Colour::BLACK).title()))
        .height(0.5)
        .with(
            Series::line("", &time.scaled(&[times[0], times[times.len() - 1]]), &[0.0; 2])
                .coloured(Colour::FIT)
                .faint(),
        )
        .with(recorded("", fit.table.numbers("residual")?).faint());
    Ok([chart, residuals].map(shaded))
}

/// The spans without rows among ascending times. Those of `--artefacts` show in no other way, since they are not read.
fn gaps(times: &[f64]) -> Vec<[f64; 2]> {
    let steps: Vec<_> = times.windows(2).map(|pair| [pair[0], pair[1]]).filter(|[from, to]| from < to).collect();
    let length = |[from, to]: [f64; 2]| to - from;
    let is_gap = |three: &&[[f64; 2]]| length(three[1]) > GAP_RATIO * length(three[0]).max(length(three[2]));
    steps.windows(3).filter(is_gap).map(|three| three[1]).collect()
}

/// The mean of the values at each time, with a break wherever rows were left out or are missing.
fn mean_trace(times: &[f64], values: &[f64], left_out: &[f64]) -> (Vec<f64>, Vec<f64>) {
    let rows: Vec<_> = times.iter().copied().zip(values.iter().copied()).collect();
    let mean = |rows: &[(f64, f64)]| (rows[0].0, rows.iter().map(|(_, value)| value).sum::<f64>() / rows.len() as f64);
    let missing = gaps(times).into_iter().map(|[from, to]| from.midpoint(to));
    let breaks = left_out.iter().copied().chain(missing).map(|time| (time, f64::NAN));
    let mut points: Vec<_> = rows.chunk_by(|one, other| one.0 == other.0).map(mean).chain(breaks).collect();
    points.sort_by(|one, other| one.0.total_cmp(&other.0));
    points.into_iter().unzip()
}

fn extremes<'a>(values: impl Iterator<Item = &'a f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| [low.min(*value), high.max(*value)])
}

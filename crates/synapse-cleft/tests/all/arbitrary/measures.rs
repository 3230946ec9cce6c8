//! The measures of a pulse, against dense rows of `solve` and against a noisy recording of those rows.

use super::case::{Case, cells};
use super::currents::resting_recording;
use super::draw::Draw;
use super::fits::save_recording;
use serde_json::Value;
use std::f64::consts::E;

/// The standard deviation of a normal law over the time in which its integral rises from 10 to 90 %.
const SD_OF_RISE: f64 = 1.0 / 2.563_103;
/// The rows from the start of a pulse to its peak, and as many again to its decay and to its end.
const ROWS: usize = 30;

pub fn measure(case: &Case, draw: &mut Draw) -> Option<()> {
    let (scenario, column) = (&case.scenario, case.response(draw));
    let is_recorded = ["recorded_pA", "psp_mV"].contains(&column.as_str());
    let tolerance = if scenario.fills_up() { "--tolerance 0.03" } else { "" };
    let report = case.json(&format!("measure case.ron --column {column} {tolerance} --json {}", case.plot()))?;
    let index = draw.count(0..=report["baselines"].as_array().unwrap().len() - 1);
    let of_pulse = |name: &str, index: usize| report["columns"][name][index].as_f64();
    let cell = |name: &str| of_pulse(name, index);
    let (Some(amplitude), Some(peak)) = (cell("amplitude"), cell("peak_time_us")) else { return Some(()) };
    let (baseline, first) = (cell("baseline").unwrap(), of_pulse("amplitude", 0));
    assert!(cell("ratio").is_none_or(|ratio| ratio == amplitude / first.unwrap()), "{report}");
    let error = if scenario.fills_up() { 0.05 } else { 1e-3 };
    if is_recorded && index == 0 && scenario.neighbours.is_empty() {
        let rest = resting_recording(scenario);
        assert!((baseline - rest).abs() <= error * amplitude.abs() + 1e-6 * rest.abs(), "{report} from {rest}");
    }

    let jitter = scenario.cell.filter(|_| is_recorded).map_or(0.0, |cell| cell.jitter);
    let lead = 4.0 * (jitter + scenario.application.as_ref().map_or(0.0, |own| own.rise * SD_OF_RISE));
    let time = cell("time_us").unwrap();
    let (start, peak, next) = (time - lead, time + peak, of_pulse("time_us", index + 1).map(|next| next - lead));
    let decayed = cell("decay_time_us").map(|decay| peak + decay);
    let end =
        next.map_or(peak + 30.0 * (decayed.unwrap_or(2.0 * peak - start) - peak), |next| next - 1e-9 * next.abs());
    // `solve` has no times before 0, and a mean field's error is a share of its largest response.
    if peak < 0.0 || end <= peak || cell("ratio").is_none_or(|ratio| ratio < 0.3) {
        return Some(());
    }
    let corners = [start.max(0.0), peak, decayed.unwrap_or(peak.midpoint(end)).min(end), end];
    let part = |ends: &[f64], row: usize| ends[0] + (ends[1] - ends[0]) * (row as f64 / ROWS as f64).powi(2);
    let times: Vec<_> =
        corners.windows(2).flat_map(|ends| (0..ROWS).map(move |row| part(ends, row))).chain([end]).collect();
    let mut distinct = times.clone();
    distinct.dedup();
    let listed = distinct.iter().map(f64::to_string).collect::<Vec<_>>().join(",");
    let rows = case.table(&format!("solve case.ron {tolerance} {} --set times=At([{listed}])", case.states()))?;
    let values = cells(&rows, &column);
    let height = |time: &f64| (values[distinct.partition_point(|own| own < time)] - baseline) / amplitude;
    let pulse = Pulse { heights: times.iter().map(height).collect(), times, error, report: &report };

    assert!(pulse.heights.iter().all(|height| *height <= 1.0 + error), "{report}, {:?}", pulse.heights);
    pulse.assert_height(ROWS, 1.0);
    if decayed.is_some() {
        pulse.assert_height(2 * ROWS, E.recip());
    }
    if start >= 0.0 {
        pulse.assert_span(cell("rise_time_us"), pulse.rising(0.1), pulse.rising(0.9));
        pulse.assert_span(cell("half_width_us"), pulse.rising(0.5), pulse.falling(0.5));
        cell("integral").inspect(|integral| pulse.assert_area(integral / amplitude, next.is_some()));
        pulse.assert_recorded(case, draw);
    }
    Some(())
}

/// Rows as fractions of the measured amplitude. The peak is in the row [`ROWS`].
struct Pulse<'a> {
    times: Vec<f64>,
    heights: Vec<f64>,
    /// That which a height may have.
    error: f64,
    report: &'a Value,
}

/// The earliest and the latest time that the rows allow.
type Bracket = Option<[f64; 2]>;

impl Pulse<'_> {
    #[track_caller]
    fn assert_height(&self, row: usize, expected: f64) {
        assert!((self.heights[row] - expected).abs() <= self.error, "{}, {:?}", self.report, self.heights);
    }

    /// The last crossing of a level before the peak.
    fn rising(&self, level: f64) -> Bracket {
        let last_below = |level: f64| self.heights[..ROWS].iter().rposition(|height| *height < level);
        Some([self.times[last_below(level - self.error)?], self.times[last_below(level + self.error)? + 1]])
    }

    /// The first after it.
    fn falling(&self, level: f64) -> Bracket {
        let first_below = |level: f64| (ROWS..self.times.len()).find(|row| self.heights[*row] < level);
        Some([self.times[first_below(level + self.error)? - 1], self.times[first_below(level - self.error)?]])
    }

    #[track_caller]
    fn assert_span(&self, measured: Option<f64>, from: Bracket, to: Bracket) {
        let Some((from, to)) = from.zip(to) else { return };
        let allowed = to[0] - from[1]..=to[1] - from[0];
        assert!(measured.is_some_and(|span| allowed.contains(&span)), "not {allowed:?}: {}", self.report);
    }

    /// The trapezoids up to the baseline give all of the area, unless a tail goes on after the last row.
    fn assert_area(&self, measured: f64, ends_with_next: bool) {
        let back = (ROWS..self.times.len()).find(|row| self.heights[*row] <= 1e-6);
        let trapezoid =
            |row: usize| (self.times[row] - self.times[row - 1]) * self.heights[row].midpoint(self.heights[row - 1]);
        let trapezoids: Vec<_> = (1..=back.unwrap_or(self.times.len() - 1)).map(trapezoid).collect();
        let area: f64 = trapezoids.iter().sum();
        let error = (0.05 + self.error) * trapezoids.iter().map(|part| part.abs()).sum::<f64>();
        let is_whole = ends_with_next || back.is_some();
        assert!(measured >= area - error && (measured <= area + error || !is_whole), "not {area}: {}", self.report);
    }

    /// A recording of the same shape, of 40 ms at 10 kHz with 1 % of noise, has its height and its area.
    fn assert_recorded(&self, case: &Case, draw: &mut Draw) {
        let (start, span) = (self.times[0], 2.0 * (self.times[2 * ROWS] - self.times[0]));
        let at = |time: f64| {
            let row = self.times.partition_point(|own| *own <= time).min(self.times.len() - 1);
            let share = ((time - self.times[row - 1]) / (self.times[row] - self.times[row - 1])).min(1.0);
            self.heights[row - 1] + share * (self.heights[row] - self.heights[row - 1])
        };
        let shape: Vec<_> = (0..300).map(|row| at(start + span * f64::from(row) / 300.0)).collect();
        let rows = std::iter::repeat_n(&0.0, 100).chain(&shape);
        let data: Vec<_> = rows.map(|height| 20.0 + 100.0 * height + draw.between(-1.7, 1.7)).collect();
        let layout = save_recording(case, &data, 100.0, draw).replace("--weights 2", "").replace("--errors 2", "");
        let gap = draw.one_of(&["--exclude 2ms:3ms", "--artefacts 2ms:3ms:1s:1", "--data-unit count"]);
        let task = format!("measure --data data.txt --column bound {layout} --window 0:39.85ms {gap} --at 10ms");
        let read = synapse_cases::table(&case.demand(&task));
        // The running median hides what rises and falls within a millisecond.
        if shape.iter().filter(|height| **height > 0.9).count() > 10 && shape.iter().all(|height| *height > -0.1) {
            let (amplitude, area) =
                (cells(&read, "amplitude")[0], 1e4 * shape.iter().map(|own| own.max(0.0)).sum::<f64>());
            let is_near = (amplitude / 100.0 - 1.0).abs() < 0.03 + self.error
                && (cells(&read, "integral")[0] / area - 1.0).abs() < 0.1;
            assert!(is_near || case.warnings().contains("follows"), "{task}: {read:?} of {data:.1?}");
        }
    }
}

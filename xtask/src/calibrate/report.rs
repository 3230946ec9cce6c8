//! A calibration as text, as a table and as a figure.

use super::{Calibration, PAPER_FACTOR};
use std::fmt;
use synapse_brownian::calibration::Measurement;
use synapse_figures::{Axis, Chart, Figure, Series};
use synapse_model::{Result, Table};

/// The level at which an effect of the radius counts as found.
const SIGNIFICANCE: f64 = 0.05;

impl fmt::Display for Calibration {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (fit, [low, high]) = (&self.fit, self.fit.interval);
        let verdict = if (low..=high).contains(&PAPER_FACTOR) { "inside" } else { "outside" };
        writeln!(out, "κa = f ρ κa0, settings: {}", self.settings)?;
        writeln!(
            out,
            "  measured   f = {:.4} ± {:.4}, 95 % interval {low:.4} to {high:.4}",
            fit.factor, fit.standard_error
        )?;
        writeln!(out, "  the paper  f = {PAPER_FACTOR}, {verdict} that interval")?;
        writeln!(out, "  scatter    χ² = {:.1} for {} degrees of freedom", fit.chi_squared, fit.degrees_of_freedom)?;
        match fit.radius_effect {
            Some(effect) => {
                let verdict = if effect.p_value < SIGNIFICANCE { "r matters" } else { "no sign that r matters" };
                let (slope, error, p) = (effect.slope, effect.standard_error, effect.p_value);
                writeln!(out, "  radius     df/d ln r = {slope:.4} ± {error:.4}, p = {p:.2}: {verdict}")?;
            }
            None => writeln!(out, "  radius     not tested: the grid has only one")?,
        }
        if !self.pitfalls.is_empty() {
            writeln!(out, "What lowers f")?;
        }
        self.pitfalls.iter().try_for_each(|pitfall| {
            writeln!(out, "  {:<41}{:.4} ± {:.4}", pitfall.name, pitfall.factor, pitfall.standard_error)
        })
    }
}

fn values(points: &[Measurement], value: impl Fn(&Measurement) -> f64) -> Vec<f64> {
    points.iter().map(value).collect()
}

impl Calibration {
    pub fn numbers(&self) -> Result<Table> {
        let (mut table, points) = (Table::new(), &self.points);
        for (name, cells) in [
            ("radius", values(points, |point| point.setting.radius)),
            ("coverage", values(points, |point| point.coverage)),
            ("intrinsic_binding", values(points, |point| point.setting.intrinsic_binding)),
            ("unbinding", values(points, |point| point.setting.unbinding)),
            ("cleft_width", values(points, |point| point.setting.cleft_width)),
            ("molecules", values(points, |point| point.molecules as f64)),
            ("bound_share", values(points, |point| point.bound_share)),
            ("binding", values(points, |point| point.binding)),
            ("binding_sem", values(points, |point| point.standard_error)),
            ("factor", values(points, Measurement::factor)),
            ("factor_sem", values(points, Measurement::factor_error)),
        ] {
            table.push(name, cells)?;
        }
        Ok(table)
    }

    /// The points with both lines, above their residuals from the fit.
    pub fn figure(&self) -> Figure {
        let factor = self.fit.factor;
        let residual = |other: f64| 100.0 * (other / factor - 1.0);
        let nominal = values(&self.points, Measurement::nominal_binding);
        let ends = [
            0.8 * nominal.iter().copied().fold(f64::MAX, f64::min),
            1.25 * nominal.iter().copied().fold(0.0, f64::max),
        ];
        let rows = [0.0, self.settings as f64 + 1.0];

        let fitted = format!("fit, *{{f}} = {factor:.4} ± {:.4}", self.fit.standard_error);
        let published = format!("the paper, *{{f}} = {PAPER_FACTOR}");
        let mut above = Chart::new(Axis::log("*{ρ} *{κ}_{a0} (µm/µs)"), Axis::log("measured *{κ}_{a} (µm/µs)"))
            .with(Series::line(fitted, &ends, &ends.map(|end| factor * end)).grey())
            .with(Series::line(published, &ends, &ends.map(|end| PAPER_FACTOR * end)).grey().dashed());
        let mut below = Chart::new(Axis::linear("setting (row of the CSV)"), Axis::linear("residual (%)"))
            .with(Series::line("", &rows, &[0.0; 2]).grey())
            .with(Series::line("", &rows, &[residual(PAPER_FACTOR); 2]).grey().dashed());

        let mut rows = (1..).map(f64::from);
        for (colour, group) in self.points.chunk_by(|a, b| a.setting.radius == b.setting.radius).enumerate() {
            let label = format!("*{{r}} = {} nm", (1e3 * group[0].setting.radius) as f32);
            let (nominal, measured) =
                (values(group, Measurement::nominal_binding), values(group, |point| point.binding));
            let errors = values(group, |point| point.standard_error);
            above = above.with(Series::diamonds(label, &nominal, &measured).errors(&errors).colour(colour));

            let rows: Vec<_> = rows.by_ref().take(group.len()).collect();
            let residuals = values(group, |point| residual(point.factor()));
            let errors = values(group, |point| 100.0 * point.factor_error() / factor);
            below = below.with(Series::diamonds("", &rows, &residuals).errors(&errors).colour(colour));
        }
        Figure::stacked([above, below])
    }
}

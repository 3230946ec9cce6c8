//! The numbers behind a figure, as the table of its CSV.

use super::curves::{Computed, plain};
use super::description::{Across, Description, FirstTerm};
use synapse_model::{Parameter, Result, Scenario, Table, Values, columns};
use synapse_studies::Method;

/// The lengths and coefficients that the schematic names. An absorbing wall has no finite coefficient.
pub fn of_schematic(scenario: &Scenario) -> Result<Table> {
    let paths = "cleft.x cleft.y cleft.z release.at.x release.at.y release.at.z presynapse.uptake postsynapse.binding \
        postsynapse.unbinding walls.y_low walls.y_high walls.z_low walls.z_high";
    let parameters = paths.split(' ').map(|path| Parameter::new(scenario, path)).collect::<Result<Vec<_>>>()?;
    let value = |parameter: &Parameter| Ok(Some(parameter.get(scenario)?).filter(|value| value.is_finite()));
    let mut table = Table::new();
    table.push("parameter", Values::Text(paths.split(' ').map(str::to_owned).collect()))?;
    table.push("value", parameters.iter().map(value).collect::<Result<Vec<_>>>()?)?;
    table.push(
        "unit",
        Values::Text(parameters.iter().map(|parameter| parameter.dimension().unit().to_owned()).collect()),
    )?;
    Ok(table)
}

/// One row for each point that is drawn.
pub fn of_curves(description: &Description, curves: &[Computed]) -> Result<Table> {
    let mut rows = Rows::default();
    let names: Vec<_> = description.panels.iter().map(|panel| panel.name()).collect();
    let across = if let Across::Parameter { path, .. } = &description.across { path } else { columns::TIME };
    for curve in curves {
        rows.start(
            &curve.label,
            if curve.method == Method::Series { "series" } else { "mean-field" },
            across,
            &curve.lines.across,
        );
        for (index, (panel, name)) in description.panels.iter().zip(&names).enumerate() {
            rows.fill(name, &curve.lines.panels[index]);
            if let Some((shown, first)) = panel.first_term.as_ref().zip(curve.first_term.as_ref()) {
                match shown {
                    FirstTerm::Dashed => rows.fill(&format!("{name}_first_term"), &first.panels[index]),
                    FirstTerm::Error(_) => {
                        rows.fill(&format!("{name}_first_term_error"), &curve.first_term_error(first, index))
                    }
                }
            }
        }
        let Some(diamonds) = &curve.diamonds else { continue };
        rows.start(&curve.label, "particles", across, &diamonds.expected.across);
        for (index, name) in names.iter().enumerate() {
            let (means, errors) = diamonds.panels[index].statistics();
            rows.fill(name, &means);
            rows.fill(&columns::standard_error(name), &errors);
            rows.fill(&format!("{name}_expected"), &diamonds.expected.panels[index]);
        }
    }
    for fit in &description.fits {
        rows.start(&plain(&fit.label), "fit", across, &curves[0].lines.across);
        rows.fill(&names[0], &fit.values(&curves[0].lines.across));
    }
    rows.into_table()
}

/// Blocks of rows, each of which fills some of the columns.
#[derive(Default)]
struct Rows {
    curves: Vec<String>,
    methods: Vec<String>,
    columns: Vec<(String, Vec<Option<f64>>)>,
}

impl Rows {
    fn start(&mut self, curve: &str, method: &str, name: &str, across: &[f64]) {
        self.curves.extend(across.iter().map(|_| curve.to_owned()));
        self.methods.extend(across.iter().map(|_| method.to_owned()));
        self.fill(name, across);
    }

    /// Fills a column of the last block. Eight digits are more than any method is asked for, and halve the file.
    fn fill(&mut self, name: &str, values: &[f64]) {
        let index = self.columns.iter().position(|(other, _)| other == name).unwrap_or_else(|| {
            self.columns.push((name.to_owned(), Vec::new()));
            self.columns.len() - 1
        });
        let cells = &mut self.columns[index].1;
        cells.resize(self.curves.len() - values.len(), None);
        cells.extend(values.iter().map(|value| format!("{value:.7e}").parse().ok()));
    }

    fn into_table(self) -> Result<Table> {
        let mut table = Table::new();
        table.push("curve", self.curves)?;
        table.push("method", self.methods)?;
        for (name, mut cells) in self.columns {
            cells.resize(table.rows(), None);
            table.push(name, cells)?;
        }
        Ok(table)
    }
}

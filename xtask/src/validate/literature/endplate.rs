//! The folded endplate against MCell 3.4. The project does not hold its mesh, so the counts of both are on record.

use super::measure::Estimate;
use super::page::{Row, Section, file, table};

const TIMES: [u32; 7] = [20, 50, 100, 200, 500, 1000, 2000];
/// The row of [`TIMES`] nearest to the peak, and MCell's standard error of `open` there.
const PEAK: (usize, f64) = (3, 2.5);

/// A column at each of [`TIMES`].
struct Record {
    measure: &'static str,
    mcell: [f64; 7],
    /// The means and standard errors that `synapse simulate scenarios/literature/mcell-endplate.ron` gave.
    ours: [(f64, f64); 7],
}

const RECORDS: [Record; 3] = [
    Record {
        measure: "open receptors",
        mcell: [98.0, 328.0, 550.1, 677.3, 573.8, 370.7, 153.0],
        ours: [(93.7, 1.2), (322.9, 2.0), (546.4, 2.6), (670.7, 2.7), (572.0, 2.7), (366.8, 2.0), (150.3, 1.2)],
    },
    Record {
        measure: "free molecules",
        mcell: [4906.5, 3628.0, 2480.4, 1360.4, 312.3, 85.0, 31.6],
        ours: [(4928.7, 3.7), (3643.8, 4.5), (2481.4, 5.3), (1355.8, 4.3), (311.0, 2.4), (86.8, 1.2), (31.2, 0.8)],
    },
    Record {
        measure: "hydrolysed molecules",
        mcell: [151.8, 554.0, 1265.7, 2533.2, 4469.4, 5277.5, 5809.3],
        ours: [(156.8, 1.3), (565.6, 3.0), (1278.6, 4.8), (2550.3, 7.0), (4474.8, 6.6), (5282.6, 4.5), (5815.3, 3.0)],
    },
];

pub fn section() -> Section {
    let row = |record: &Record, index: usize| {
        let (value, error) = record.ours[index];
        let row = Row::new(format!("{} at {} µs", record.measure, TIMES[index]), 1);
        row.published("", record.mcell[index])
            .published_in_words(&format!("{:.1}", record.mcell[index]))
            .counted(Estimate { value, error })
    };
    let rows: Vec<_> =
        RECORDS.iter().flat_map(|record| (0..TIMES.len()).map(move |index| row(record, index))).collect();
    let peak = &rows[PEAK.0];
    let peak = peak.named(format!("{} of the folded endplate; both on record", peak.measure));
    let summary =
        vec![peak.simulated(Estimate { value: RECORDS[0].mcell[PEAK.0], error: PEAK.1 }).summary("MCell 3.4")];
    let body = format!(
        "**Source:** the rat endplate of Stiles and Bartol, with its folds, in MCell 3.4. The counts are the mean of 64 seeds at\n\
         steps of 0.25 and 0.1 µs, which agree within their noise. Their standard errors are about 1 % or less, and up to 2.5 % for the\n\
         free molecules after 500 µs.\n\n\
         **Our counts are on record too, and this run does not repeat them**, because the project does not hold the mesh. It is\n\
         `tests/mdl/4034_rat_nmj_full_it_500/Scene.geometry.mdl` in the GitHub repository `mcellteam/mcell_tests`. Put it beside\n\
         {} and run `synapse simulate` on that file, which has the same receptors,\n\
         esterase and release as the runs of MCell.\n\n{}",
        file("mcell-endplate"),
        table(&rows),
    );
    Section { title: "The folded endplate", summary, body, figure: None }
}

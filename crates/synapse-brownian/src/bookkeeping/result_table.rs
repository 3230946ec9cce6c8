//! The columns of a result, the counts behind them, and the table that a complete tally comes to.

use super::sums_over_realizations::{Tally, damaged, square};
use crate::options::Options;
use synapse_model::limits::{TABLE_CELLS, check};
use synapse_model::units::MILLIMOLAR;
use synapse_model::{Error, Location, Population, Quantity, Result, Scenario, Table, columns};

/// A state, by the index of its population and its own.
type StateIndex = (usize, usize);

/// One of the whole numbers in a row.
#[derive(Clone, Debug, PartialEq)]
enum Count {
    Of(Quantity),
    /// The proteins in any of these states, which are in order.
    InStates(Vec<StateIndex>),
    /// The same, of the sensors within their `view`.
    InView(Vec<StateIndex>),
}

/// Proteins that carry the same current each, or are equally bright.
struct Level {
    count: Count,
    states: Vec<StateIndex>,
    /// What one protein adds to the column.
    size: f64,
}

/// How a column follows from the sum of its terms.
#[derive(Clone, Copy, Debug, Default)]
enum Form {
    #[default]
    Sum,
    /// The sum is an excess over this.
    Above(f64),
    /// The sum over that of the counts themselves: a mean over the sensors in view, whose number is random.
    MeanOverSensors,
}

/// A column of the table. Counts are named by their place in a row.
#[derive(Clone, Debug, Default)]
struct Column {
    name: String,
    /// It is the sum of these counts, each times its factor.
    terms: Vec<(usize, f64)>,
    /// For each pair of terms: their counts, that of their sum, and the product of their factors.
    pairs: Vec<([usize; 3], f64)>,
    form: Form,
}

/// The columns of a result, and the counts that engines keep for them.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    columns: Vec<Column>,
    counts: Vec<Count>,
    populations: Vec<Population>,
}

impl Columns {
    pub fn new(scenario: &Scenario, options: &Options) -> Result<Self> {
        if options.states && scenario.postsynapse.scheme().is_none() && scenario.proteins.is_empty() {
            let problem = "is absent, so there are no states to count";
            return Err(Error::invalid("postsynapse.receptors.scheme", problem, "add one, or do not ask for states"));
        }
        let (realizations, populations) = (scenario.simulation.realizations, scenario.populations()?);
        let mut all = Self { columns: Vec::new(), counts: Vec::new(), populations };
        let synaptic = |_: usize, own: &Population| {
            (own.is_receptor && own.unit_current.is_some()).then(|| own.channel_currents())
        };
        for output in scenario.outputs(options.states) {
            let name = output.name;
            let column = match output.quantity {
                Quantity::Concentration | Quantity::OutsideConcentration => continue,
                Quantity::Recorded | Quantity::Potential => match scenario.cell.filter(|cell| cell.is_instant()) {
                    Some(cell) => all.current(name, synaptic).times(cell.synapses),
                    // It follows from the conductances of a whole realization, and is no sum of counts.
                    None => continue,
                },
                Quantity::CurrentOf(own) => {
                    all.current(name, |index, population| (index == own).then(|| population.currents()))
                }
                Quantity::Current => all.current(name, synaptic),
                Quantity::Probe(index) => Column {
                    form: Form::Above(scenario.ambient / MILLIMOLAR),
                    ..all.plain(name, output.quantity).times(millimolar_per_molecule(scenario.probe_volume(index)))
                },
                Quantity::Fluorescence(index) => all.fluorescence(name, index, scenario),
                quantity => all.plain(name, quantity),
            };
            all.columns.push(column);
        }
        let (rows, columns) = (scenario.times.count() as f64, all.columns.len().max(all.width()) as f64);
        let (field, cells, remedy) = if options.each {
            let cells = realizations as f64 * rows * (columns + 2.0);
            ("simulation.realizations", cells, "list fewer realizations or output times")
        } else {
            ("times", rows * (2.0 * columns + 1.0), "use fewer output times")
        };
        check(field, "table cells", cells, TABLE_CELLS as f64, remedy)?;
        Ok(all)
    }

    /// The place in a row of a count, which is added if it is new.
    fn count(&mut self, count: Count) -> usize {
        self.counts.iter().position(|known| *known == count).unwrap_or_else(|| {
            self.counts.push(count);
            self.counts.len() - 1
        })
    }

    fn plain(&mut self, name: String, quantity: Quantity) -> Column {
        Column { name, terms: vec![(self.count(Count::Of(quantity)), 1.0)], ..Column::default() }
    }

    /// Replaces the volume, in µm³, in which the count of the probe with this index stands for its concentration.
    pub fn set_probe_volume(&mut self, index: usize, volume: f64) {
        let count = self.place_of(Quantity::Probe(index));
        let terms = self.columns.iter_mut().flat_map(|column| &mut column.terms);
        terms.filter(|(own, _)| Some(*own) == count).for_each(|(_, factor)| *factor = millimolar_per_molecule(volume));
    }

    /// ΔF/F of the sensors of a population that lie in its view. Those in the neuropil are counted as an excess over
    /// rest, and their number is fixed.
    fn fluorescence(&mut self, name: String, index: usize, scenario: &Scenario) -> Column {
        let (population, fixed) = (&self.populations[index], sensors_in_neuropil(scenario, &self.populations[index]));
        let (resting, number) = (population.resting_brightness(), fixed.unwrap_or(1.0));
        let changes: Vec<_> = population.states.iter().map(|own| (own.brightness / resting - 1.0) / number).collect();
        let column = self.sum_of_levels(name, &levels(index, &changes, Count::InView), Count::InView);
        Column { form: if fixed.is_some() { Form::Sum } else { Form::MeanOverSensors }, ..column }
    }

    /// The current of the populations for which `currents` gives that of each state.
    fn current(&mut self, name: String, currents: impl Fn(usize, &Population) -> Option<Vec<f64>>) -> Column {
        let levels_of = |(index, own)| Some(self.current_levels(index, &currents(index, own)?));
        let levels: Vec<_> = self.populations.iter().enumerate().filter_map(levels_of).flatten().collect();
        self.sum_of_levels(name, &levels, Count::InStates)
    }

    /// Each pair of levels is also counted `together`, since the scatter of that sum gives their covariance.
    fn sum_of_levels(&mut self, name: String, levels: &[Level], together: fn(Vec<StateIndex>) -> Count) -> Column {
        let (mut terms, mut pairs) = (Vec::<(usize, f64)>::new(), Vec::new());
        for level in levels {
            let own = self.count(level.count.clone());
            for (earlier, &(other, _)) in levels.iter().zip(&terms) {
                let mut either = [&earlier.states[..], &level.states].concat();
                either.sort_unstable();
                pairs.push(([own, other, self.count(together(either))], level.size * earlier.size));
            }
            terms.push((own, level.size));
        }
        Column { name, terms, pairs, form: Form::Sum }
    }

    /// The states of a population that carry a current, grouped by its size.
    fn current_levels(&self, index: usize, currents: &[f64]) -> Vec<Level> {
        let population = &self.populations[index];
        let is_open = |state: usize| population.states[state].open;
        let is_plain =
            |&unit: &f64| (0..currents.len()).all(|state| currents[state] == unit * f64::from(is_open(state)));
        if let Some(current) = population.unit_current.filter(is_plain) {
            // Alone, `postsynapse.receptors` are counted only as the total.
            let is_total = self.populations.len() == 1 && population.name.is_none();
            let count = Count::Of(if is_total { Quantity::Open } else { Quantity::OpenOf(index) });
            let states = (0..currents.len()).filter(|&state| is_open(state)).map(|state| (index, state)).collect();
            return vec![Level { count, states, size: current }];
        }
        levels(index, currents, Count::InStates).into_iter().filter(|level| level.size != 0.0).collect()
    }

    /// Replaces the number of a population, which in tissue only the engine knows.
    pub fn set_count(&mut self, population: usize, count: f64) {
        self.populations[population].count = count;
    }

    pub fn populations(&self) -> &[Population] {
        &self.populations
    }

    /// The counts in one row.
    pub fn width(&self) -> usize {
        self.counts.len()
    }

    /// The place in a row of a quantity, if it is counted.
    pub fn place_of(&self, quantity: Quantity) -> Option<usize> {
        self.counts.iter().position(|count| *count == Count::Of(quantity))
    }

    /// The counts to which a protein of `population` adds 1 while it is in `state`.
    pub fn counting_state(&self, population: usize, state: usize) -> Vec<usize> {
        let own = &self.populations[population];
        let is_open = own.states[state].open;
        let counts = |count: &Count| match *count {
            Count::Of(Quantity::Open) => is_open && own.is_receptor,
            Count::Of(Quantity::OpenOf(index)) => is_open && index == population,
            Count::InStates(ref states) => states.contains(&(population, state)),
            Count::InView(_) => false,
            Count::Of(quantity) => quantity == Quantity::State(population, state),
        };
        (0..self.width()).filter(|&place| counts(&self.counts[place])).collect()
    }

    /// The further counts to which it adds while it lies in the view of its population.
    pub fn counting_state_in_view(&self, population: usize, state: usize) -> Vec<usize> {
        let counts = |count: &Count| matches!(count, Count::InView(states) if states.contains(&(population, state)));
        (0..self.width()).filter(|&place| counts(&self.counts[place])).collect()
    }

    /// The mean of a column at rest. Those that count an excess over rest have 0.
    pub fn resting(&self, name: &str) -> Option<f64> {
        let mut counts = vec![0.0; self.width()];
        for (index, own) in self.populations.iter().enumerate().filter(|(_, own)| own.on != Location::Neuropil) {
            for (state, fraction) in own.resting.iter().enumerate() {
                self.counting_state(index, state).into_iter().for_each(|count| counts[count] += own.count * fraction);
            }
        }
        let column = self.columns.iter().find(|column| column.name == name)?;
        Some(column.value(|count| counts[count]))
    }

    /// `tally` is of this plan, and has so many whole realizations; `times` are those of the rows.
    pub fn table(&self, tally: &Tally, realizations: u64, times: &[f64]) -> Result<Table> {
        match (tally.shape.each, tally.kept.len() as u64) {
            (false, 0) => self.means(tally, realizations, times),
            (true, kept) if kept == realizations => {
                let mut table = Table::new();
                let numbers = tally.kept.iter().flat_map(|kept| times.iter().map(|_| kept.index as f64));
                table.push("realization", numbers.collect::<Vec<_>>())?;
                self.listing(table, &tally.kept.iter().map(|kept| &kept.counts[..]).collect::<Vec<_>>(), times)
            }
            _ => Err(damaged()),
        }
    }

    /// Adds to `table` the times and the columns of these realizations, one below the other.
    pub fn listing(&self, mut table: Table, realizations: &[&[i64]], times: &[f64]) -> Result<Table> {
        table.push(columns::TIME, times.repeat(realizations.len()))?;
        for column in &self.columns {
            let rows = realizations.iter().flat_map(|counts| counts.chunks_exact(self.width()));
            table.push(&column.name, rows.map(|row| column.value(|count| row[count] as f64)).collect::<Vec<_>>())?;
        }
        Ok(table)
    }

    fn means(&self, tally: &Tally, realizations: u64, times: &[f64]) -> Result<Table> {
        let mut table = Table::new();
        table.push(columns::TIME, times.to_vec())?;
        let runs = realizations as f64;
        for column in &self.columns {
            let mean = |row: usize| move |count: usize| tally.sums[row * self.width() + count] as f64 / runs;
            let is_blind = |row: usize| column.per_sensor(mean(row)) == 0.0;
            if matches!(column.form, Form::MeanOverSensors) && (0..times.len()).all(is_blind) {
                let problem = "has no value, since no sensor lay within the view in any realization";
                return Err(Error::invalid(
                    &column.name,
                    problem,
                    "use a larger view, more sensors or more realizations",
                ));
            }
            let means = (0..times.len()).map(|row| column.value(mean(row)));
            table.push(&column.name, means.collect::<Vec<_>>())?;
            let error = |row: usize| {
                let scatter = |count: usize| {
                    let cell = row * self.width() + count;
                    let squared_sum = square(tally.sums[cell]);
                    Some(tally.squares[cell].get().checked_mul(realizations.into())?.checked_sub(squared_sum)? as f64)
                };
                let (scatter, factor) = match column.form {
                    Form::MeanOverSensors => column.linearized(mean(row)).scatter(scatter)?,
                    Form::Sum | Form::Above(_) => column.scatter(scatter)?,
                };
                Some((runs > 1.0).then(|| (scatter / (runs - 1.0)).sqrt() / runs * factor))
            };
            let errors: Option<Vec<_>> = (0..times.len()).map(error).collect();
            table.push(columns::standard_error(&column.name), errors.ok_or_else(damaged)?)?;
        }
        Ok(table)
    }
}

fn millimolar_per_molecule(volume: f64) -> f64 {
    1.0 / (volume * MILLIMOLAR)
}

/// The whole number of sensors within the view of a population in the neuropil. They are the nearest so many.
pub(crate) fn sensors_in_neuropil(scenario: &Scenario, population: &Population) -> Option<f64> {
    let view = population.view.filter(|_| population.on == Location::Neuropil)?;
    let (medium, radius) = scenario.neuropil.zip(scenario.cleft.radius)?;
    let volume = 4.0 / 3.0 * std::f64::consts::PI * medium.volume_fraction * (view.powi(3) - radius.powi(3));
    Some((population.density * volume).round().max(1.0))
}

/// The states of the population with this index, grouped by their `sizes`, in ascending order.
fn levels(index: usize, sizes: &[f64], count: fn(Vec<StateIndex>) -> Count) -> Vec<Level> {
    let mut distinct = sizes.to_vec();
    distinct.sort_by(f64::total_cmp);
    distinct.dedup();
    let level = |size: f64| {
        let states: Vec<_> = (0..sizes.len()).filter(|&own| sizes[own] == size).map(|own| (index, own)).collect();
        Level { count: count(states.clone()), states, size }
    };
    distinct.into_iter().map(level).collect()
}

impl Column {
    fn times(mut self, multiple: f64) -> Self {
        self.terms.iter_mut().for_each(|(_, factor)| *factor *= multiple);
        self.pairs.iter_mut().for_each(|(_, factor)| *factor *= multiple * multiple);
        self
    }

    /// Given the value of each count.
    fn value(&self, of: impl Fn(usize) -> f64) -> f64 {
        // Starting from 0 turns the −0 of an inward current into 0.
        let sum = self.terms.iter().fold(0.0, |sum, &(count, factor)| sum + of(count) * factor);
        match self.form {
            Form::Sum => sum,
            Form::Above(rest) => rest + sum,
            Form::MeanOverSensors => sum * self.per_sensor(of),
        }
    }

    /// One over the sensors in view. Without any, the fluorescence does not change.
    fn per_sensor(&self, of: impl Fn(usize) -> f64) -> f64 {
        let sensors: f64 = self.terms.iter().map(|&(count, _)| of(count)).sum();
        if sensors > 0.0 { 1.0 / sensors } else { 0.0 }
    }

    /// The sum that scatters as a mean over sensors does around these means of the counts (the delta method).
    fn linearized(&self, mean: impl Fn(usize) -> f64 + Copy) -> Self {
        let (value, per_sensor) = (self.value(mean), self.per_sensor(mean));
        let terms: Vec<_> = self.terms.iter().map(|&(count, size)| (count, (size - value) * per_sensor)).collect();
        let slope = |count: usize| terms.iter().find(|(own, _)| *own == count).map_or(0.0, |&(_, slope)| slope);
        let pairs = self.pairs.iter().map(|&(counts, _)| (counts, slope(counts[0]) * slope(counts[1]))).collect();
        Self { terms, pairs, ..Self::default() }
    }

    /// The scatter, given that of each count, and the factor that its root still lacks.
    fn scatter(&self, of: impl Fn(usize) -> Option<f64>) -> Option<(f64, f64)> {
        if let [(count, factor)] = self.terms[..] {
            return Some((of(count)?, factor.abs()));
        }
        let own = self.terms.iter().map(|&(count, factor)| Some(factor * factor * of(count)?));
        let shared =
            self.pairs.iter().map(|&([one, two, sum], factor)| Some(factor * (of(sum)? - of(one)? - of(two)?)));
        Some((own.chain(shared).sum::<Option<f64>>()?.max(0.0), 1.0))
    }
}

//! Where, when and how many molecules enter the cleft.

/// The release of molecules.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Release {
    /// N, the molecules in a full vesicle.
    pub molecules: u64,
    /// The centre of the release.
    pub at: Site,
    /// Several places in place of `at`. Each spike releases at each of them.
    pub places: Vec<Place>,
    /// The sides of a box around the centre that is filled evenly. Any of them may be 0.
    pub extent: [f64; 3],
    /// When the releases happen.
    pub times: ReleaseTimes,
    /// How earlier releases change the size of later ones.
    pub plasticity: Option<Plasticity>,
    /// The time constant with which a vesicle empties through its pore, in µs; 0 for at once.
    pub emptying: f64,
    /// In place of `emptying`: times since a vesicle opened, in µs, each with the fraction released by then. The times
    /// ascend, the fractions rise from 0 to 1, and the release is linear in between.
    pub profile: Vec<(f64, f64)>,
    /// What is added to every time, in µs.
    pub delay: f64,
    /// The store on which the releases draw.
    pub store: Option<Store>,
    /// The number of sites, each of which may release a vesicle at a spike, where it is stated; otherwise 1.
    /// Stating it makes `plasticity` deplete site by site.
    pub sites: Option<u64>,
    /// The chance that a site releases at a spike.
    pub probability: f64,
    /// The coefficient of variation of a vesicle's content, which is gamma-distributed.
    pub variation: f64,
    /// The radius of a disc around `at`, parallel to the membranes, within which a vesicle opens at random.
    pub zone: f64,
}

impl Default for Release {
    fn default() -> Self {
        Self {
            molecules: 3000,
            at: Place::default().at,
            places: Vec::new(),
            extent: [0.0; 3],
            times: ReleaseTimes::At(vec![0.0]),
            plasticity: None,
            emptying: 0.0,
            profile: Vec::new(),
            delay: 0.0,
            store: None,
            sites: None,
            probability: 1.0,
            variation: 0.0,
            zone: 0.0,
        }
    }
}

impl Release {
    /// Whether plasticity acts site by site: a filled site releases with the chance uₙ, and an empty one refills.
    pub fn depletes_sites(&self) -> bool {
        self.sites.is_some() && self.plasticity.is_some()
    }

    /// Its `places`, or else `at` alone.
    pub(crate) fn stated_places(&self) -> impl Iterator<Item = Place> {
        self.places.iter().copied().chain(self.places.is_empty().then_some(Place { at: self.at, delay: 0.0 }))
    }

    /// The number of places at which each spike releases, which is at least 1.
    pub fn place_count(&self) -> usize {
        self.places.len().max(1)
    }

    /// The molecules of one spike at which every site of every place releases a full vesicle.
    pub fn most_molecules(&self) -> f64 {
        self.molecules as f64 * self.sites.unwrap_or(1) as f64 * self.place_count() as f64
    }

    /// Whether a vesicle takes time to empty, by `emptying` or by a `profile`.
    pub fn has_pore(&self) -> bool {
        self.emptying > 0.0 || !self.profile.is_empty()
    }

    /// For how many µs after a vesicle opened its `profile` releases nothing.
    pub fn dead_time(&self) -> f64 {
        self.profile.iter().rfind(|(_, fraction)| *fraction == 0.0).map_or(0.0, |(time, _)| *time)
    }

    /// The fraction of a vesicle that has passed the pore so many µs after it opened.
    pub fn released_fraction(&self, time: f64) -> f64 {
        let next = self.profile.partition_point(|(when, _)| *when <= time);
        match (next.checked_sub(1).map(|last| self.profile[last]), self.profile.get(next)) {
            (Some((from, low)), Some((to, high))) => low + (high - low) * (time - from) / (to - from),
            (Some(_), None) => 1.0,
            (None, Some(_)) => 0.0,
            (None, None) if time < 0.0 => 0.0,
            (None, None) if self.emptying > 0.0 => -libm::expm1(-time / self.emptying),
            (None, None) => 1.0,
        }
    }

    /// The times since a vesicle opened at which its profile sets in, and at which the rate of release has since halved
    /// or doubled. Whatever samples a response needs fine steps after each. Rates under 1 % of the greatest count as 0.
    pub fn turns_of_profile(&self) -> Vec<f64> {
        let pieces = self.profile.windows(2).map(|ends| (ends[0].0, (ends[1].1 - ends[0].1) / (ends[1].0 - ends[0].0)));
        let pieces: Vec<_> = pieces.chain(self.profile.last().map(|(end, _)| (*end, 0.0))).collect();
        let floor = 0.01 * pieces.iter().map(|(_, rate)| *rate).fold(0.0, f64::max);
        let (mut turns, mut at_last_turn) = (Vec::new(), floor);
        for (start, rate) in pieces.into_iter().map(|(start, rate)| (start, rate.max(floor))) {
            if rate.max(at_last_turn) >= 2.0 * rate.min(at_last_turn) {
                turns.push(start);
                at_last_turn = rate;
            }
        }
        turns
    }

    /// The mean time for which a molecule stays in an open vesicle, in µs.
    pub fn mean_time_in_vesicle(&self) -> f64 {
        let pieces = self.profile.windows(2).map(|ends| (ends[1].1 - ends[0].1) * ends[0].0.midpoint(ends[1].0));
        self.emptying + pieces.sum::<f64>()
    }
}

/// One of several places at which each spike releases.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// Its centre.
    pub at: Site,
    /// What it adds to the times of the releases, beside the `delay` of all, in µs.
    pub delay: f64,
}

impl Default for Place {
    fn default() -> Self {
        Self { at: Site { x: 0.00257, y: None, z: None }, delay: 0.0 }
    }
}

impl Place {
    /// A place with its delay in µs.
    pub fn new(at: impl Into<Site>, delay: f64) -> Self {
        Self { at: at.into(), delay }
    }
}

/// The centre of a release. [`Scenario::release_point`](crate::Scenario::release_point) gives all three coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Site {
    /// x0, the distance from the presynapse.
    pub x: f64,
    /// y0; `None` stays in the middle of the cleft when its size changes.
    pub y: Option<f64>,
    /// z0; likewise.
    pub z: Option<f64>,
}

impl From<[f64; 3]> for Site {
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self { x, y: Some(y), z: Some(z) }
    }
}

/// The times of the releases, in µs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ReleaseTimes {
    /// A list, in any order.
    At(Vec<f64>),
    /// A regular train that starts at 0.
    Regular {
        /// The time between two releases.
        period: f64,
        /// How many releases.
        count: u64,
    },
    /// A file of spike times. The `synapse-files` crate reads it into a list; solvers refuse it unread.
    File {
        /// Relative to the scenario's own file.
        path: String,
        /// The unit of the times, which is needed unless the file's header gives it.
        unit: Option<String>,
    },
    /// A file of spike times whose column or decimal mark is stated.
    Table(SpikeFile),
}

impl ReleaseTimes {
    /// How many times there are, unless they are in a file.
    pub fn count(&self) -> Option<u64> {
        match self {
            Self::At(times) => Some(times.len() as u64),
            Self::Regular { count, .. } => Some(*count),
            Self::File { .. } | Self::Table(_) => None,
        }
    }

    /// The shortest interval between two different times, if there are two.
    pub(crate) fn shortest_interval(&self) -> Option<f64> {
        match self {
            Self::At(times) => {
                let mut times = times.clone();
                times.sort_by(f64::total_cmp);
                times.windows(2).map(|pair| pair[1] - pair[0]).filter(|interval| *interval > 0.0).reduce(f64::min)
            }
            Self::Regular { period, count } => (*count > 1).then_some(*period),
            Self::File { .. } | Self::Table(_) => None,
        }
    }

    /// The file that holds the times, if they are in one.
    pub fn file(&self) -> Option<SpikeFile> {
        match self {
            Self::File { path, unit } => Some(SpikeFile { unit: unit.clone(), ..SpikeFile::new(path) }),
            Self::Table(file) => Some(file.clone()),
            _ => None,
        }
    }
}

/// A file of spike times, and what its text may leave open.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SpikeFile {
    /// Relative to the scenario's own file.
    pub path: String,
    /// The unit of the times.
    pub unit: Option<String>,
    /// The column of the times, by header or by number from 1.
    pub column: Option<String>,
    /// `point` or `comma`.
    pub decimal_mark: Option<String>,
}

impl SpikeFile {
    /// A file that leaves nothing open.
    pub fn new(path: impl Into<String>) -> Self {
        Self { path: path.into(), ..Self::default() }
    }
}

impl From<SpikeFile> for ReleaseTimes {
    fn from(file: SpikeFile) -> Self {
        match file {
            SpikeFile { path, unit, column: None, decimal_mark: None } => Self::File { path, unit },
            file => Self::Table(file),
        }
    }
}

/// The transmitter in the presynapse. A release takes its full size times the share of `size` that is there, and
/// whatever the presynapse takes up returns at once.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Store {
    /// S, the molecules at first.
    pub size: u64,
    /// The time constant with which the content relaxes to S, in µs. Without it, it never does.
    pub refill: Option<f64>,
}

/// Short-term plasticity after Tsodyks and Markram. The default is a typical depressing synapse.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plasticity {
    /// U, the share of its resources that a rested synapse uses in one release.
    pub fraction: f64,
    /// The time constant with which resources return, in µs; 0 for at once.
    pub recovery: f64,
    /// The time constant with which facilitation fades, in µs; 0 for none.
    pub facilitation: f64,
}

impl Default for Plasticity {
    fn default() -> Self {
        Self { fraction: 0.5, recovery: 800_000.0, facilitation: 0.0 }
    }
}

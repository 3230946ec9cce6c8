//! The postsynaptic cell and the pipette that records from it.

/// A passive cell under voltage or current clamp. The default is an ideal clamp at −70 mV, with one synapse.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cell {
    /// V₀, the holding potential or in current clamp the resting one, in mV.
    pub voltage: f64,
    /// C, of the membrane, in pF.
    pub capacitance: Option<f64>,
    /// R, the input resistance, in MΩ.
    pub resistance: Option<f64>,
    /// Rs, of the pipette, in MΩ. At 0 the clamp is ideal.
    pub series_resistance: f64,
    /// What the amplifier holds.
    pub clamp: Clamp,
    /// The number of like synapses that act together, which need not be whole.
    pub synapses: f64,
    /// The standard deviation of their latency, in µs.
    pub jitter: f64,
    /// X, their electrotonic distance from the soma.
    pub dendrite: f64,
}

impl Default for Cell {
    fn default() -> Self {
        Self {
            voltage: -70.0,
            capacitance: None,
            resistance: None,
            series_resistance: 0.0,
            clamp: Clamp::Voltage,
            synapses: 1.0,
            jitter: 0.0,
            dendrite: 0.0,
        }
    }
}

impl Cell {
    /// Whether the membrane's capacitance and resistance shape what is recorded.
    pub fn filters(&self) -> bool {
        self.series_resistance > 0.0 || self.dendrite > 0.0 || self.clamp == Clamp::Current
    }

    /// Whether what is recorded at a time depends on the conductance at that time alone.
    pub fn is_instant(&self) -> bool {
        !self.filters() && self.jitter == 0.0
    }
}

/// What the amplifier holds constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clamp {
    /// The pipette's potential, so that a current is recorded.
    Voltage,
    /// The pipette's current, so that a potential is recorded.
    Current,
}

impl Clamp {
    pub(crate) const ALL: [Self; 2] = [Self::Voltage, Self::Current];
}

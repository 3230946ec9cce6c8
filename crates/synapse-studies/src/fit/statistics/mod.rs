//! What the residuals at the minimum say: the errors of the estimates, and whether the model describes the data.

mod autocorrelation;
mod channel_noise;
mod design;
mod lack_of_fit;
mod mean_trace;
mod noise;
mod sweep_scatter;
mod time_series;
mod uncertainty;

pub use design::{Block, Design};
pub use lack_of_fit::{Excess, LackOfFitTest};
pub use mean_trace::MeanTrace;
pub use noise::Noise;
pub use time_series::{NoiseLevel, independent_samples, is_significant, winsorized};
pub use uncertainty::Uncertainty;

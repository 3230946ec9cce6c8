//! Reasons to doubt a simulation in tissue that can still be run.

use std::fmt;
use synapse_model::Number;

/// Something that the user should know. It prints as a sentence that ends with the remedy.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Caveat {
    /// No molecule can reach these proteins.
    #[non_exhaustive]
    OutOfReach {
        /// Their path.
        field: String,
    },
    /// A `count` is shared between the two sides of a surface.
    #[non_exhaustive]
    BothSides {
        /// The path of the proteins.
        field: String,
    },
    /// Two active surfaces lie in one plane, and molecules meet only one of them.
    #[non_exhaustive]
    Hidden {
        /// The path of the proteins or of the wall that they do not meet.
        field: String,
        /// One such place, in the coordinates of the mesh.
        place: [f64; 3],
    },
    /// An absorbing surface that no molecule reaches lies so close behind an active one that it shortens the steps there.
    #[non_exhaustive]
    AbsorberBehind {
        /// The path of the proteins or of the wall.
        field: String,
    },
    /// The space around the release is too wide or too narrow for a cleft.
    #[non_exhaustive]
    NoCleft {
        /// Its width in µm.
        gap: f64,
    },
    /// The stated time step is longer than the one that keeps the bias under 1 %.
    #[non_exhaustive]
    LongStep {
        /// In µs.
        chosen: f64,
    },
    /// Molecules have left through a hole.
    #[non_exhaustive]
    Escaped {
        /// Their mean number in a realization.
        molecules: f64,
        /// Where one of them left the box around the mesh, if that is known.
        place: Option<[f64; 3]>,
    },
}

impl Caveat {
    /// [`Caveat::Escaped`].
    pub fn escaped(molecules: f64, place: Option<[f64; 3]>) -> Self {
        Self::Escaped { molecules, place }
    }
}

/// A point to the nearest nanometre.
pub(crate) fn spell(point: [f64; 3]) -> String {
    // Adding 0 turns −0 into 0.
    let [x, y, z] = point.map(|coordinate| Number((coordinate * 1e3).round() / 1e3 + 0.0));
    format!("({x}, {y}, {z}) µm")
}

impl fmt::Display for Caveat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfReach { field } => write!(
                formatter,
                "no molecule can reach {field}, since closed surfaces lie between the release and these proteins; check \
                 their regions, and the release with `synapse tissue check`"
            ),
            Self::BothSides { field } => write!(
                formatter,
                "molecules can reach both sides of the regions of {field}, so its count is shared between them; if the \
                 proteins face one way only, close the cell behind them"
            ),
            Self::Hidden { field, place } => write!(
                formatter,
                "molecules do not meet {field} at {}, because another surface lies in the same plane; remove one of the \
                 two, and put all proteins on the other",
                spell(*place)
            ),
            Self::AbsorberBehind { field } => write!(
                formatter,
                "an absorbing surface lies just behind {field}, where no molecule goes; it shortens the steps there, which \
                 slows the run and can raise binding by a few percent; remove that face, or move it 0.5 µm away"
            ),
            Self::NoCleft { gap } => write!(
                formatter,
                "the space around the release is about {} nm wide, which is no synaptic cleft; unless you mean that, the \
                 release lies inside a cell or the unit of the mesh is wrong (see `synapse tissue check`)",
                Number(gap * 1e3).rounded(2)
            ),
            Self::LongStep { chosen } => write!(
                formatter,
                "simulation.time_step is longer than the {} µs that keep the bias under 1 % in this tissue; remove it, or \
                 measure the bias with `synapse compare`",
                Number(*chosen)
            ),
            Self::Escaped { molecules, place } => {
                let molecules = Number((molecules * 1e4).round() / 1e4);
                write!(
                    formatter,
                    "the mesh is open, and on average {molecules} molecules of a realization have escaped"
                )?;
                if let Some(place) = place {
                    write!(formatter, ", one of them at {}", spell(*place))?;
                }
                formatter
                    .write_str("; close the hole, or cover it with an absorbing surface (see `synapse tissue check`)")
            }
        }
    }
}

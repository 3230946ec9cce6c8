//! How many proteins of each type there are, and which of them a realization follows from its start.

use crate::caveat::Caveat;
use crate::geometry::reach::Reach;
use crate::geometry::space::Space;
use crate::limits;
use crate::membranes::kinds::Shell;
use crate::membranes::placement::Area;
use crate::membranes::scheme::Scheme;
use synapse_model::{Error, Population, Result, limits::check};

/// Up to so many proteins of one type are placed at the start, which keeps their number exact.
const MOST_PLACED: f64 = 5000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Abundance {
    /// So many on average are placed at the start of each realization.
    Placed(f64),
    /// They lie at random with their density, and are drawn only where a molecule comes.
    Unplaced,
}

/// A population in a tissue.
#[derive(Debug)]
pub(crate) struct Proteins {
    pub model: Population,
    pub scheme: Scheme,
    pub shell: Option<Shell>,
    pub area: Area,
    pub abundance: Abundance,
    /// Per µm² of the area that molecules can reach.
    pub density: f64,
}

/// Where the Poisson distribution with this mean is cut off, which loses less than 1e-4 of the mean. Over the mean, it
/// falls as the mean grows.
#[inline(always)]
pub(crate) fn most_on_tile(mean: f64) -> f64 {
    mean + 4.0 * mean.sqrt() + 2.5
}

impl Proteins {
    /// They are unplaced until they are [counted](Self::count).
    pub fn new(model: Population, triangles: Vec<u32>, space: &Space) -> Self {
        let (scheme, shell, density) = (Scheme::of(&model), Shell::of(&model), model.density);
        Self { model, scheme, shell, area: Area::new(space, triangles, shell), abundance: Abundance::Unplaced, density }
    }

    /// Whether a result shows them even where no molecule has come.
    fn is_active_at_rest(&self) -> bool {
        let states = self.model.states.iter().zip(self.model.currents()).zip(&self.model.resting);
        states.into_iter().any(|((state, current), &fraction)| fraction > 0.0 && (state.open || current != 0.0))
    }

    /// Whether all must be placed, however many. Only a placed protein knows on which side of a patch's edge it lies.
    fn must_be_placed(&self) -> bool {
        self.shell.is_some() || self.is_active_at_rest()
    }

    /// Whether the area that molecules can reach must be known.
    pub fn needs_area(&self) -> bool {
        let is_few = self.density * self.area.most() <= MOST_PLACED;
        !self.area.triangles().is_empty() && (self.model.is_counted || is_few || self.must_be_placed())
    }

    /// Turns a count into a density, or a density into a count.
    pub fn count(&mut self, space: &Space, reach: &Reach, caveats: &mut Vec<Caveat>) -> Result<()> {
        let field = &self.model.field;
        if self.needs_area() {
            let [area, two_sided] = self.area.reachable(space, reach);
            let mut count = self.density * area;
            if self.model.is_counted {
                if area == 0.0 {
                    let problem = "names regions that no molecule can reach, so the count has no area to lie on";
                    let remedy = "check the regions, the patch and the release with `synapse tissue check`";
                    return Err(Error::invalid(format!("{field}.on"), problem, remedy));
                }
                caveats.extend((two_sided > 0.01 * area).then(|| Caveat::BothSides { field: field.clone() }));
                (count, self.density) = (self.model.count, self.model.count / area);
            }
            if count <= MOST_PLACED || self.must_be_placed() {
                let (what, most) = ("proteins in a patch, or open at rest", limits::FOLLOWED_PROTEINS as f64);
                check(field, what, count, most, "use fewer, or name whole regions in place of a patch")?;
                self.abundance = Abundance::Placed(count);
            }
        }
        check(field, "proteins per µm²", self.density, limits::DENSITY, "use fewer, or a larger area")
    }
}

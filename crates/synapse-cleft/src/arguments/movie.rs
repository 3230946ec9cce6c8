//! The flags that ask for frames.

use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Filming {
    /// Simulate one trial with `events` (in tissue, `rays`), and draw its molecules from above and from the side as a .gif
    #[arg(long, value_name = "FILE", conflicts_with_all = ["shard", "checkpoint"])]
    pub movie: Option<PathBuf>,
    /// Simulate one trial with `events` (in tissue, `rays`), and write the positions as extended .xyz in nm, for OVITO or VMD
    #[arg(long, value_name = "FILE", conflicts_with_all = ["shard", "checkpoint"])]
    pub positions: Option<PathBuf>,
}

impl Filming {
    pub fn is_asked(&self) -> bool {
        self.movie.is_some() || self.positions.is_some()
    }
}

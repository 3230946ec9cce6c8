//! `cargo xtask test`.

use crate::workspace;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> anyhow::Result<()> {
    workspace::run(workspace::cargo().args(["test", "--release", "--locked"]))
}

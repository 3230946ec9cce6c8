//! Messages and progress, on standard error.

use indicatif::{ProgressBar, ProgressStyle};
use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};
use synapse_model::{Monitor, Progress};

/// Unlike `eprintln!`, this survives a closed standard error.
pub fn say(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// Says what bears on trusting or repeating a result, which `--quiet` does not hide.
pub fn warn(message: impl Display) {
    say(format_args!("warning: {message}"));
}

#[derive(Clone, Copy)]
pub struct Console {
    pub quiet: bool,
}

impl Console {
    pub fn note(self, message: impl Display) {
        if !self.quiet {
            say(message);
        }
    }

    /// Runs `work` under a progress bar, which appears on a terminal once the work is no longer instant.
    pub fn with_progress<T>(self, work: impl FnOnce(Monitor<'_>) -> T) -> T {
        if self.quiet || !std::io::stderr().is_terminal() {
            return work(Monitor::none());
        }
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3} %, {elapsed} so far, {eta} left");
        let bar = ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let start = Instant::now();
        let show = |progress: Progress| {
            if start.elapsed() > Duration::from_millis(100) {
                bar.update(|state| {
                    state.set_len(progress.total);
                    state.set_pos(progress.done);
                });
            }
            ControlFlow::Continue(())
        };
        let outcome = work(Monitor::new(&show));
        bar.finish_and_clear();
        outcome
    }

    /// Tells of a long run at its start.
    pub fn announce(self, cpu_seconds: f64) {
        // Asking for the threads starts them, which a quick run does not need.
        if cpu_seconds < 120.0 {
            return;
        }
        let threads = rayon::current_num_threads();
        let minutes = cpu_seconds / threads as f64 / 60.0;
        let advice = "simulate and sweep resume if they have --output, and `synapse slurm` shares them out";
        if minutes >= 60.0 {
            warn(format_args!(
                "this run will take hours: about {:.1} hours on {threads} threads; {advice}",
                minutes / 60.0
            ));
        } else if minutes >= 2.0 {
            self.note(format_args!("this run will take about {minutes:.0} minutes on {threads} threads"));
        }
    }
}

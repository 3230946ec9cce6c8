//! Messages and progress, on standard error.

use crate::forecast::{Estimate, Forecast};
use indicatif::{ProgressBar, ProgressStyle};
use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};
use synapse_model::{Monitor, Progress};
use synapse_runs::Task;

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

    /// Runs `work` for `task`, and tells how long it will take if that is long. On a terminal, a progress bar
    /// appears once the work is no longer instant.
    pub fn with_progress<T>(self, task: &Task, work: impl FnOnce(Monitor<'_>) -> T) -> T {
        let outlook = match task {
            Task::Simulate(_) | Task::Trials(_) | Task::Sweep(_) => {
                ["will", "; it resumes if it has --output, and `synapse slurm` shares it out"]
            }
            Task::Fit { .. } | Task::FitConditions { .. } => ["may", ", but cannot know how many iterations it needs"],
            _ => ["will", ""],
        };
        self.watch(outlook, work)
    }

    /// The same for a run with frames, which can neither resume nor be shared out.
    pub fn with_progress_of_frames<T>(self, work: impl FnOnce(Monitor<'_>) -> T) -> T {
        self.watch(["will", ""], work)
    }

    fn watch<T>(self, outlook: [&str; 2], work: impl FnOnce(Monitor<'_>) -> T) -> T {
        let bar = (!self.quiet && std::io::stderr().is_terminal()).then(|| {
            let style = ProgressStyle::with_template("{wide_bar} {percent:>3} %, {elapsed} so far, {eta} left");
            ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        let (start, forecast) = (Instant::now(), Mutex::new(Forecast::default()));
        let show = |progress: Progress| {
            let elapsed = start.elapsed();
            let observe = |mut forecast: MutexGuard<'_, Forecast>| {
                forecast.observe(elapsed.as_secs_f64(), progress, rayon::current_num_threads)
            };
            match (forecast.try_lock().ok().and_then(observe), &bar) {
                (Some(estimate), Some(bar)) => bar.suspend(|| self.announce(outlook, estimate)),
                (Some(estimate), None) => self.announce(outlook, estimate),
                (None, Some(bar)) if elapsed > Duration::from_millis(100) => bar.update(|state| {
                    state.set_len(progress.total);
                    state.set_pos(progress.done);
                }),
                _ => {}
            }
            ControlFlow::Continue(())
        };
        let outcome = work(Monitor::new(&show));
        bar.iter().for_each(ProgressBar::finish_and_clear);
        outcome
    }

    fn announce(self, [verb, advice]: [&str; 2], Estimate { seconds_left, is_least }: Estimate) {
        let about = if is_least { "at least" } else { "about" };
        if seconds_left >= 3600.0 {
            warn(format_args!(
                "this run {verb} take hours: {about} {:.1} more at its pace{advice}",
                seconds_left / 3600.0
            ));
        } else {
            self.note(format_args!(
                "this run {verb} take {about} {:.0} more minutes at its pace{advice}",
                (seconds_left / 60.0).max(1.0)
            ));
        }
    }
}

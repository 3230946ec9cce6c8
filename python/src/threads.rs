//! Runs a computation without the GIL, and stops it on Ctrl-C.

use crate::errors::exception;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use synapse_model::{Error, Monitor};

const MOST_THREADS: usize = 1024;

/// The default pool, with the process that made it. A forked child has none of its threads and makes its own.
static SHARED: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);

fn pool(threads: Option<usize>) -> PyResult<Arc<ThreadPool>> {
    let build = |threads| {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build();
        pool.map(Arc::new).map_err(|cause| PyRuntimeError::new_err(format!("cannot start the threads: {cause}")))
    };
    match threads {
        Some(threads @ 1..=MOST_THREADS) => return build(threads),
        Some(other) => {
            return Err(exception(Error::invalid(
                "threads",
                format!("is {other}"),
                format!("use 1 to {MOST_THREADS}"),
            )));
        }
        None => {}
    }
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, pool)) = shared.as_ref().filter(|(process, _)| *process == std::process::id()) {
        return Ok(Arc::clone(pool));
    }
    let pool = build(0)?;
    // Dropping the parent's pool would wait for threads that are not there.
    std::mem::forget(shared.replace((std::process::id(), Arc::clone(&pool))));
    Ok(pool)
}

/// Runs `work` on a pool, while the calling thread stays free to see signals.
pub fn compute<T: Send>(
    py: Python<'_>,
    threads: Option<usize>,
    work: impl FnOnce(Monitor<'_>) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let (pool, stop) = (pool(threads)?, AtomicBool::new(false));
    let watch = |_| if stop.load(Ordering::Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    py.detach(|| {
        pool.in_place_scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            let monitor = Monitor::new(&watch);
            scope.spawn(move |_| drop(sender.send(work(monitor))));
            loop {
                match receiver.recv_timeout(Duration::from_millis(50)) {
                    Ok(outcome) => return outcome.map_err(exception),
                    Err(RecvTimeoutError::Disconnected) => {
                        return Err(PyRuntimeError::new_err("the computation stopped"));
                    }
                    Err(RecvTimeoutError::Timeout) => {
                        Python::attach(|py| py.check_signals()).inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
                    }
                }
            }
        })
    })
}

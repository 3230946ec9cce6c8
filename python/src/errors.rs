//! From the project's errors to Python's exceptions.

use pyo3::exceptions::PyOSError;
use pyo3::{PyErr, import_exception};
use synapse_files::Error;

import_exception!(synapse_cleft._errors, InputError);
import_exception!(synapse_cleft._errors, NumericalError);

pub fn exception(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let field = match &error {
        // With its number, an OSError becomes FileNotFoundError or the like.
        Error::Read { path, cause, .. } | Error::Write { path, cause, .. } => {
            return PyOSError::new_err((cause.raw_os_error(), cause.kind().to_string(), path.clone().into_os_string()));
        }
        Error::Model(cause) => cause.field(),
        Error::Located { cause, .. } => cause.field(),
        _ => None,
    };
    if error.is_bad_input() {
        InputError::new_err((error.to_string(), field.map(str::to_owned)))
    } else {
        NumericalError::new_err(error.to_string())
    }
}

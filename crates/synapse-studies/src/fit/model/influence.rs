//! What a number of the scenario acts on, and whether a fit can vary it.

use synapse_model::{Error, Feature, Parameter, Quantity, ReleaseTimes, Result, Role, Scenario};

/// The scenario with another value of the parameter, which need not be valid. It shows what the parameter moves.
pub fn displaced(scenario: &Scenario, parameter: &Parameter) -> Result<Scenario> {
    let (mut moved, value) = (scenario.clone(), parameter.get(scenario)?);
    parameter.set(&mut moved, if value.is_finite() { value + 1.0 } else { 1.0 })?;
    Ok(moved)
}

/// Whether a time is that between the spikes of a regular train.
pub fn is_period(scenario: &Scenario, parameter: &Parameter) -> Result<bool> {
    let period = |train: &ReleaseTimes| if let ReleaseTimes::Regular { period, .. } = train { *period } else { 0.0 };
    Ok(!scenario.trains().map(period).eq(displaced(scenario, parameter)?.trains().map(period)))
}

/// Whether a column is what the pipette of a cell records.
pub fn is_recorded(quantity: Quantity) -> bool {
    matches!(quantity, Quantity::Recorded | Quantity::Potential)
}

/// Whether a parameter leaves the gating of the channels as it is.
pub fn acts_after_gating(scenario: &Scenario, parameter: &Parameter) -> bool {
    parameter.fields().iter().all(|field| matches!(scenario.role(field), Some(Role::Recording | Role::Current)))
}

/// The parameter at `path`, unless one of its fields cannot change the column, or not smoothly.
pub fn fittable(scenario: &Scenario, path: &str, quantity: Quantity) -> Result<Parameter> {
    let parameter = Parameter::new(scenario, path)?;
    parameter.fields().iter().try_for_each(|field| check(scenario, &Parameter::new(scenario, field)?, quantity))?;
    Ok(parameter)
}

/// The fields of `path` that can change the column, or else why none can. A scenario may also lack them.
pub fn acting_fields(scenario: &Scenario, path: &str, quantity: Quantity) -> Result<Vec<String>> {
    let (mut acting, mut reason) = (Vec::new(), None);
    for field in Parameter::new(scenario, path)?.fields() {
        match check_acts(scenario, &Parameter::new(scenario, field)?, quantity) {
            Ok(()) => acting.push(field.clone()),
            Err(error) => reason = reason.or(Some(error)),
        }
    }
    reason.filter(|_| acting.is_empty()).map_or(Ok(acting), Err)
}

fn check(scenario: &Scenario, field: &Parameter, quantity: Quantity) -> Result<()> {
    let randomness = |own: &Scenario| [own.release.probability, own.release.variation, own.release.zone];
    let is_random = randomness(scenario) != randomness(&displaced(scenario, field)?);
    if is_random && !scenario.solver().supports(Feature::RandomRelease) {
        let problem = "makes the release random, which the mean field for saturating proteins does not follow";
        return Err(Error::invalid(field.path(), problem, "free release.molecules, or fit a factor with --scale"));
    }
    check_acts(scenario, field, quantity)?;
    field.why_not_fitted().map_or(Ok(()), |[problem, remedy]| Err(Error::invalid(field.path(), problem, remedy)))
}

fn check_acts(scenario: &Scenario, field: &Parameter, quantity: Quantity) -> Result<()> {
    // One spike is no reason to refuse: such a fit has always run, and says that the number has no effect.
    let idleness =
        scenario.idleness(field.path(), scenario.solver()).filter(|_| field.role() != Role::ShortTermPlasticity);
    let is_fitted = |column| scenario.outputs(false).iter().any(|own| own.name == column && own.quantity == quantity);
    if let Some(column) = scenario.sole_column(field.path()).filter(|column| !is_fitted(column.clone())) {
        let problem = format!("changes only {column}, which is not fitted");
        return Err(Error::invalid(field.path(), problem, format!("choose another field, or use --column {column}")));
    }
    let [problem, remedy] = match (&idleness, field.role()) {
        (Some(notice), _) => [notice.problem.as_str(), "choose another field"],
        (_, Role::Probe(own)) if own != quantity => {
            ["changes only the concentration there, which is not fitted", "choose another field"]
        }
        (_, Role::Recording) if !is_recorded(quantity) => [
            "changes only what the pipette records, which is not fitted",
            "use --column recorded_pA, or psp_mV in current clamp",
        ],
        _ => return Ok(()),
    };
    Err(Error::invalid(field.path(), problem, remedy))
}

"""The exceptions and warnings of the package."""


class SynapseError(Exception):
    """The base of the package's own exceptions. A file that cannot be read raises `OSError`."""


class InputError(SynapseError, ValueError):
    """A scenario, an argument or a data file is refused. `field` is the path at fault, if there is one."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class NumericalError(SynapseError, RuntimeError):
    """The input is valid, but the method found no answer that it can vouch for."""


class SynapseWarning(UserWarning):
    """Something that bears on trusting a result, such as a time step that is too coarse."""

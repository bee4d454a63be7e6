"""The package's exceptions, and its category of warnings."""


class Error(Exception):
    """A failure whose message names the cause and the cure."""


class InputError(Error, ValueError):
    """The mesh, a formula or an option is wrong."""


class LimitError(Error):
    """The request is past a stated limit, or would not fit in memory."""


class SolverError(Error):
    """The system is singular, or its solver did not converge."""


class SubdivWarning(UserWarning):
    """A repair or a choice changed the problem, or a result cannot be trusted."""

"""The error that a command reports in one line."""


class UsageError(ValueError):
    """A mistake in using a command, such as a value that cannot be read or a missing file."""

"""What the package raises."""


class LairmindError(Exception):
    """A call could not be done."""

    def __str__(self) -> str:
        # KeyError would put quotes round the sentence.
        return str(self.args[0]) if self.args else ""


class UnknownKeyError(LairmindError, KeyError):
    """Nobody has been placed under a key. Nothing has changed."""


class InvalidError(LairmindError, ValueError):
    """An argument is wrong, such as an unknown name or a square off the map. Nothing has changed."""


class BadFileError(LairmindError, ValueError):
    """A bestiary, a save or a trace cannot be read. `file` and `line` say where, if that is known."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.file = file
        self.line = line


class InternalError(LairmindError, RuntimeError):
    """A bug in Lairmind."""

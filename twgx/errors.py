"""The one family of exceptions that twgx raises for a user's mistake."""


class TwgxError(Exception):
    """Something that the user can mend. The command line prints it without a traceback."""


class InputError(TwgxError):
    """A fault in a file, reported as `file:line: cause`. Line 0 stands for the whole file."""

    def __init__(self, file: str, line: int, cause: str) -> None:
        super().__init__(file, line, cause)
        self.file = file
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}: {self.cause}"

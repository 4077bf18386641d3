"""The package's errors and warnings."""


class RsteinError(Exception):
    """The run could not finish."""


class InputError(RsteinError, ValueError):
    """The job, a table or a function's answer has a mistake."""


class JavaError(RsteinError):
    """Java is missing or too old."""


class RsteinWarning(UserWarning):
    """A reason to doubt a result. The manual's page of warnings gives the cure for each code."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"[{self.code}] {self.message}"

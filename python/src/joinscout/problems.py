"""The service's problems and warnings, as Python's own."""

from __future__ import annotations

import httpx


class JoinscoutError(Exception):
    """A refusal. `code` names its kind, and `status` is that of HTTP, or 0."""

    def __init__(self, detail: str, code: str = "unknown", status: int = 0) -> None:
        super().__init__(detail)
        self.code = code
        self.status = status

    @classmethod
    def of(cls, response: httpx.Response) -> JoinscoutError:
        """The problem in a response, which a proxy may have written."""
        status = response.status_code
        try:
            problem = response.json()
            return cls(problem["detail"], problem["code"], status)
        except (ValueError, KeyError, TypeError):
            return cls(f"The service answered {status}.", "unknown", status)


class JoinscoutWarning(UserWarning):
    """Something that the service had to assume or leave out, named by `code`."""

    def __init__(self, message: str, code: str = "unknown") -> None:
        super().__init__(message)
        self.code = code

"""The one family of errors that commands, routes and pages turn into messages."""

from signal import SIGINT, SIGTERM


class RightsgraphError(Exception):
    """A failure whose message is written for the user."""

    http_status = 500


class InvalidInput(RightsgraphError):
    """A file, value or query that cannot be used. The message names the place and the cause."""

    http_status = 400


class NotAuthenticated(RightsgraphError):
    http_status = 401


class Forbidden(RightsgraphError):
    """The asker is known, and is not allowed."""

    http_status = 403


class NotFound(RightsgraphError):
    http_status = 404


class Conflict(RightsgraphError):
    """Someone else changed the same nodes first."""

    http_status = 409


class Gone(RightsgraphError):
    """The identifier was once in use and has been withdrawn."""

    http_status = 410


class LimitExceeded(RightsgraphError):
    http_status = 413


class Unavailable(RightsgraphError):
    """The store or a worker cannot be reached now; the same request may succeed later."""

    http_status = 503


def require_not_stopped(exit_status: int) -> None:
    """Ctrl+C and service managers signal child processes too. That is no fault of their input."""
    if -exit_status in (SIGINT, SIGTERM):
        raise Unavailable("A child process was told to stop before it had finished.")

"""Asking a service politely: slowly, again after a passing fault, and not after a refusal."""

from collections.abc import Callable
from time import monotonic, sleep
from typing import Generic, Protocol, TypeVar

from .service import LookupFailed, Question, ServiceFault

ATTEMPTS = 3
FAILURES_IN_A_ROW = 3
LONGEST_WAIT = 300
"""A service that asks for more seconds than these is left alone for the rest of the run."""

Reply = TypeVar("Reply", covariant=True)


class Answering(Protocol[Reply]):
    def ask(self, question: Question) -> Reply: ...


class Paced(Generic[Reply]):
    def __init__(
        self, service: Answering[Reply], pause: float, while_waiting: Callable[[], None]
    ) -> None:
        self.given_up = ""
        """Why the service is asked no more."""
        self._service = service
        self._pause = pause
        self._while_waiting = while_waiting
        self._not_before = 0.0
        self._failures = 0

    def ask(self, question: Question) -> Reply:
        attempt = 0
        while True:
            attempt += 1
            self._wait()
            try:
                answer = self._service.ask(question)
            except ServiceFault as failure:
                self._not_before = monotonic() + max(failure.wait, self._pause * 2**attempt)
                if not failure.passing or attempt == ATTEMPTS or failure.wait > LONGEST_WAIT:
                    self._count(failure)
                    raise
            except LookupFailed:
                # A few unreadable replies must not keep every run from the people after them.
                self._not_before = monotonic() + self._pause
                raise
            else:
                self._not_before, self._failures = monotonic() + self._pause, 0
                return answer

    def _wait(self) -> None:
        while (left := self._not_before - monotonic()) > 0:
            self._while_waiting()
            sleep(min(left, 1))

    def _count(self, failure: ServiceFault) -> None:
        self._failures += 1
        if failure.wait > LONGEST_WAIT:
            self.given_up = f"it asked to be left alone for {failure.wait:,.0f} seconds"
        elif failure.refused:
            self.given_up = "it refused access"
        elif self._failures == FAILURES_IN_A_ROW:
            self.given_up = f"{FAILURES_IN_A_ROW} look-ups in a row failed"

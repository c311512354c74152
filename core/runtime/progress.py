"""Progress, messages and cancel, in one object that long work carries along."""

from __future__ import annotations

import logging
import time
from dataclasses import dataclass, replace
from typing import Callable

from .basis import Fact, Provenance
from .errors import Cancelled

_log = logging.getLogger("windsite")
_TICK_S, _ON_TIME = 0.1, 0.85


@dataclass(frozen=True)
class Progress:
    """Callbacks for long work. By default messages go to the ``windsite`` logger."""

    on_fraction: Callable[[float], None] = lambda fraction: None
    is_cancelled: Callable[[], bool] = lambda: False
    info: Callable[[str], None] = _log.info
    warn: Callable[[str], None] = _log.warning
    status: Callable[[str], None] = _log.debug
    note: Callable[[Fact], None] = lambda fact: _log.info("%s. %s", fact.provenance.value, fact)

    def given(self, quantity: str, value: str) -> None:
        """Enter in the result's basis what the user stated."""
        self.note(Fact(quantity, value, Provenance.GIVEN))

    def read(self, quantity: str, value: str, file: str) -> None:
        self.note(Fact(quantity, value, Provenance.READ, file))

    def derived(self, quantity: str, value: str, how: str) -> None:
        self.note(Fact(quantity, value, Provenance.DERIVED, how))

    def assumed(self, quantity: str, value: str) -> None:
        """Enter in the result's basis what bears on it and no input gave."""
        self.note(Fact(quantity, value, Provenance.ASSUMED))

    def check(self) -> None:
        """Raise ``Cancelled`` if the user asked to stop."""
        if self.is_cancelled():
            raise Cancelled

    def report(self, fraction: float) -> None:
        """Say how much is done, from 0 to 1, and stop here if cancelled."""
        self.on_fraction(min(max(fraction, 0.0), 1.0))
        self.check()

    def part(self, start: float, end: float) -> Progress:
        """The progress of a step that fills ``start..end`` of this one."""
        return replace(self, on_fraction=lambda f: self.on_fraction(start + f * (end - start)))

    def muted(self) -> Progress:
        """Cancel alone, for inner work that is repeated many times."""
        return Progress(
            is_cancelled=self.is_cancelled, info=_log.debug, warn=_log.debug, note=_log.debug
        )

    def wordless(self) -> Progress:
        """Cancel and the bar, for long work whose messages have been given already."""
        return replace(self.muted(), on_fraction=self.on_fraction)


SILENT = Progress()


def by_the_clock(progress: Progress, seconds: float) -> Progress:
    """For work that takes the time it is given: the share done is that of the time, at each check.

    Near the end it slows down, so that it still moves if the work runs over.
    """
    began, shown_at = time.monotonic(), -_TICK_S

    def is_cancelled() -> bool:
        nonlocal shown_at
        elapsed = time.monotonic() - began
        if elapsed >= shown_at + _TICK_S:
            shown_at, share, rest = elapsed, elapsed / seconds, 1 - _ON_TIME
            progress.on_fraction(
                share if share < _ON_TIME else 1 - rest**2 / (share - _ON_TIME + rest)
            )
        return progress.is_cancelled()

    return replace(progress, on_fraction=lambda fraction: None, is_cancelled=is_cancelled)

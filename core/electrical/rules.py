"""What a collector network must keep to, and how hard to search for it."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.errors import InputError, require_within


@dataclass(frozen=True)
class CollectorRules:
    """``objective`` is 'Cost' (investment plus discounted losses) or 'Length'.

    ``max_feeders`` and ``max_substation_mw`` hold for each substation. ``quick`` skips the search.
    Without ``time_limit_s`` the search makes a fixed effort, and the same seed gives the same result,
    unless it is cut short by ``at_most_s``.
    """

    objective: str = "Cost"
    max_per_cable: int | None = None
    radial: bool = False
    max_feeders: int | None = None
    max_substation_mw: float | None = None
    voltage_kv: float | None = None
    quick: bool = False
    seed: int = 0
    time_limit_s: float | None = None
    at_most_s: float | None = None

    def __post_init__(self) -> None:
        if self.objective not in ("Cost", "Length"):
            raise InputError("Objective", f"'{self.objective}' is unknown", "Choose Cost or Length")
        for name, value in (
            ("Turbines per cable", self.max_per_cable),
            ("Feeders", self.max_feeders),
        ):
            require_within(name, 1 if value is None else value, 1, 10_000)

"""The ratios that every kind of energy result gives."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..runtime.arrays import Array
from ..turbines.farm import Farm
from .model import HOURS_PER_YEAR


class EnergyShares:
    farm: Farm
    gross_mwh: Array
    waked_mwh: Array

    if TYPE_CHECKING:  # a field of some results, and a property of others

        @property
        def net_mwh(self) -> Array: ...

    @property
    def wake_pct(self) -> Array:
        return 100 * (self.gross_mwh - self.waked_mwh) / np.maximum(self.gross_mwh, 1e-300)

    @property
    def wake_loss_pct(self) -> float:
        """Of the whole farm."""
        return float(100 * (1 - self.waked_mwh.sum() / self.gross_mwh.sum()))

    @property
    def full_load_hours(self) -> Array:
        return self.net_mwh * 1000 / self.farm.rated_kw

    @property
    def capacity_factor(self) -> Array:
        return self.full_load_hours / HOURS_PER_YEAR

"""The farm's key figures, as rows of text."""

from __future__ import annotations

from collections import Counter
from typing import Any

from qgis.PyQt.QtCore import QLocale, Qt
from qgis.PyQt.QtWidgets import QFormLayout, QLabel, QWidget

from ...display.text import tr
from .tags import RED


def number(value: float, decimals: int = 0) -> str:
    locale = QLocale()
    locale.setNumberOptions(QLocale.NumberOption.DefaultNumberOptions)  # with thousands marks
    return locale.toString(float(value), "f", decimals)


def rule_name(rule: str) -> str:
    names = {
        "Spacing": tr("Too close"),
        "Outside the area": tr("Outside the area"),
        "In an exclusion": tr("In an exclusion"),
        "Turbulence": tr("Turbulence"),
        "Noise": tr("Noise"),
    }
    return names.get(rule, rule)


def plain_label(wrapped: bool = False) -> QLabel:
    """Names from layers stay text in it."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setWordWrap(wrapped)
    return label


class Summary(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._choices: Any = None
        self._saved_mwh: float | None = None  # without the unsaved edits
        self._rough_error_mwh = 0.0
        titles = {
            "net": tr("Net energy"),
            "change": tr("From unsaved edits"),
            "gross": tr("Gross energy"),
            "wakes": tr("Wake loss"),
            "capacity": tr("Capacity factor"),
            "size": tr("Turbines"),
            "spacing": tr("Pairs too close"),
            "breaches": tr("Other breaches"),
        }
        self.values = {name: plain_label() for name in titles}
        rows = QFormLayout(self)
        rows.setContentsMargins(0, 0, 0, 0)
        rows.setVerticalSpacing(2)
        for name, title in titles.items():
            rows.addRow(title, self.values[name])
        self.values["net"].setStyleSheet("font-weight: bold")

    def show_out_of_date(self) -> None:
        self.setEnabled(False)
        if self.values["net"].text() in ("", "–"):
            self.values["net"].setText(tr("Working…"))

    def show_figures(self, figures: Any, choices: Any, is_edited: bool) -> None:
        """Figures are compared only with earlier ones for the same ``choices``."""
        if choices != self._choices:
            self._choices, self._saved_mwh, self._rough_error_mwh = choices, None, 0.0
        texts = {**_texts(figures), **self._net_texts(figures, is_edited)} if figures else {}
        for name, label in self.values.items():
            label.setText(texts.get(name, "…" if texts.get("net", "").startswith("≈") else "–"))
        self.setEnabled(True)
        for name in ("spacing", "breaches"):
            is_breached = texts.get(name, "0") not in ("0", "…")
            self.values[name].setStyleSheet(
                f"color: {RED}; font-weight: bold" if is_breached else ""
            )

    def _net_texts(self, figures: Any, is_edited: bool) -> dict[str, str]:
        if figures.energy is not None:
            net_mwh, mark = float(figures.energy.net_mwh.sum()), ""
            self._rough_error_mwh = (figures.rough_mwh or net_mwh) - net_mwh
            self._saved_mwh = self._saved_mwh if is_edited else net_mwh
        elif figures.rough_mwh is not None:  # one edit hardly changes its error
            net_mwh, mark = figures.rough_mwh - self._rough_error_mwh, "≈ "
        else:
            return {}
        texts = {"net": mark + _yearly(number(net_mwh))}
        if is_edited and self._saved_mwh is not None:
            change = round(net_mwh - self._saved_mwh)
            texts["change"] = mark + _yearly("+" * (change > 0) + number(change))
        return texts


def _yearly(energy: str) -> str:
    return tr("{energy} MWh a year").format(energy=energy)


def _texts(figures: Any) -> dict[str, str]:
    farm, energy = figures.farm, figures.energy
    rules = Counter(breach.rule for breach in figures.breaches)
    texts = {
        "size": f"{len(farm)} ({number(farm.rated_kw.sum() / 1000, 1)} MW)",
        "spacing": number(rules.pop("Spacing", 0)),
        "breaches": "\n".join(f"{rule_name(rule)}: {count}" for rule, count in rules.items())
        or ("0" if figures.is_checked else "…"),
    }
    if energy is not None:
        capacity = energy.capacity_factor @ farm.rated_kw / farm.rated_kw.sum()
        texts["gross"] = _yearly(number(energy.gross_mwh.sum()))
        texts["wakes"] = f"{number(max(energy.wake_loss_pct, 0), 2)} %"
        texts["capacity"] = f"{number(100 * capacity, 1)} %"
    return texts

"""Reports in Spanish: all of their texts, whole sentences only, and never a user's own."""

import json
import re
from html import unescape

import numpy as np
import pytest
import report_phrases
from matplotlib.text import Text

from windsite.core.project import breaches
from windsite.core.report import charts, design, language
from windsite.core.report.language import GAP, Joined, Language, Verbatim
from windsite.core.report.page import Page
from windsite.core.runtime.basis import Basis, Fact, Provenance

CATALOGUE = json.loads((language.CATALOGUES / "es.json").read_text("utf-8"))["phrases"]
say = Language("es_ES")


def test_the_catalogue_is_that_of_the_code():
    """If not, run scripts/report_phrases.py and translate what it prints."""
    assert set(report_phrases.phrases()) ^ set(CATALOGUE) == set()


def test_the_search_finds_what_reaches_a_report_and_nothing_else():
    found = set(report_phrases.phrases())
    assert "Wake efficiency" in found  # a heading
    assert "km east" in found  # an axis, through two helpers
    assert "negligible addition" in found  # a cell, from a property in another package
    assert "one climate for the whole site" in found  # of the basis, through a variable
    assert "Wind climate of {0:name}" in found and "{0} rotor diameters" in found
    assert not found & {"Oranges", "upper center", "Polygon", "Number of values", "Give it"}
    assert "Writing the report" not in found  # a status line


def test_every_phrase_is_translated_and_keeps_its_gaps_and_keys():
    def kept(text):
        keys = re.findall(r"\b[A-Z]+_[A-Z_]+\b|(?<!\w)'\w+'", text)
        return sorted(keys + [each[0] for each in GAP.finditer(text)])

    assert [k for k, v in CATALOGUE.items() if not v or kept(k) != kept(v)] == []


def test_every_phrase_is_found_again_once_its_gaps_are_filled():
    fills = {None: "1,234.5", "name": "T7", "words": "flat", "either": "T8"}
    said = {**fills, "words": "llano"}

    def filled(text, by):
        return GAP.sub(lambda gap: by[gap[2]], text)

    changed = {filled(k, fills): filled(v, said) for k, v in CATALOGUE.items()}
    assert [k for k, v in changed.items() if k != v and say(k) == k] == []


@pytest.mark.parametrize(
    ("english", "spanish"),
    [
        ("3 of 12", "3 de 12"),
        ("0.08 to 0.12", "0.08 a 0.12"),
        ("field 'mode' of Turbines (TURBINES)", "campo 'mode' de Aerogeneradores (TURBINES)"),
        ("Over the noise limit: A, B and 4 more.", "Superan el límite de ruido: A, B y 4 más."),
        ("column 'Speed at 80 m', in knots", "columna 'Speed at 80 m', en nudos"),
        ("column 'YY' and 'MM' and 'DD'", "columna 'YY' y 'MM' y 'DD'"),
        ("night, 8 m/s", "noche, 8 m/s"),
        ("Gross\nenergy", "Energía\nbruta"),
        (
            "The dot is the mean. Nobody has listed this. Give its height.",
            "El punto es la media. Nobody has listed this. Indique su altura.",
        ),
    ],
)
def test_phrases_within_phrases(english, spanish):
    assert say(english) == spanish and Language("fr")(english) == english


@pytest.mark.parametrize(
    "text",
    [
        "Number of blades",
        "Page 3 of 7",
        "Offshore turbines",
        "Height of the tallest crane",
        "Distance to shore",
        "Steep slopes, unknown",
        "Wind at 10 m",
        "Noise: louder than hoped",
        "The duration curve is something else.",
        "The best of many designs",
    ],
)
def test_an_unknown_text_stays_wholly_english(text):
    assert say(text) == text


@pytest.mark.parametrize(
    "name", ["Turbines", "new", "3 of 4", "House of the Wind", "St. Anne", "{1}"]
)
def test_a_name_within_a_sentence_is_kept(name):
    assert say(f"Over the noise limit: {name}.") == f"Superan el límite de ruido: {name}."
    assert say(Verbatim(name)) == name
    assert say(Joined("Farm", ": ", Verbatim(name))) == f"Parque: {name}"


def test_the_names_of_layers_and_files_in_the_basis_are_kept():
    facts = (
        Fact("Terrain model", "flat", Provenance.GIVEN),
        Fact("Exclusions", "Roads; existing roads", Provenance.GIVEN),
        Fact("Wind", "a climate in every cell", Provenance.READ, "Wind climate of 2024"),
        Fact("Prices", "3 hours", Provenance.READ, "existing prices.csv"),
        Fact("Objective", "Energy", Provenance.ASSUMED),
    )
    html = Page("Noise").html(Basis(facts), "Economics", "es")
    assert re.findall("<li>(.*?)</li>", html) == [
        "Objetivo: Energy",
        "Viento: un clima en cada celda (Wind climate of 2024)",
        "Precios: 3 horas (existing prices.csv)",
        "Modelo del terreno: flat",
        "Exclusiones: Roads; existing roads",
    ]
    assert "<h1>Economics: Ruido</h1>" in html


def test_the_names_among_the_breaches_are_kept():
    page = Page("")
    rows = [(breaches.EXCLUSION, "Tower", "Roads"), (breaches.SPACING, "A; B", "310 m apart")]
    design._add_breaches(page, [breaches.for_a_report(*row) for row in rows])
    assert re.findall("<td>(.*?)</td>", page.html(language="es")) == [
        *("En una exclusión", "Tower", "Roads"),
        *("Separación", "A; B", "a 310 m entre sí"),
    ]


def test_a_chart_is_translated_but_for_its_names():
    chart, page = charts.figure(2), Page("")
    charts.rose(chart, (1, 1, 1), "Energy, %", np.zeros(1), (np.ones(1), "red", "after wakes"))
    chart.axes[0].plot([0], [1], label=charts.literal("Tower"))
    chart.axes[0].legend()
    page.chart(chart, "Maps")
    assert 'alt="Mapas"' in page.html(language="es")
    drawn = {each.get_text() for each in chart.findobj(Text)}
    assert {"Energía, %", "tras estelas", "Tower", "O"} <= drawn and "W" not in drawn


def test_a_translation_is_text_and_never_markup(monkeypatch):
    marked = {english: f"<i>{english}&" for english in CATALOGUE if not GAP.search(english)}
    monkeypatch.setattr(language, "_catalogue", lambda code: (marked, []))
    page = Page("Noise")
    page.key_figures({"Loan": "never"})
    for _ in range(4):
        page.heading("Maps")
    page.paragraph("Measure there.")
    page.table(["Year"], [["Total"]])
    html = page.html(
        Basis((Fact("CRS", "local metres", Provenance.ASSUMED),), ("Give its height.",)), "", "es"
    )
    assert "<i>" not in html
    assert all(
        f"<i>{each}&" in unescape(html) for each in ("Contents", "Basis", "Warnings", "Total")
    )

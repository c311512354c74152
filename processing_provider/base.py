"""What all algorithms share: their form, help, errors and cancel."""

from __future__ import annotations

import inspect
from collections.abc import Sequence
from enum import Enum
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, ClassVar

from qgis.core import (
    NULL,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingParameterDefinition,
    QgsProperty,
)
from qgis.PyQt.QtGui import QIcon

from ..display.styles import Style
from ..display.text import tr
from ..parameters.headings import in_order
from ..parameters.kinds import Destination, Form
from ..parameters.money import PRESET
from . import libraries
from .definitions import definition_of
from .outputs import ASSUMED, USED_ASSUMPTIONS, Output

if TYPE_CHECKING:
    from .job.job import Job

ICON = str(Path(__file__).parents[1] / "icons" / "windsite.svg")


class Group(Enum):
    """Numbered, because the toolbox sorts by name."""

    SITE = "1 Site and wind"
    LAYOUT = "2 Layout"
    ENERGY = "3 Energy"
    IMPACT = "4 Noise, flicker and visibility"
    WORKS = "5 Roads and cables"
    TRANSMISSION = "6 Transmission"
    MONEY = "7 Money and risk"
    DESIGN = "8 The whole design"


class WindsiteAlgorithm(QgsProcessingAlgorithm):
    """A subclass's docstring is its help. It runs the project's ``STEP``, whose inputs are ``FORM``.

    Core is imported only when it runs, so that QGIS starts quickly and without the libraries.
    """

    ID: ClassVar[str]
    TITLE: ClassVar[str]
    GROUP: ClassVar[Group]
    STEP: ClassVar[str]
    FORM: ClassVar[Form]
    OUTPUTS: ClassVar[Sequence[Output]]
    # The window puts its own dialog here: a function of the algorithm and the parent widget.
    dialog_makers: ClassVar[list[Callable[[Any, Any], Any]]] = []

    @classmethod
    def styles(cls) -> dict[str, Style]:
        return {each.name: each.style for each in cls.OUTPUTS if each.style}

    def execute(self, job: Job) -> dict[str, Any]:
        return job.run(self.STEP)

    def name(self) -> str:
        return self.ID

    def displayName(self) -> str:
        return tr(self.TITLE)

    def group(self) -> str:
        return tr(self.GROUP.value)

    def groupId(self) -> str:
        return self.GROUP.name.lower()

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(Path(ICON).with_name(f"{self.ID}.svg"))

    def shortHelpString(self) -> str:
        return "".join(f"<p>{escape(tr(paragraph))}</p>" for paragraph in self.paragraphs())

    @classmethod
    def paragraphs(cls) -> list[str]:
        return [
            " ".join(each.split()) for each in inspect.cleandoc(cls.__doc__ or "").split("\n\n")
        ]

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return self.dialog_makers[-1](self, parent) if self.dialog_makers else None

    def validateInputCrs(self, parameters: dict[str, Any], context: Any) -> bool:
        """Layers may be in any CRS, so QGIS need not ask."""
        return True

    def createInstance(self) -> WindsiteAlgorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        inputs = [
            definition_of(each) for each in in_order(self.FORM) if not isinstance(each, Destination)
        ]
        has_money = any(each.name == PRESET.name for each in self.FORM)
        outputs = [*self.OUTPUTS, *[USED_ASSUMPTIONS] * has_money, ASSUMED]
        for definition in (*inputs, *(each.definition() for each in outputs)):
            definition.setDescription(tr(definition.description()))
            if isinstance(definition, QgsProcessingParameterDefinition):
                definition.setHelp(tr(definition.help()))
                self.addParameter(definition)
            else:
                self.addOutput(definition)

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        defaults = {each.name: each.default for each in self.FORM if each.default is not None}
        return super().checkParameterValues(
            {**defaults, **self._completed(parameters, context)}, context
        )

    def processAlgorithm(
        self, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> dict[str, Any]:
        if feedback is not None:
            feedback.setProgressText(tr("Loading Windsite and reading the inputs"))
        if complaint := libraries.complaint():
            raise QgsProcessingException(complaint)
        return self._process(self._completed(parameters, context), context, feedback)

    def _process(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        from ..core import Cancelled, InputError
        from .job.job import Job

        try:
            return self.execute(Job(self, parameters, context, feedback))
        except InputError as error:
            raise QgsProcessingException(str(error)) from None
        except Cancelled:
            raise QgsProcessingException("Cancelled. No output was changed.") from None
        except MemoryError:
            raise QgsProcessingException(
                "There is not enough memory. Use a smaller site or coarser cells."
            ) from None

    def _completed(self, parameters: dict[str, Any], context: Any) -> dict[str, Any]:
        """Without blanks, but for a main output, which is then temporary. Expressions are worked out."""
        completed = {}
        for definition in self.parameterDefinitions():
            name, value = definition.name(), parameters.get(definition.name())
            if isinstance(value, QgsProperty) and not definition.isDestination():
                value = value.value(context.expressionContext())[0]
            if not is_blank(value):
                completed[name] = value
            elif (
                definition.isDestination()
                and not definition.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional
            ):
                completed[name] = QgsProcessing.TEMPORARY_OUTPUT
        return completed


def is_blank(value: Any) -> bool:
    """An empty value is NULL in one version of QGIS and None in another. Batch wraps an empty output."""
    if hasattr(value, "sink"):
        is_static = value.sink.propertyType() == QgsProperty.Type.StaticProperty
        return is_blank(value.sink.staticValue()) if is_static else not value.sink
    if isinstance(value, (str, list)):
        return not (value.strip() if isinstance(value, str) else value)
    return value is None or value == NULL

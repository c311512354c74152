"""What a step gives back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Callable

from ..economics.assumptions import Assumptions
from ..geo.layers import OutputLayer
from ..geo.raster import Raster
from ..geo.raster_files import write_raster
from ..geo.vector_files import write_geopackage
from ..geo.vectors_with_geopandas import frame_of
from ..report.page import Page
from ..runtime.basis import Basis
from ..runtime.compiled import while_cancellable
from ..runtime.errors import InputError
from ..runtime.files import PathLike, write_text
from ..runtime.progress import SILENT
from .record import Record


@dataclass(frozen=True)
class Report:
    """One self-contained HTML page."""

    html: str = field(repr=False)

    def save(self, path: PathLike) -> None:
        write_text(path, self.html)


@dataclass(frozen=True)
class FileOutput:
    """An output that is neither a layer nor a raster."""

    write: Callable[[PathLike], None]


@dataclass(frozen=True, eq=False)
class Result:
    """``figures`` are by the names of Processing's results, and ``detail`` is the engine's own result.

    Each of ``outputs`` is a layer, a raster, a ``FileOutput``, None where there is none, or a
    function that gives one of those when it is first asked for. The first is the main one.
    ``files`` are the paths that the step wrote itself. ``version`` is that of the format in which
    its layers are stored together, and ``name`` that of a design's variant.
    """

    figures: Mapping[str, Any] = field(default_factory=dict)
    outputs: dict[str, Any] = field(default_factory=dict, repr=False)
    page: Callable[[], Page] | None = field(default=None, repr=False)
    detail: Any = field(default=None, repr=False)
    files: Mapping[str, str] = field(default_factory=dict, repr=False)
    version: int | None = field(default=None, repr=False)
    assumptions: Assumptions | None = field(default=None, repr=False)
    record: Record | None = field(default=None, repr=False)
    name: str = ""

    @property
    def basis(self) -> Basis:
        return self.record.basis if self.record else Basis()

    def output(self, name: str) -> Any:
        if name not in self.outputs:
            mend = f"Ask for one of {', '.join(self.outputs)}"
            raise InputError(f"Output '{name}'", "this result has none", mend)
        if callable(self.outputs[name]):
            self.outputs[name] = self.outputs[name]()
        return self.outputs[name]

    def layer(self, name: str = "", or_else_main: bool = False) -> OutputLayer:
        """That layer or table, or the first."""
        if not name or (or_else_main and name not in self.outputs):
            name = next(iter(self._layers()), "layer")
        found = self.output(name)
        if not isinstance(found, OutputLayer):
            mend = f"Ask for one of {', '.join(self._layers())}"
            raise InputError(f"Output '{name}'", "it is no layer of this result", mend)
        return found

    def to_geodataframe(self, name: str = "") -> Any:
        """That layer, or the first. A table comes as a plain DataFrame."""
        return frame_of(self.layer(name))

    def save(
        self, path: PathLike, name: str = "", more: Mapping[str, OutputLayer] | None = None
    ) -> None:
        """One output; or, without a ``name``, all layers and tables and any ``more`` as one GeoPackage."""
        found = self.output(name) if name else None
        if not name:
            write_geopackage(path, {**self._layers(), **(more or {})}, self.version)
        elif isinstance(found, OutputLayer):
            write_geopackage(path, {name: found})
        elif isinstance(found, Raster):
            write_raster(path, found)
        elif isinstance(found, FileOutput):
            found.write(path)
        else:
            raise InputError(f"Output '{name}'", "these inputs give none", "See the warnings")

    def report(self, language: str = "en") -> Report:
        """With the basis on its first page. The ``language`` is 'en' or 'es'."""
        if self.page is None:
            raise InputError("Report", "this step has none", "Use its figures and outputs")
        progress = self.record.progress if self.record else SILENT
        progress.status("Writing the report")
        page = self.page()
        progress.status("Drawing the report's charts")
        # A chart cannot be interrupted. On cancel it is left to finish: it touches nothing of QGIS.
        html = partial(page.html, self.basis, self.name, language, progress)
        return Report(while_cancellable(html, progress.muted()))

    def _layers(self) -> dict[str, OutputLayer]:
        found = {name: self.output(name) for name in self.outputs}
        return {name: each for name, each in found.items() if isinstance(each, OutputLayer)}

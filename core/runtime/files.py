"""Writing files so that a failure never leaves half of one over an older one."""

from __future__ import annotations

import errno
import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Union

from .errors import InputError

PathLike = Union[str, "os.PathLike[str]"]
_MEND = "Close it in other programs, or choose another place"
_held: ContextVar[tuple[set[Path], ExitStack] | None] = ContextVar("held", default=None)


@contextmanager
def holding_back(paths: Iterable[PathLike]) -> Iterator[None]:
    """What Windsite writes to these ``paths`` in the block takes its place only if the block ends well."""
    with ExitStack() as drafts:
        token = _held.set((set(map(Path, paths)), drafts))
        try:
            yield
        finally:
            _held.reset(token)


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yield a draft beside ``path`` that takes its place only if the block ends well."""
    target, held = Path(path), _held.get()
    with ExitStack() as own:
        yield own.enter_context(_draft_of(target))
        if held and target in held[0]:
            held[1].push(own.pop_all())


@contextmanager
def _draft_of(target: Path) -> Iterator[Path]:
    draft = target.with_name(f".{target.stem}.{secrets.token_hex(4)}{target.suffix}")
    require_writable(target)
    try:
        yield draft
        try:
            os.replace(draft, target)
        except OSError as error:
            raise InputError(str(target), f"cannot be written ({error.strerror})", _MEND) from error
        # GDAL would go on showing the older raster's statistics and overviews.
        for sidecar in (".aux.xml", ".ovr"):
            Path(f"{target}{sidecar}").unlink(missing_ok=True)
    finally:
        draft.unlink(missing_ok=True)


def require_writable(path: PathLike) -> None:
    """Fail now, not after the long work, if ``path`` cannot be written."""
    target = Path(path)
    probe = target.with_name(f".{secrets.token_hex(4)}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.exists() and target.suffix.lower() != ".gpkg":
            target.open("ab").close()
        elif target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            # Not opened, since closing it would drop the locks that SQLite holds for open layers.
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        probe.touch()
        probe.unlink()
    except OSError as error:
        raise InputError(str(target), f"cannot be written ({error.strerror})", _MEND) from error


def write_text(path: PathLike, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")

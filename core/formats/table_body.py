"""Finding every cell of a table's body: most lines in bulk, and the odd ones one by one."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from ..runtime.arrays import Array
from ..runtime.errors import InputError
from ..runtime.progress import Progress
from ..runtime.threads import in_order, threads_for
from .cells import QUOTE, ZERO, Rows
from .table_layout import Layout, is_comment, is_data, is_header, split

MAX_CELLS = 250_000_000
_BYTES_IN_CACHE = 500_000
_NEWLINE, _SPACE, _TAB, _HASH, _FIRST_LETTER = b"\n \t#A"


def body_of(
    raw: bytes,
    span: range,
    first_line: int,
    layout: Layout,
    above: Collection[str],
    file: str,
    progress: Progress,
) -> tuple[Rows, Array]:
    """The rows in ``span`` of the bytes, which ends a line, and their line numbers.

    Left out are comments, empty rows, and the lines ``above`` the data where they come again, as
    they do in files that are joined end to end.
    """
    text, width = np.frombuffer(raw, np.uint8), len(layout.names)
    count = raw.count(b"\n", span.start, span.stop)
    if count * width > MAX_CELLS:
        raise InputError(file, f"it has over {MAX_CELLS:,} cells", "Leave out some columns")
    starts, kept = np.empty((count, width + 1), np.int32, order="F"), np.ones(count, bool)
    odd: dict[int, list[str]] = {}
    row, edges = 0, [span.start]
    while edges[-1] < span.stop:
        edges.append(raw.index(b"\n", min(edges[-1] + _BYTES_IN_CACHE, span.stop - 1)) + 1)
    blocks = [text[start:stop] for start, stop in zip(edges, edges[1:])]
    threads = threads_for(len(blocks))
    parted = in_order(lambda block: _cells_in(block, layout.separator, width), blocks, threads)
    for start, stop, (found, ends, is_odd) in zip(edges, edges[1:], parted):
        np.add(found, start, out=starts[row : row + len(found)], casting="unsafe")
        for index in np.flatnonzero(is_odd).tolist():
            line = raw[start + found[index, 0] : start + ends[index]].decode("utf-8", "replace")
            cells = split(line, layout.separator)
            if any(cells) and not is_comment(cells) and line.strip() not in above:
                odd[row + index] = cells
            else:
                kept[row + index] = False
        row += len(found)
        progress.report((stop - span.start) / len(span))
    for index, cells in odd.items():
        _require_one_table(cells, layout.names, f"{file}, line {first_line + index}")
    if odd:
        mended = Rows.of(list(odd.values()), width)
        starts[list(odd)], text = mended.starts + len(text), np.append(text, mended.text)
    lines = (first_line + np.flatnonzero(kept)).astype(np.int32)
    return Rows(text, starts if kept.all() else starts[kept]), lines


def _cells_in(text: Array, separator: str, width: int) -> tuple[Array, Array, Array]:
    """For each line: where its cells start, where it ends, and whether it needs a closer look."""
    is_end = text == _NEWLINE
    ends = np.flatnonzero(is_end)
    begins = np.append(0, ends[:-1] + 1)
    if separator == " ":
        is_blank = (text == _SPACE) | (text == _TAB) | is_end
        is_mark = is_blank & ~np.append(True, is_blank[:-1])
    else:
        is_mark = text == ord(separator)

    def per_line(found: Array) -> Array:
        return np.add.reduceat(found, begins, dtype=np.int32)

    digits = per_line(text - np.uint8(ZERO) < 10)
    is_odd = (digits <= per_line(text >= _FIRST_LETTER)) | (text[begins] == _HASH)
    if (is_quote := text == QUOTE).any():
        unpaired = per_line(is_quote) % 2 == 1
        is_quote[ends[unpaired]] = True
        is_mark &= ~np.logical_xor.accumulate(is_quote)
        is_odd |= unpaired
    marks = np.flatnonzero(is_mark | is_end)
    last = np.flatnonzero(is_end[marks])
    first = np.append(0, last[:-1] + 1)
    starts = np.empty((len(ends), width + 1), np.intp)
    starts[:, 0] = begins
    starts[:, 1:] = marks[np.minimum(first[:, None] + np.arange(width), last[:, None])] + 1
    spare = last + 1 - first - width
    if separator == " ":
        is_odd |= spare > ~is_mark[ends]
    else:
        is_odd |= (spare > 0) & (ends + 1 - starts[:, -1] > spare)
    return starts, ends, is_odd | (first == last)


def _require_one_table(row: list[str], names: list[str], where: str) -> None:
    own = [name.split(" [")[0] for name in names]
    if set(filter(None, row)) & set(own) and is_header(row) and row[: len(own)] != own:
        cause = "another table starts there, with other columns"
        raise InputError(where, cause, "Give each table a file of its own")
    if any(row[len(names) :]) and (any(names) or is_data(row)):
        mend = "If commas mark both decimals and columns, save the file with semicolons"
        raise InputError(where, f"it has {len(row)} values under {len(names)} headings", mend)

"""The cells of a table as places in its text, so that a million rows need no object each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..runtime.arrays import Array
from ..runtime.threads import in_order, threads_for

_ROWS_IN_CACHE = 32_768
_LONGEST_NUMBER = 24
_IS_BLANK = np.isin(np.arange(256), list(b" \t"))
QUOTE, ZERO, _MINUS = b'"0-'


@dataclass(frozen=True, eq=False)
class Cells:
    """One column: cell ``i`` is the UTF-8 bytes ``text[start[i]:end[i]]``."""

    text: Array
    start: Array
    end: Array

    @classmethod
    def of(cls, cells: Sequence[str]) -> Cells:
        return Rows.of([[cell] for cell in cells], 1).column(0)

    def __len__(self) -> int:
        return len(self.start)

    def select(self, rows: Array | slice) -> Cells:
        return Cells(self.text, self.start[rows], self.end[rows])

    def strings(self) -> list[str]:
        text = self.text.data
        return [
            str(text[start:end], "utf-8", "replace").replace('""', '"').strip()
            for start, end in zip(self.start.tolist(), self.end.tolist())
        ]

    def distinct(self) -> tuple[list[str], Array]:
        """The different cells in the order in which they first come, and which one each row has."""
        found: dict[str, int] = {}
        which = np.zeros(len(self), np.intp)
        for rows, letters in self.in_blocks(_LONGEST_NUMBER):
            block = self.select(rows)
            is_new = np.append(True, (letters[:, 1:] != letters[:, :-1]).any(0))
            is_new |= block.end - block.start >= _LONGEST_NUMBER
            codes = [found.setdefault(cell, len(found)) for cell in block.select(is_new).strings()]
            which[rows] = np.array(codes)[np.cumsum(is_new) - 1]
        return list(found), which

    def in_blocks(self, widest: int) -> Iterator[tuple[slice, Array]]:
        """Runs of rows, and their first bytes as (place, row), with 0 beyond a cell's end."""
        for first in range(0, len(self), _ROWS_IN_CACHE):
            rows = slice(first, first + _ROWS_IN_CACHE)
            start, length = self.start[rows].astype(np.intp), self.end[rows] - self.start[rows]
            letters = np.empty((min(max(int(length.max()), 1), widest), len(start)), np.uint8)
            for place, row in enumerate(letters):
                np.multiply(self.text.take(start + place, mode="clip"), place < length, out=row)
            yield rows, letters

    def plain_numbers(self, mark: str) -> Array:
        """The cells that are digits with at most a minus and one decimal ``mark``; else NaN."""
        firsts = range(0, len(self), _ROWS_IN_CACHE)
        blocks = (self.select(slice(first, first + _ROWS_IN_CACHE)) for first in firsts)
        threads = threads_for(len(firsts))
        found = in_order(lambda block: block._block_of_numbers(mark), blocks, threads)
        return np.concatenate([np.empty(0), *found])

    def _block_of_numbers(self, mark: str) -> Array:
        _, letters = next(self.in_blocks(_LONGEST_NUMBER))
        digits = letters - np.uint8(ZERO)
        is_digit, is_mark, is_negative = digits < 10, letters == ord(mark), letters[0] == _MINUS
        whole = np.zeros(len(self))
        count, marks, decimals = np.zeros((3, len(self)), np.uint8)
        for digit, counts, marked in zip(digits * is_digit, is_digit, is_mark):
            whole *= counts * np.uint8(9) + np.uint8(1)
            whole += digit
            count += counts
            decimals += counts & (marks > 0)
            marks += marked
        length = self.end - self.start
        is_plain = (count > 0) & (marks < 2) & (count + marks + is_negative == length)
        whole /= (10.0 ** np.arange(_LONGEST_NUMBER + 1))[decimals]
        return np.where(is_plain, np.where(is_negative, -whole, whole), np.nan)


@dataclass(frozen=True, eq=False)
class Rows(Sequence[list[str]]):
    """Cell ``j`` of a row runs from ``starts[row, j]`` to the separator before ``starts[row, j + 1]``."""

    text: Array
    starts: Array

    @classmethod
    def of(cls, rows: Sequence[Sequence[str]], width: int) -> Rows:
        cells = [
            b'"%s",' % cell.replace('"', '""').encode("utf-8", "replace")
            for row in rows
            for cell in [*row, *[""] * (width - len(row))][:width]
        ]
        edges = np.cumsum([0, *map(len, cells)])
        starts = edges[width * np.arange(len(rows))[:, None] + np.arange(width + 1)]
        return cls(np.frombuffer(b"".join(cells) + b"\n", np.uint8), starts.astype(np.int32))

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: Any) -> Any:
        """A row's cells, or the rows of a slice, a mask or an array of indices."""
        starts = self.starts[rows]
        if starts.ndim > 1:
            return Rows(self.text, starts)
        return _trimmed(self.text, starts[:-1], starts[1:] - 1).strings()

    def column(self, index: int) -> Cells:
        return _trimmed(self.text, self.starts[:, index], self.starts[:, index + 1] - 1)


def spread_over(rows: int, count: int) -> Array:
    """Indices at uneven steps, so that they fall at all hours of the day."""
    if rows <= count:
        return np.arange(rows)
    golden_ratio = (1 + 5**0.5) / 2
    return np.unique((np.arange(count) * golden_ratio % 1 * rows).astype(np.intp))


def _trimmed(text: Array, start: Array, end: Array) -> Cells:
    """Without the blanks and the quotes around each cell."""
    start, end = np.minimum(start, end), end.copy()
    # Blanks come before the quote in ASCII, and all that a number or a word holds comes after it.
    if all(byte > QUOTE for byte in _lowest_at(text, start, end)):
        return Cells(text, start, end)
    for edge, inside, step in ((start, 0, 1), (end, -1, -1)):
        padded = np.flatnonzero(_IS_BLANK[text.take(edge + inside, mode="clip")] & (start < end))
        for _ in range(4 * _LONGEST_NUMBER):  # ``strings`` strips what is left
            if not padded.size:
                break
            edge[padded] += step
            padded = padded[_IS_BLANK[text[edge[padded] + inside]] & (start[padded] < end[padded])]
    quoted = np.flatnonzero((text.take(start, mode="clip") == QUOTE) & (end - start > 1))
    quoted = quoted[text[end[quoted] - 1] == QUOTE]
    start[quoted] += 1
    end[quoted] -= 1
    return Cells(text, start, end)


def _lowest_at(text: Array, start: Array, end: Array) -> Iterator[int]:
    """The least of the cells' first bytes and of their last, in blocks that stay in the cache."""
    for first in range(0, len(start), _ROWS_IN_CACHE):
        rows = slice(first, first + _ROWS_IN_CACHE)
        for places in (start[rows], end[rows] - 1):
            yield text.take(places, mode="clip").min()

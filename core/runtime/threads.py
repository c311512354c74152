"""Work on threads. Processes are never used: they would start new copies of QGIS."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Callable, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")
_MOST_THREADS = 4  # NumPy holds Python's lock too often for more to help


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def threads_for(tasks: int, wanted: int | None = None) -> int:
    return min(wanted or core_count(), _MOST_THREADS, tasks)


def in_order(
    work: Callable[[Task], Result], tasks: Iterable[Task], threads: int
) -> Iterator[Result]:
    """``map`` on threads. It runs only a little ahead of its reader, which bounds memory."""
    if threads <= 1:
        yield from map(work, tasks)
        return
    running: deque[Future[Result]] = deque()
    with ThreadPoolExecutor(threads) as pool:
        try:
            for task in tasks:
                running.append(pool.submit(work, task))
                if len(running) > threads:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        finally:
            for future in running:
                future.cancel()

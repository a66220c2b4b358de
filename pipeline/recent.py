"""Results that are held in memory, up to a size."""

from collections.abc import Iterator
from typing import NamedTuple


class Stored(NamedTuple):
    data: bytes
    digest: str


class Recent:
    """Keeps those that were put last. Two that are put the same entries hold the same."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        """In bytes."""
        self._entries: dict[str, Stored] = {}
        self._size = 0

    def __iter__(self) -> Iterator[Stored]:
        return iter(self._entries.values())

    def get(self, key: str) -> Stored | None:
        return self._entries.get(key)

    def put(self, key: str, stored: Stored) -> None:
        if before := self._entries.pop(key, None):
            self._size -= len(before.data)
        self._entries[key] = stored
        self._size += len(stored.data)
        while self._entries and self._size >= self.limit:
            self._size -= len(self._entries.pop(next(iter(self._entries))).data)

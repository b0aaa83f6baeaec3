"""Published values beside ours. A test yields rows, which are asserted and listed in docs/validation.md."""

import functools
from dataclasses import dataclass

SOURCES = []


@dataclass(frozen=True)
class Row:
    """Agrees within `tolerance` or half of `digit`, the last printed place.

    Where the published value is wrong or cannot be reached, `corrected` is the value worked out in the test
    and `why` explains it.
    """

    what: str
    published: float
    ours: float
    digit: float = 0
    corrected: float | None = None
    why: str = ""
    tolerance: float = 0.01

    @property
    def agrees(self):
        expected = self.published if self.corrected is None else self.corrected
        return abs(self.ours - expected) <= max(self.tolerance * abs(expected), self.digit / 2) + 1e-12


def published(source):
    def decorate(rows):
        SOURCES.append((source, rows))

        @functools.wraps(rows, assigned=("__module__", "__name__", "__qualname__", "__doc__"))
        def test():
            found = list(rows())
            assert found
            assert [row for row in found if not row.agrees] == []
            assert all(row.why for row in found if row.corrected is not None)

        del test.__wrapped__  # or pytest would take it for a generator
        return test

    return decorate

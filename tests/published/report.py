"""Makes docs/validation.md from the published tests' own rows: `make docs`."""

import importlib
from pathlib import Path

from tests.published.table import SOURCES

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"
_INTRODUCTION = """\
# Validation

Published values beside LigAço's. `make docs` writes this page from the tests in `tests/published/`, which
hold each value to 1% or its last printed digit (1.5% for the cast-in anchor sheets). Where a value has a
remark, the test holds ours to the corrected value given there.
"""


def _number(value):
    return f"{value:.0f}" if abs(value) >= 1e4 else f"{value:.4g}"


def _line(row):
    difference = f"{round(100 * (row.ours / row.published - 1), 1) + 0.0:+.1f}%" if row.published else ""
    remark = row.why if row.corrected is None else f"{row.why} Corrected: {_number(row.corrected)}."
    cells = (row.what, _number(row.published), _number(round(row.ours, 9) + 0.0), difference, remark)
    return "| " + " | ".join(cell.replace("|", "/") for cell in cells) + " |\n"


def page():
    for path in sorted(Path(__file__).parent.glob("test_*.py")):
        importlib.import_module(f"tests.published.{path.stem}")
    text = _INTRODUCTION
    for source, rows in sorted(dict(SOURCES).items()):
        text += (
            f"\n## {source}\n\n| Quantity | Published | Ours | Difference | Remark |\n|---|--:|--:|--:|---|\n"
        )
        text += "".join(_line(row) for row in rows())
    return text


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")

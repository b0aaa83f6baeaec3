"""Writes the pages that are made from the code: `make docs`. A test holds them up to date."""

import json
from pathlib import Path

from checks.clause import CLAUSES
from service.results import Results

FOLDER = Path(__file__).parent
_INTRODUCTION = """\
# Clauses

Every formula and limit that a verdict rests on, in N, mm and MPa. `make docs` writes this page from the code.
[checks.md](checks.md#sources) explains the evidence, and lists the factors that feed these formulas.

| What | Formula | Reference | Evidence |
|---|---|---|---|
"""


def _clauses() -> str:
    rows = []
    for clause in sorted(CLAUSES, key=lambda clause: clause.function.__module__, reverse=True):
        what = " ".join((clause.function.__doc__ or "").split())
        formula = "a table" if " for " in clause.formula else f"`{clause.formula}`"
        rows.append(f"| {what} | {formula} | {clause.reference} | {clause.evidence} |\n")
    return _INTRODUCTION + "".join(rows)


def pages() -> dict[Path, str]:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    schema |= Results.model_json_schema(mode="serialization")
    return {
        FOLDER / "clauses.md": _clauses(),
        FOLDER / "results.schema.json": json.dumps(schema, indent=1) + "\n",
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")

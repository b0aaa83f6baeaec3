"""Every note that a result can carry. Each module here lists some in `NOTES`, by their effect."""

import importlib
import pkgutil

from checks.verdict import Effect, Note


def _collect() -> dict[str, tuple[Effect, str, str]]:
    notes: dict[str, tuple[Effect, str, str]] = {}
    for page in pkgutil.iter_modules(__path__, f"{__name__}."):
        for effect, table in getattr(importlib.import_module(page.name), "NOTES", {}).items():
            if repeated := notes.keys() & table.keys():
                raise ValueError(f"{page.name} repeats the notes {sorted(repeated)}")
            notes |= {code: (effect, english, portuguese) for code, (english, portuguese) in table.items()}
    return notes


NOTES = _collect()


def note(code: str, **values: object) -> Note:
    effect, english, portuguese = NOTES[code]
    return Note(
        code=code, effect=effect, message=english.format(**values), message_pt=portuguese.format(**values)
    )

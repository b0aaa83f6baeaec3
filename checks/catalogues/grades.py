"""Strengths of steels, bolts and electrodes, and the names they go by. docs/checks.md gives their sources."""

import re

# name: (fy, fu)
STEELS = {
    "unqualified": (180, 300),
    "A36": (250, 400),
    "MR250": (250, 400),
    "A572 Gr50": (345, 450),
    "A992": (345, 450),
    "AR350": (350, 450),
    "AR350 COR": (350, 485),
    "COR 420": (300, 420),
    "CF-26": (260, 400),
    "ZAR 230": (230, 310),
    "ZAR 250": (250, 360),
    "ZAR 280": (280, 380),
    "ZAR 320": (320, 390),
    "ZAR 345": (345, 430),
    "SAE 1008": (180, 300),
    "SAE 1020": (240, 390),
    "S235": (235, 360),
    "S275": (275, 410),
    "S355": (355, 470),
}
# name: (fub, whether it is a high-strength bolt)
BOLTS = {
    "4.6": (400, False),
    "A307": (415, False),
    "8.8": (800, True),
    "10.9": (1000, True),
    "A325": (825, True),
    "A490": (1035, True),
}
ELECTRODES = {"E60": 415, "E70": 485}

WEAKEST_STEEL = "unqualified"
WEAKEST_BOLT = "4.6"
WEAKEST_ELECTRODE = "E60"
WEAKEST_FCK = 20.0


def _pattern(name: str) -> re.Pattern[str]:
    """The name as a word of its own, however its letters and numbers are spaced."""
    pieces = re.findall(r"[A-Z]+|\d+", name.upper().replace("GR", ""))
    return re.compile(
        r"(?:(?<![A-Z])|(?<=ASTM))" + r"[\W_]*(?:GRADE|GRAU|GR|G)?[\W_]*".join(pieces) + r"(?!\d)"
    )


_FORMER_NAMES = {"FE360": "S235", "FE430": "S275", "FE510": "S355"}
_STEEL_PATTERNS = {name: _pattern(name) for name in sorted([*STEELS, *_FORMER_NAMES], key=len, reverse=True)}


def steel_name(text: str) -> str | None:
    """The catalogue's name for a steel as people type it: `STEEL/S235JR`, `ASTMA36`, `A572 GR.50`."""
    found = (name for name, pattern in _STEEL_PATTERNS.items() if pattern.search(text.upper()))
    return next((_FORMER_NAMES.get(name, name) for name in found), None)


def bolt_name(text: str) -> str | None:
    """The catalogue's name for a bolt grade. An ISO class must not be part of a size, as in `12x48.8`."""
    if astm := re.search(r"A[ -]?(307|325|490)(?!\d)", text.upper()):
        return f"A{astm[1]}"
    iso = re.search(r"(?<![\d.,xX*=])(4[.,]6|8[.,]8|10[.,]9)(?![\d.,])", text)
    return iso[1].replace(",", ".") if iso else None


def concrete_strength(text: str) -> float | None:
    """fck from a class such as `C25` or `CONCRETE/C25/30`, or from `fck = 25 MPa`."""
    match = re.search(r"(?<![A-Z0-9])(?:C[ -]?|FCK[ =_-]*)([1-9][05]|12|16)(?!\d)", text.upper())
    return float(match[1]) if match else None

"""Section names as people type them: `U100X50X2.66`, `Ue 127x50x17x2,00`, `L1.1/2''X1/8''`, `W150X13`."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from pydantic import ValidationError

from checks.catalogues.bolts import INCH
from checks.model.section import Section, Shape

# The words before the sizes, without spaces or dots, and the shapes that they may mean.
_FAMILIES: dict[str, tuple[Shape, ...]] = {
    "L LDC CANT CANTONEIRA EA UA": ("L",),
    "U UDC US C UE UENR UENRIJECIDO CE": ("U", "Ue"),
    "Z ZE Z90": ("Z",),
    "I PS CS VS CVS": ("I",),
    "RHS SHS TQ TR TS TUBOQUAD TUBOQUADRADO TUBORET TUBORETANGULAR METALON": ("RHS",),
    "CHS TC PIPE TUBORED TUBOREDONDO TUBOCIRCULAR Ø": ("CHS",),
    "HSS TUB TUBO TUBE K": ("RHS", "CHS"),
    "FE FERED RB RD BARRARED BARRAREDONDA Ø": ("rod",),
}
_BY_MASS: dict[str, Shape] = {
    **dict.fromkeys(("W", "HP", "CS", "VS", "CVS", "UB", "UC"), "I"),
    **dict.fromkeys(("C", "MC", "U"), "U"),
}
_BY_DEPTH: dict[str, Shape] = {**dict.fromkeys(("IPE", "HEA", "HEB"), "I"), "UPN": "U", "UNP": "U"}
# A pipe's nominal size in inches, and its outside diameter.
_PIPES = {0.5: 21.3, 0.75: 26.7, 1: 33.4, 1.25: 42.2, 1.5: 48.3, 2: 60.3, 2.5: 73.0, 3: 88.9, 3.5: 101.6}
_PIPES |= {4: 114.3, 5: 141.3, 6: 168.3, 8: 219.1, 10: 273.0, 12: 323.8}
_KG_M_PER_LB_FT = 1.48816
_LARGEST_INCHES = 18  # a first size over this is in millimetres; I sections run larger

_WORDS = r"[A-ZØ][A-ZØ ._-]*?"
_NAME = re.compile(rf"(?:2 ?X? ?)?(?:PERFIL )?({_WORDS})[ ._-]*(\d[\d.,/\"X #-]*?) ?(?:MM)?")
_SIZES_FIRST = re.compile(r"(\d[\d.,X ]*?) ?(SHS|RHS|CHS|EA|UA)")
_FRACTION = re.compile(r"(?:(\d+)[ .-])?(\d\d?)/(2|4|8|16|32)")
_DECIMAL = re.compile(r"\d*\.?\d+")
_TUBE = re.compile(r"(?<![A-Z])(TUB[OE]?|PIPE|[RSC]HS|HSS|METALON|SCH)(?![A-Z])")


@dataclass(frozen=True)
class Designation:
    """A rolled or welded section's trade name, which gives no wall: a nominal depth, and perhaps a mass."""

    shape: Shape
    depth_mm: float
    kg_m: float | None = None


@lru_cache(maxsize=4096)
def sections_named(text: str) -> tuple[Section, ...]:
    """Every section that the name spells out in full. `TUBO 100x3` may be square or round."""
    family, sizes = _split(text)
    if not sizes:
        return ()
    millimetres = [size * INCH if inch else size for size, inch in sizes]
    if sizes[0][0] <= _LARGEST_INCHES and not any(inch for _, inch in sizes) and len(sizes) > 1:
        millimetres = [size * INCH for size, _ in sizes]
    elif sizes[0][0] <= _LARGEST_INCHES:  # in `L3X3X1/4` all are inches, and in `4"X4` the wall is not
        millimetres[:-1] = [size * INCH for size, _ in sizes[:-1]]
    found = []
    for shape in (
        shape for words, shapes in _FAMILIES.items() if family in words.split() for shape in shapes
    ):
        for fields in _fields(shape, millimetres):
            with suppress(ValidationError):
                found.append(Section.model_validate({"shape": shape, "name": text, **fields}))
    return tuple(found)


@lru_cache(maxsize=4096)
def designation(text: str) -> Designation | None:
    family, sizes = _split(text)
    numbers = [size for size, _ in sizes]
    if family in _BY_DEPTH and len(numbers) == 1:
        return Designation(_BY_DEPTH[family], numbers[0])
    if family not in _BY_MASS or len(numbers) != (3 if family in ("UB", "UC") else 2):
        return None
    if numbers[0] >= 50:
        return Designation(_BY_MASS[family], numbers[0], numbers[-1]) if family not in ("C", "U") else None
    # Brazilian mills give a channel's depth in inches and its mass in kg/m.
    per_unit = 1 if family == "U" else _KG_M_PER_LB_FT
    return Designation(_BY_MASS[family], numbers[0] * INCH, numbers[-1] * per_unit)


def names_a_tube(text: str) -> bool:
    return bool(_TUBE.search(text.upper()))


def _split(text: str) -> tuple[str, list[tuple[float, bool]]]:
    """The family, and each size with whether it is marked as inches. No sizes if it is not a name."""
    text = re.sub(r"''|[”″]", '"', text.upper().strip())
    text = re.sub(r"[⌀∅Φ]", "Ø", re.sub(r"[*×]", "X", text))
    if match := _NAME.fullmatch(text):
        family, rest = match.groups()
    elif match := _SIZES_FIRST.fullmatch(text):
        rest, family = match.groups()
    else:
        return "", []
    family, rest = re.sub(r"[ ._-]", "", family), rest.replace(",", ".")
    family = family.removesuffix("Ø") or family
    fields = [field.strip(" #") for field in rest.split("X")]
    if len(fields) == 1 and not _size(fields[0]):
        fields = rest.split("/")
    sizes = [size for field in fields if (size := _size(field))]
    return family, sizes if len(sizes) == len(fields) else []


def _size(field: str) -> tuple[float, bool] | None:
    bare = field.replace('"', " ").strip()
    if (fraction := _FRACTION.fullmatch(bare)) and int(fraction[2]) < int(fraction[3]):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), True
    return (float(bare), '"' in field) if _DECIMAL.fullmatch(bare) else None


def _fields(shape: Shape, sizes: list[float]) -> Iterator[dict[str, float | bool]]:
    def fields(depth: float, width: float, thickness: float, **more: float) -> dict[str, float | bool]:
        given = {"depth_mm": depth, "width_mm": width, "thickness_mm": thickness, **more}
        return {key: round(size, 2) for key, size in given.items()} | {
            "cold_formed": shape not in ("I", "rod")
        }

    match shape, sizes:
        case "rod", [diameter]:
            yield fields(diameter, diameter, diameter)
        case "L" | "RHS", [side, wall]:
            yield fields(side, side, wall)
        case "L" | "RHS", [one, other, wall]:
            yield fields(max(one, other), min(one, other), wall)
        case "CHS", [diameter, wall]:
            yield fields(diameter, diameter, wall)
            if pipe := _PIPES.get(round(diameter / INCH, 3)):
                yield fields(pipe, pipe, wall)
        case "U" | "Z", [depth, width, wall]:
            yield fields(depth, width, wall)
        case "Ue" | "Z", [depth, width, lip, wall] if lip > 2 * wall:
            yield fields(depth, width, wall, lip_mm=lip)
        case "I", [depth, width, one, other]:  # catalogues differ on which comes first; the web is thinner
            yield fields(depth, width, min(one, other), flange_mm=max(one, other))

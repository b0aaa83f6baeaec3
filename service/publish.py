"""The publish stage: writes the outputs aside, and moves them into place only when all are whole."""

import re
import tempfile
from collections.abc import Collection
from pathlib import Path

from checks.errors import InputError
from checks.model.common import Language
from ifc_bridge.read.source import is_zipped
from ifc_bridge.recognise.found import Found, Structure
from ifc_bridge.write import Outcome, write_checked, write_zipped
from service.results import ConnectionResult, Results

OUTPUTS = {"results": "results.json", "ifc": "model.ifc", "shop": "shop"}
_ZIPPED = "model.ifczip"
_OUR_DRAWING = re.compile(r"[JBP]-[0-9A-Z]+\.dxf")


def chosen(only: str | None) -> list[str]:
    """The outputs that a comma-separated list names; all of them without one."""
    names = list(OUTPUTS) if only is None else [name.strip().lower() for name in only.split(",")]
    if unknown := [name for name in names if name not in OUTPUTS]:
        raise InputError(f"--only: there is no output {unknown[0]!r}. Choose from {', '.join(OUTPUTS)}.")
    return names


def prepare(out: Path) -> None:
    """Fails early if the folder cannot be written."""
    try:
        out.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=out).close()
    except OSError as error:
        raise _unwritable(out, error) from error


def _unwritable(out: Path, error: OSError) -> InputError:
    return InputError(f"Cannot write to {error.filename2 or out}: {error.strerror}.")


def publish(
    results: Results, structure: Structure, model: Path, out: Path, only: Collection[str], language: Language
) -> None:
    try:
        with tempfile.TemporaryDirectory(dir=out, prefix=".ligaco-") as folder:
            staging = Path(folder)
            if "results" in only:
                (staging / OUTPUTS["results"]).write_text(results.model_dump_json(indent=1), encoding="utf-8")
            if "ifc" in only:
                pairs = zip(results.connections, structure.connections, strict=True)
                write_checked(model, [_outcome(*pair) for pair in pairs], staging / OUTPUTS["ifc"])
                if is_zipped(model):
                    write_zipped(model, staging / OUTPUTS["ifc"], staging / _ZIPPED)
            if "shop" in only:
                _write_shop(results, staging / OUTPUTS["shop"], language)
            _move_in(staging, out, replace_shop="shop" in only)
    except OSError as error:
        raise _unwritable(out, error) from error


def _move_in(staging: Path, out: Path, *, replace_shop: bool) -> None:
    """An earlier run's drawings go, so that nobody cuts from them. The user's own files stay."""
    stale = {path for path in out.glob("shop/*/*.dxf") if replace_shop and _OUR_DRAWING.fullmatch(path.name)}
    for path in sorted(staging.rglob("*"), key=lambda path: (path.name == OUTPUTS["results"], path)):
        target = out / path.relative_to(staging)
        if path.is_dir():
            target.mkdir(exist_ok=True)
        else:
            path.replace(target)
            stale.discard(target)
    for path in stale:
        path.unlink()


def _outcome(result: ConnectionResult, found: Found) -> Outcome:
    """A broken detailing rule governs a connection that is otherwise strong enough."""
    check = result.checks[0] if result.checks else None
    broken = next((rule for rule in result.detailing if not rule.holds), None)
    governing = broken if broken and (result.ratio or 0) <= 1 else check
    return Outcome(
        id=result.id,
        kind=result.kind,
        status=result.status,
        origin=result.origin,
        ratio=result.ratio,
        governing_check=governing.id if governing else "",
        clause=governing.clause if governing else "",
        combination=check.combination if check and governing is check else "",
        truss=result.truss,
        point_mm=result.point_mm,
        step_ids=tuple(element.step_id for element in found.elements),
        notes=tuple(note.message for note in result.notes if note.effect != "assumption"),
    )


def _write_shop(results: Results, folder: Path, language: Language) -> None:
    from dxf_export.package import Item, write_package  # ezdxf is slow to import

    items = [Item(each.id, each.input, each.status, each.ratio) for each in results.connections if each.input]
    write_package(items, folder, language)

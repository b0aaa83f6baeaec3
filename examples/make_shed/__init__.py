"""Generates the example shed at any size: `python -m examples.make_shed --help`."""

import csv
from pathlib import Path

from examples.make_shed.ifc import Style, write_ifc
from examples.make_shed.structure import Shed, build

__all__ = ["Shed", "Style", "write_shed"]


def write_shed(folder: Path, shed: Shed | None = None, style: Style | None = None) -> tuple[Path, Path]:
    """Writes shed.ifc and forces.csv, and returns their paths."""
    solids, forces = build(shed or Shed())
    folder.mkdir(parents=True, exist_ok=True)
    model, table = folder / "shed.ifc", folder / "forces.csv"
    write_ifc(solids, model, style or Style())
    with table.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(
            ["member", "combination", "at", "N_kN", "Vy_kN", "Vz_kN", "T_kNm", "My_kNm", "Mz_kNm"]
        )
        writer.writerows(forces)
    return model, table

"""Times `ligaco check` beside ifcopenshell on a generated shed, as whole processes in one run."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import typer

from examples.make_shed import Shed, write_shed

_SAVE = "import ifcopenshell; ifcopenshell.open('shed.ifc').write('saved.ifc')"
_MESH = """
import os, ifcopenshell, ifcopenshell.geom as geom
model = ifcopenshell.open('shed.ifc')
for shape in geom.iterate(geom.settings(), model, os.cpu_count()):
    pass
"""
_CHECK = (
    "-m",
    "service",
    "check",
    "shed.ifc",
    "--forces",
    "forces.csv",
    "--only",
    "results,ifc",
    "--out",
    "out",
)


def _seconds(folder: str, *arguments: str, status: int = 0) -> float:
    start = time.perf_counter()
    done = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True)
    if done.returncode != status:
        raise SystemExit(done.stderr)
    return time.perf_counter() - start


def main(frames: int = 30, combinations: int = 10) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_shed(Path(folder), Shed(frames=frames, combinations=combinations))
        check = _seconds(folder, *_CHECK, status=1)
        print(f"ligaco check, {frames} frames and {combinations} combinations: {check:.1f} s")
        for name, script in (("opening and saving", _SAVE), ("meshing on all cores", _MESH)):
            beside = _seconds(folder, "-c", script)
            print(f"  {check / beside:.1f} times ifcopenshell {name} ({beside:.1f} s)")


if __name__ == "__main__":
    typer.run(main)

import os
import subprocess
import sys

from dxf_export.package import write_package

WRITE = """
import sys
from pathlib import Path
from dxf_export.package import Item, write_package
from tests.dxf import samples

items = [Item("N-1", samples.bolted_pairs(), "pass", 0.5), Item("B-1", samples.pedestal_base(), "fail", 2)]
write_package(items, Path(sys.argv[1]), "pt")
"""


def test_an_empty_package_has_both_folders(tmp_path):
    write_package([], tmp_path / "shop", "pt")
    assert sorted(path.name for path in (tmp_path / "shop").rglob("*")) == ["cut", "details"]


def test_separate_runs_write_the_same_bytes(tmp_path, pytestconfig):
    runs = []
    for seed in ("1", "2"):
        command, environment = [sys.executable, "-c", WRITE, tmp_path / seed], {"PYTHONHASHSEED": seed}
        subprocess.run(command, cwd=pytestconfig.rootpath, env=os.environ | environment, check=True)
        runs.append({path.name: path.read_bytes() for path in (tmp_path / seed).rglob("*.dxf")})
    assert len(runs[0]) == 5
    assert runs[0] == runs[1]

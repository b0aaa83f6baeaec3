from pathlib import Path

import pytest
from hypothesis import settings

from examples.make_shed import Shed, write_shed

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=25)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture(scope="session")
def real_model():
    path = ROOT.parent / "shared" / "ifc" / "tecnometal_br_3trusses_10bases.ifc"
    if not path.exists():
        pytest.skip("the sample exports are not beside this checkout")
    return path


@pytest.fixture(scope="session")
def small_shed(tmp_path_factory):
    """One truss of ten nodes on two columns: its model and its force table."""
    return write_shed(tmp_path_factory.mktemp("small_shed"), Shed(frames=1, panels=2))

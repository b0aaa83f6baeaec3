from functools import partial

import pytest

from tests.ifc_read.builder import Builder


@pytest.fixture
def new_model(tmp_path):
    return partial(Builder, tmp_path / "model.ifc")


@pytest.fixture
def model(new_model):
    return new_model()

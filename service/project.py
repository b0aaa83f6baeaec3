"""The project file."""

from pathlib import Path

from pydantic import Field

from checks.model.common import Codes, Frozen, Language, Strength
from checks.sizing.shop import Shop
from ifc_bridge.recognise.materials import Materials
from service.inputs import read_document, validated


class ProjectConcrete(Frozen):
    fck_MPa: Strength | None = Field(default=None, description="Where the model has no concrete, or no class")


class Project(Frozen):
    language: Language = Field(default="pt", description="Of the drawings")
    codes: Codes = Codes()
    materials: Materials = Materials()
    concrete: ProjectConcrete = ProjectConcrete()
    shop: Shop = Shop()


def read_project(path: Path | None, *, uploaded: bool = False) -> Project:
    return (
        Project() if path is None else validated(Project, read_document(path, uploaded=uploaded), path.name)
    )

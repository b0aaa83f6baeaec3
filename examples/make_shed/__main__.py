from pathlib import Path
from typing import Annotated

import typer

from examples.make_shed import Shed, write_shed


def main(
    folder: Path,
    frames: Annotated[int, typer.Option(min=1, help="Trusses, each on two columns.")] = Shed.frames,
    panels: Annotated[int, typer.Option(min=2, help="Panels in each half of a truss.")] = Shed.panels,
    combinations: Annotated[int, typer.Option(min=1)] = Shed.combinations,
) -> None:
    """Writes shed.ifc and forces.csv into FOLDER."""
    for path in write_shed(folder, Shed(frames=frames, panels=panels, combinations=combinations)):
        print(path)


typer.run(main)

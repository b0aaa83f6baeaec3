"""Renders drawings to look at: `python -m tests.dxf.render FILE.dxf...` writes a PNG beside each."""

import sys
from pathlib import Path

import ezdxf
from ezdxf.addons.drawing import Frontend, RenderContext
from ezdxf.addons.drawing.config import BackgroundPolicy, Configuration
from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
from matplotlib.figure import Figure

A3_INCHES = (420 / 25.4, 297 / 25.4)


def render(drawing: Path, picture: Path, dpi: int = 120) -> None:
    document, figure = ezdxf.readfile(drawing), Figure(figsize=A3_INCHES)
    axes = figure.add_axes((0, 0, 1, 1))
    axes.margins(0.005)
    config = Configuration(background_policy=BackgroundPolicy.WHITE, lineweight_scaling=72 / 25.4)
    frontend = Frontend(RenderContext(document), MatplotlibBackend(axes, adjust_figure=False), config)
    frontend.draw_layout(document.modelspace())
    figure.savefig(picture, dpi=dpi, facecolor="white")


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:]):
        render(path, path.with_suffix(".png"))

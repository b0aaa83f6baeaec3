"""Renders drawings to look at: `python -m tests.dxf.render FILE.dxf...` writes a PNG beside each."""

import sys
from pathlib import Path

import ezdxf
from ezdxf.addons.drawing import Frontend, RenderContext
from ezdxf.addons.drawing.config import BackgroundPolicy, Configuration
from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
from ezdxf.npshapes import to_matplotlib_path
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch

A3_INCHES = (420 / 25.4, 297 / 25.4)


class _Backend(MatplotlibBackend):
    def draw_filled_paths(self, paths, properties):
        """Trusts each contour's winding: ezdxf's own guess at the holes blots the letter Ø."""
        path = to_matplotlib_path(paths, detect_holes=False)
        self.ax.add_patch(PathPatch(path, color=properties.color, linewidth=0, zorder=self._get_z()))


def render(drawing: Path, picture: Path, dpi: int = 120) -> None:
    document, figure = ezdxf.readfile(drawing), Figure(figsize=A3_INCHES)
    axes = figure.add_axes((0, 0, 1, 1))
    axes.margins(0.005)
    config = Configuration(background_policy=BackgroundPolicy.WHITE, lineweight_scaling=72 / 25.4)
    frontend = Frontend(RenderContext(document), _Backend(axes, adjust_figure=False), config)
    frontend.draw_layout(document.modelspace())
    figure.savefig(picture, dpi=dpi, facecolor="white")


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:]):
        render(path, path.with_suffix(".png"))

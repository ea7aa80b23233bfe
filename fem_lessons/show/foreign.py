"""A learner's own matplotlib figure, as a picture that a lab can show."""

import io
import sys
from typing import Any

from PIL import Image as Bitmap

from .look import WIDTH
from .views import Image, Panel


def picture_of(figure: Any) -> Panel:
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=110, pil_kwargs={"compress_level": 1})
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(figure)  # or pyplot keeps one figure for every move of a slider
    width, height = Bitmap.open(file).size
    image = Image((0, width), (0, height), file.getvalue())
    return Panel(
        [image],
        xlim=(0, width),
        ylim=(0, height),
        axes=False,
        equal=True,
        height=min(height, height * WIDTH / width, 520),
    )

"""Makes the small pictures of the docs. Usage: shrink_pictures.py WIDTH FOLDER PICTURE..."""

import sys
from pathlib import Path

from PIL import Image

COLOURS = 255


def shrink(source: Path, folder: Path, width: int) -> None:
    picture = Image.open(source).convert("RGB")
    size = (width, round(picture.height * width / picture.width))
    small = picture.resize(size, Image.Resampling.LANCZOS)
    folder.mkdir(parents=True, exist_ok=True)
    # The octree method would merge the faint grid lines with the white around them.
    palette = small.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=1)
    palette.save(folder / source.name, optimize=True)


if __name__ == "__main__":
    for name in sys.argv[3:]:
        shrink(Path(name), Path(sys.argv[2]), int(sys.argv[1]))

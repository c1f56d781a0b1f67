"""The picture on the cover."""

import io
import os

from PIL import Image, ImageOps

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.report.model import Picture
from stability_wb.tabular.decoding import read_bytes

_GREATEST_FILE = 50_000_000  # bytes
_GREATEST_PIXELS = (1400, 600)  # over 400 dpi in its box
_BOX = (190.0, 70.0)  # points
_UNREADABLE = (OSError, ValueError, SyntaxError, Image.DecompressionBombError)


def read_logo(path: str | os.PathLike[str]) -> Picture:
    """Read a PNG, JPEG, GIF, BMP or TIFF file, upright, on white and no larger than print needs."""
    content = io.BytesIO(read_bytes(path, _GREATEST_FILE))
    try:
        opened = Image.open(content, formats=("PNG", "JPEG", "GIF", "BMP", "TIFF"))
        image = ImageOps.exif_transpose(opened).convert("RGBA")
    except _UNREADABLE as error:
        raise InputError(
            Text(
                "The logo {path} is not a picture that can be read. Save it as PNG or JPEG.",
                path=os.fspath(path),
            )
        ) from error
    image.thumbnail(_GREATEST_PIXELS)
    flattened = Image.new("RGB", image.size, "white")
    flattened.paste(image, mask=image)
    png = io.BytesIO()
    flattened.save(png, "PNG")
    return Picture(png.getvalue())


def logo_size(logo: Picture) -> tuple[float, float]:
    """Width and height on the cover, in points."""
    try:
        width, height = Image.open(io.BytesIO(logo.png), formats=("PNG",)).size
    except _UNREADABLE as error:
        raise InputError(Text("The report's logo is damaged. Choose it again.")) from error
    scale = min(_BOX[0] / width, _BOX[1] / height)
    return width * scale, height * scale

#!/usr/bin/python3
"""Rebuilds the lettering of the PNG figures: make_glyphs.py DejaVuSans.ttf

For each size and each character from 32 to 255, it writes a byte of width, a byte of height and
the rows of ink. Figures then need no fonts on the user's machine.
"""

import gzip
import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

TARGET = Path(__file__).parent.parent / "rasters/src/main/resources/org/leafsink/picture"


def main(font_file: str) -> None:
    data = bytearray()
    for size in (28, 38, 52):
        font = ImageFont.truetype(font_file, size)
        for code in range(32, 256):
            letter = "?" if 127 <= code <= 160 else chr(code)
            image = Image.new("L", (max(1, round(font.getlength(letter))), size * 5 // 4))
            ImageDraw.Draw(image).text((0, 0), letter, 255, font)
            data += bytes(image.size) + image.tobytes()
    TARGET.mkdir(parents=True, exist_ok=True)
    (TARGET / "glyphs.gz").write_bytes(gzip.compress(data, mtime=0))


if __name__ == "__main__":
    main(sys.argv[1])

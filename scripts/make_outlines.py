#!/usr/bin/env python3
"""Rebuilds the built-in outlines: make_outlines.py counties-10m.json

The input is from the npm package us-atlas 3.0.1. Outlines.java describes the output.
"""

import gzip
import json
import sys
from itertools import accumulate
from pathlib import Path
from typing import Any

Point = tuple[int, int]

TARGET = Path(__file__).parent.parent / "rasters/src/main/resources/org/leafsink/region"
CODES = (
    "01AL 04AZ 05AR 06CA 08CO 09CT 10DE 11DC 12FL 13GA 16ID 17IL 18IN 19IA 20KS 21KY 22LA "
    "23ME 24MD 25MA 26MI 27MN 28MS 29MO 30MT 31NE 32NV 33NH 34NJ 35NM 36NY 37NC 38ND 39OH "
    "40OK 41OR 42PA 44RI 45SC 46SD 47TN 48TX 49UT 50VT 51VA 53WA 54WV 55WI 56WY"
)
POSTAL = {code[:2]: code[2:] for code in CODES.split()}


def decode_arcs(topology: dict[str, Any]) -> list[list[Point]]:
    """Returns TopoJSON's shared arcs in steps of 0.00001 degrees."""
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]

    def axis(arc: list[list[int]], k: int) -> list[int]:
        steps = accumulate(point[k] for point in arc)
        return [round((step * scale[k] + shift[k]) * 1e5) for step in steps]

    return [list(zip(axis(arc, 0), axis(arc, 1))) for arc in topology["arcs"]]


def ring_text(ring: list[int], arcs: list[list[Point]]) -> str:
    """Returns a ring as steps, or "" if generalizing has left it no area."""
    points: list[Point] = []
    for index in ring:
        arc = arcs[index] if index >= 0 else arcs[~index][::-1]
        points += arc[1:] if points else arc
    if points[0] != points[-1]:
        points.append(points[0])
    if len(points) < 4:
        return ""
    steps = zip([(0, 0), *points], points)
    return " ".join(f"{b[0] - a[0]} {b[1] - a[1]}" for a, b in steps)


def main(source: str) -> None:
    topology = json.loads(Path(source).read_text(encoding="utf-8"))
    arcs = decode_arcs(topology)
    TARGET.mkdir(parents=True, exist_ok=True)
    for kind in ("states", "counties"):
        rows = []
        for item in topology["objects"][kind]["geometries"]:
            if item["id"][:2] in POSTAL:
                polygons = [item["arcs"]] if item["type"] == "Polygon" else item["arcs"]
                rings = [[ring_text(ring, arcs) for ring in polygon] for polygon in polygons]
                shape = ";".join(",".join(filter(None, texts)) for texts in rings if texts[0])
                name = item["properties"]["name"]
                if shape:
                    rows.append(f"{item['id']}\t{POSTAL[item['id'][:2]]}\t{name}\t{shape}\n")
        data = "".join(sorted(rows)).encode()
        (TARGET / f"{kind}.tsv.gz").write_bytes(gzip.compress(data, mtime=0))


if __name__ == "__main__":
    main(sys.argv[1])

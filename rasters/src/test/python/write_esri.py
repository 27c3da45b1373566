"""Writes synthetic areas with OGR in the formats of ArcGIS and Google Earth, in UTM zone 10.

Usage: write_esri.py FOLDER
"""

import shutil
import sys
from pathlib import Path

from osgeo import gdal, ogr, osr

WEST, SOUTH = 566_000, 4_123_000


def box(west: float, south: float, east: float, north: float) -> str:
    corners = [(west, south), (west, north), (east, north), (east, south), (west, south)]
    return "(" + ",".join(f"{WEST + x} {SOUTH + y}" for x, y in corners) + ")"


def write(path: Path, driver: str, layers: dict[str, list[str]]) -> None:
    """Writes one polygon in each layer, from its outer ring and its holes."""
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32610)
    file = ogr.GetDriverByName(driver).CreateDataSource(str(path))
    for name, rings in layers.items():
        layer = file.CreateLayer(name, crs, ogr.wkbPolygon)
        layer.CreateField(ogr.FieldDefn("name"))
        feature = ogr.Feature(layer.GetLayerDefn())
        feature["name"] = name
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON({','.join(rings)})"))
        layer.CreateFeature(feature)


def main(folder: Path) -> None:
    outer = box(0, 0, 10_000, 10_000)
    ridge = {"ridge": [outer, box(3000, 3000, 7000, 7000)]}
    both = ridge | {"vale": [box(20_000, 0, 22_000, 1000)]}
    for name, west in {"hair": -0.01, "half": -2000, "most": -3000}.items():
        rings = [outer, box(west, 3000, west + 4000, 7000)]
        write(folder / f"{name}.shp", "ESRI Shapefile", {name: rings})
    write(folder / "one.gdb", "OpenFileGDB", ridge)
    write(folder / "two.gdb", "OpenFileGDB", both)
    shutil.make_archive(str(folder / "one.gdb"), "zip", folder, "one.gdb")
    shutil.make_archive(str(folder / "bare"), "zip", folder / "one.gdb")
    write(folder / "one.kmz", "LIBKML", ridge)
    write(folder / "two.kmz", "LIBKML", both)


if __name__ == "__main__":
    gdal.UseExceptions()
    main(Path(sys.argv[1]))

#!/usr/bin/python3
"""The maps of the synthetic California by GDAL, pandas and SciPy: baseline.py INPUTS LIKE OUT

This is the yardstick for speed only: gdalwarp's average ignores a cell's rotation and shear.
LIKE is a folder of leafsink's results, from which it takes the grid and the region's cells.
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from osgeo import gdal, gdal_array, osr
from scipy.spatial import cKDTree

gdal.UseExceptions()
gdal.SetConfigOption("GDAL_NUM_THREADS", "ALL_CPUS")
INPUTS, LIKE, OUT = map(Path, sys.argv[1:])
STATUS = gdal.Open(str(LIKE / "layers/status.tif"))
INSIDE = STATUS.ReadAsArray() > 0
SPECIES = Path(__file__).parent.parent / "config/species/california.csv"


def as_dataset(values: Any, like: Any, nodata: float) -> Any:
    dataset = gdal_array.OpenArray(values)
    gdal_array.CopyDatasetInfo(like, dataset)
    dataset.GetRasterBand(1).SetNoDataValue(nodata)
    return dataset


def average(sources: list[Any]) -> Any:
    target = as_dataset(np.full(INSIDE.shape, np.nan, "f4"), STATUS, np.nan)
    options = "-r average -multi -wm 512 -wo NUM_THREADS=ALL_CPUS"
    gdal.Warp(target, sources, options=options)
    return target.ReadAsArray()


def forest_fraction() -> Any:
    cover = gdal.Open(str(INPUTS / "synthetic_nlcd.tif"))
    pixels = cover.ReadAsArray()
    table = np.isin(np.arange(256), (41, 42, 43)).astype("u1")
    for rows in np.array_split(pixels, 100):
        rows[:] = table[rows]
    return average([as_dataset(pixels, cover, 255)])


def peak_counts(files: list[Path]) -> Any:
    peak = np.full((2400, 2400), -1, "i1")
    for file in files:
        date = gdal.Open(str(file))
        # As signed bytes, the fill codes are negative.
        peak = np.maximum(peak, date.ReadAsArray().view("i1"))
    return as_dataset(peak.view("u1"), date, 255)


def leaf_area() -> Any:
    def tile(file: Path) -> str:
        return file.name.split(".")[2]

    files = sorted((INPUTS / "lai").glob("*.tif"), key=tile)
    tiles = [list(dates) for _, dates in groupby(files, tile)]
    with ThreadPoolExecutor() as pool:
        return 0.1 * average(list(pool.map(peak_counts, tiles)))


def velocities() -> dict[str, Any]:
    plots = pd.read_csv(INPUTS / "synthetic_PLOT.csv", index_col="CN")
    plots = plots.loc[plots.groupby("PLOT").INVYR.idxmax()]
    trees = pd.read_csv(INPUTS / "synthetic_TREE.csv", usecols=["PLT_CN", "STATUSCD", "SPCD"])
    trees = trees.query("STATUSCD == 1").merge(
        pd.read_csv(SPECIES), how="left", left_on="SPCD", right_on="spcd"
    )
    trees["covered"] = trees.spcd.notna()
    means = trees.groupby("PLT_CN")[["covered", "vd_day_cm_s", "vd_night_cm_s"]].mean()
    plots = plots.join(means).query("covered > 0.5")
    crs = STATUS.GetSpatialRef()
    degrees = crs.CloneGeogCS()
    degrees.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    xyz = osr.CoordinateTransformation(degrees, crs).TransformPoints(plots[["LON", "LAT"]].values)
    west, size, _, north, _, _ = STATUS.GetGeoTransform()
    centres = (np.argwhere(INSIDE)[:, ::-1] + 0.5) * (size, -size) + (west, north)
    metres, nearest = cKDTree(np.array(xyz)[:, :2]).query(centres, k=16, workers=-1)
    weights = 1 / metres.clip(1)
    found = {"plot_distance": metres[:, 0] / 1000}
    for period in ("day", "night"):
        vd = np.average(plots[f"vd_{period}_cm_s"].values[nearest], 1, weights)
        found[f"vd_{period}"] = np.where(metres[:, 0] <= 50_000, vd, np.nan)
    return found


def main() -> None:
    maps = {"forest_fraction": forest_fraction()[INSIDE], "lai": leaf_area()[INSIDE]}
    column = average([gdal.Open(str(INPUTS / "synthetic_no2_column.tif"))])
    maps["no2_day"] = maps["no2_night"] = 0.406e-15 * column[INSIDE]
    maps |= velocities()
    for period, height_m in (("day", 1000), ("night", 100)):
        cm_per_s = maps[f"vd_{period}"] * maps["lai"] * maps["forest_fraction"]
        maps[f"flux_{period}"] = 5.725 * cm_per_s * maps[f"no2_{period}"]
        maps[f"lifetime_{period}"] = height_m / 36 / np.where(cm_per_s > 0, cm_per_s, np.nan)
    OUT.mkdir(parents=True, exist_ok=True)
    for name, values in maps.items():
        grid = np.full(INSIDE.shape, -9999, "f4")
        grid[INSIDE] = np.nan_to_num(values, nan=-9999)
        options = "-of COG -stats -co COMPRESS=DEFLATE -co RESAMPLING=AVERAGE"
        gdal.Translate(str(OUT / f"{name}.tif"), as_dataset(grid, STATUS, -9999), options=options)


if __name__ == "__main__":
    main()

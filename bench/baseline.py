#!/usr/bin/python3
"""The maps of the synthetic California by GDAL, pandas and SciPy.

Usage: baseline.py INPUTS LIKE OUT [GRANULES]

This is the yardstick for speed only: gdalwarp's average ignores a cell's rotation and shear.
LIKE is a folder of leafsink's results, from which it takes the grid and the region's cells.
GRANULES is a folder of HDF4 granules, whose screened LAI then replaces that of INPUTS.
"""

import os
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from osgeo import gdal, gdal_array, osr
from scipy.spatial import cKDTree

gdal.UseExceptions()
gdal.SetConfigOption("GDAL_NUM_THREADS", "ALL_CPUS")
INPUTS, LIKE, OUT, *GRANULES = map(Path, sys.argv[1:])
STATUS = gdal.Open(str(LIKE / "layers/status.tif"))
INSIDE = STATUS.ReadAsArray() > 0
SPECIES = Path(__file__).parent.parent / "config/species/california.csv"
STRIP_ROWS = 512
BYTE_SUM = np.uint32(0x01010101)


def as_dataset(values: Any, like: Any, nodata: float | None) -> Any:
    dataset = gdal_array.OpenArray(values)
    dataset.SetProjection(like.GetProjection())
    dataset.SetGeoTransform(like.GetGeoTransform())
    if nodata is not None:
        dataset.GetRasterBand(1).SetNoDataValue(nodata)
    return dataset


def average(sources: list[Any]) -> Any:
    target = as_dataset(np.full(INSIDE.shape, np.nan, "f4"), STATUS, np.nan)
    options = "-r average -multi -wm 512 -wo NUM_THREADS=ALL_CPUS"
    gdal.Warp(target, sources, options=options)
    return target.ReadAsArray()


def forest_fraction() -> Any:
    """Warps the number of forest pixels in each square of 16, which leaves a sixteenth the work."""
    file = str(INPUTS / "synthetic_nlcd.tif")
    cover = gdal.Open(file)
    counts = np.empty((cover.RasterYSize // 4, cover.RasterXSize // 4), "u1")

    def count(top: int) -> None:
        squares = counts[top // 4 : (top + STRIP_ROWS) // 4]
        # A dataset serves one thread, and closing it frees its blocks.
        strip = gdal.Open(file)
        pixels = strip.ReadAsArray(0, top, 4 * squares.shape[1], 4 * len(squares))
        for first in range(0, len(squares), 4):
            # A few rows stay in the processor's cache. Codes below 41 wrap around to high ones.
            rows = pixels[4 * first : 4 * first + 16]
            rows -= 41
            # A word holds four pixels, and the product adds its bytes up in the highest one.
            words = (rows < 3).view("u4")
            sums = words[0::4] + words[1::4] + words[2::4] + words[3::4]
            squares[first : first + 4] = sums * BYTE_SUM >> 24

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(count, range(0, 4 * len(counts), STRIP_ROWS)))
    coarse = as_dataset(counts, cover, None)
    west, width, _, north, _, height = cover.GetGeoTransform()
    coarse.SetGeoTransform((west, 4 * width, 0, north, 0, 4 * height))
    return average([coarse]) / 16


def field(file: Path, name: str = "Lai_500m") -> Any:
    granule = f'HDF4_EOS:EOS_GRID:"{file}":MOD_Grid_MCD15A2H:{name}'
    return gdal.Open(granule if GRANULES else str(file))


def peak_counts(files: list[Path]) -> Any:
    peak = np.full((2400, 2400), -1, "i1")
    for file in files:
        # As signed bytes, the fill codes are negative.
        counts = field(file).ReadAsArray().view("i1")
        if GRANULES:
            flags = field(file, "FparLai_QC").ReadAsArray() & 0b11001
            # Good is the main method, with a cloud state of 0 or 3. The rest become -1.
            counts |= -((flags != 0) & (flags != 0b11000)).view("i1")
        np.maximum(peak, counts, out=peak)
    return peak.view("u1")


def leaf_area() -> Any:
    def tile(file: Path) -> str:
        return file.name.split(".")[2]

    files = sorted(GRANULES[0].glob("*.hdf") if GRANULES else INPUTS.glob("lai/*.tif"), key=tile)
    tiles = [list(dates) for _, dates in groupby(files, tile)]
    # GDAL lets only one thread of a process into the HDF4 library at a time.
    with ProcessPoolExecutor(len(tiles)) if GRANULES else ThreadPoolExecutor() as pool:
        peaks = list(pool.map(peak_counts, tiles))
    return 0.1 * average([as_dataset(p, field(dates[0]), 255) for p, dates in zip(peaks, tiles)])


def velocities() -> dict[str, Any]:
    columns = ["CN", "PLOT", "INVYR", "LON", "LAT"]
    plots = pd.read_csv(INPUTS / "synthetic_PLOT.csv", index_col="CN", usecols=columns)
    plots = plots.sort_values("INVYR").drop_duplicates("PLOT", keep="last")
    trees = pd.read_csv(INPUTS / "synthetic_TREE.csv", usecols=["PLT_CN", "STATUSCD", "SPCD"])
    species = pd.read_csv(
        SPECIES, index_col="spcd", usecols=["spcd", "vd_day_cm_s", "vd_night_cm_s"]
    )
    trees = trees[(trees.STATUSCD == 1) & trees.PLT_CN.isin(plots.index)].join(species, on="SPCD")
    trees["covered"] = trees.vd_day_cm_s.notna()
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
    weights /= weights.sum(1, keepdims=True)
    found = {"plot_distance": metres[:, 0] / 1000}
    for period in ("day", "night"):
        vd = np.einsum("ij,ij->i", plots[f"vd_{period}_cm_s"].values[nearest], weights)
        found[f"vd_{period}"] = np.where(metres[:, 0] <= 50_000, vd, np.nan)
    return found


def main() -> None:
    maps = {"lai": leaf_area()[INSIDE], "forest_fraction": forest_fraction()[INSIDE]}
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

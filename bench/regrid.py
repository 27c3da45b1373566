#!/usr/bin/python3
"""Times leafsink regrid beside gdalwarp and CDO on synthetic inputs that it keeps in FOLDER.

It also prints how closely the results agree. CDO overlaps true cells, as leafsink does, but on a
sphere. gdalwarp averages over a rectangle of pixels, which is not a turned cell's footprint.
"""

import argparse
import os
import shutil
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array, osr

import regrid_series
from timing import Command, arguments, compare, warm_up

gdal.UseExceptions()
LAMBERT = "+proj=lcc +lat_1=33 +lat_2=45 +lat_0=40 +lon_0=-97 +datum=NAD83 +units=m"
TILED = "-co TILED=YES -co COMPRESS=DEFLATE -co ZLEVEL=1 -co NUM_THREADS=ALL_CPUS"
GDALWARP = (
    "gdalwarp -overwrite -r average -ot Float32 -dstnodata nan -multi -wm 512"
    " -wo NUM_THREADS=ALL_CPUS --config GDAL_NUM_THREADS ALL_CPUS"
)
NO_DATA = -9999
FOREST = (41, 42, 43)


@dataclass(frozen=True)
class Grid:
    """Square cells around a centre, in the CRS's unit."""

    crs: str
    centre: tuple[float, float]
    cell: float
    cols: int
    rows: int

    def shrunk(self, times: int) -> "Grid":
        return Grid(self.crs, self.centre, self.cell, self.cols // times, self.rows // times)

    def bounds(self) -> list[float]:
        x, y = self.centre
        across, up = self.cols * self.cell / 2, self.rows * self.cell / 2
        return [round(edge, 9) for edge in (x - across, y - up, x + across, y + up)]

    def for_leafsink(self) -> Command:
        bounds = ",".join(map(str, self.bounds()))
        return ["--crs", self.crs, "--cell-size", str(self.cell), f"--bounds={bounds}"]

    def for_gdalwarp(self) -> Command:
        size = str(self.cell)
        return ["-t_srs", self.crs, "-tr", size, size, "-te", *map(str, self.bounds())]

    def for_cdo(self) -> str:
        west, south, _, _ = self.bounds()
        return (
            f"gridtype=lonlat\nxsize={self.cols}\nysize={self.rows}\n"
            f"xfirst={west + self.cell / 2}\nxinc={self.cell}\n"
            f"yfirst={south + self.cell / 2}\nyinc={self.cell}\n"
        )

    def write(self, values: Any, file: Path, options: str) -> None:
        west, _, _, north = self.bounds()
        crs = osr.SpatialReference()
        crs.SetFromUserInput(self.crs)
        dataset = gdal_array.OpenArray(values)
        dataset.SetProjection(crs.ExportToWkt())
        dataset.SetGeoTransform((west, self.cell, 0, north, 0, -self.cell))
        dataset.SetMetadataItem("comment", "synthetic")
        gdal.Translate(str(file), dataset, options=options)


GRIDS = {
    "field": Grid("EPSG:4269", (-96, 38), 0.01, 4800, 2400),
    "12 km": Grid(LAMBERT, (0, -120_000), 12_000, 264, 136),
    "flux": Grid("EPSG:4326", (-115, 38), 0.01, 1500, 1200),
    # Its edges cut through the pixels of the flux.
    "0.1 degree": Grid("EPSG:4326", (-115.003, 38.004), 0.1, 140, 110),
    "classes": Grid("EPSG:5070", (-1_900_000, 2_000_000), 30, 16384, 16384),
    "1 km": Grid(LAMBERT, (-1822_000, 105_000), 1000, 450, 450),
}


def field(grid: Grid) -> Any:
    """Returns positive waves with noise, and gaps in about a tenth of the pixels."""
    rows, cols = np.arange(grid.rows, dtype="f4")[:, None], np.arange(grid.cols, dtype="f4")
    waves = np.sin(rows / 37) * np.sin(cols / 53)
    values = 2 + waves + np.random.default_rng(1).random(waves.shape, "f4")
    values[waves < -0.7] = NO_DATA
    return values


def classes(grid: Grid) -> Any:
    """Returns NLCD's classes in patches of 5 x 5 pixels, in a pattern that repeats."""
    codes = np.array([*FOREST, 42, 22, 52, 52, 71], "u1")
    pattern = np.random.default_rng(2).choice(codes, (211, 211)).repeat(5, 0).repeat(5, 1)
    count = max(grid.rows, grid.cols) // len(pattern) + 1
    return np.tile(pattern, (count, count))[: grid.rows, : grid.cols]


def write_inputs(folder: Path, grids: dict[str, Grid]) -> None:
    gaps = f"-a_nodata {NO_DATA}"
    grids["field"].write(field(grids["field"]), folder / "field.tif", f"{TILED} {gaps}")
    grids["flux"].write(field(grids["flux"]), folder / "flux.nc", f"-of netCDF {gaps}")
    cover = classes(grids["classes"])
    grids["classes"].write(cover, folder / "classes.tif", TILED)
    forest = (cover >= min(FOREST)) & (cover <= max(FOREST))
    grids["classes"].write(forest.view("u1"), folder / "forest.tif", TILED)
    (folder / "model.txt").write_text(grids["0.1 degree"].for_cdo(), encoding="utf-8")


def read(file: Path) -> Any:
    dataset = gdal.Open(str(file))
    band = dataset.GetRasterBand(1)
    return np.where(band.GetMaskBand().ReadAsArray(), band.ReadAsArray().astype("f8"), np.nan)


def agreement(ours: Any, theirs: Any) -> str:
    """Describes the differences, each as a share of the larger of its two values."""
    both = np.isfinite(ours) & np.isfinite(theirs)
    lone = np.count_nonzero(np.isfinite(ours) != np.isfinite(theirs))
    apart = abs(ours - theirs)[both]
    relative = apart / np.maximum(abs(ours), abs(theirs))[both].clip(np.finfo("f8").tiny)
    return (
        f"  {both.sum():,} cells, {np.mean(relative <= 1e-5):.2%} within 1e-5 relative;"
        f" {lone:,} more have a value in only one result\n"
        f"  relative difference: median {np.median(relative):.1e}, greatest {relative.max():.1e};"
        f" absolute: median {np.median(apart):.1e}, greatest {apart.max():.1e}"
    )


@dataclass(frozen=True)
class Case:
    """Two commands for one job. The last word of each is the file that it writes."""

    title: str
    rival: str
    theirs: Command
    ours: Command

    def run(self, repeats: int) -> None:
        print(f"\n{self.title}")
        compare({self.rival: [self.theirs] * repeats, "leafsink regrid": [self.ours] * repeats})
        ours, theirs = read(Path(self.ours[-1])), read(Path(self.theirs[-1]))
        if "--conserve" in self.ours:
            # A cell without any data is 0 to leafsink and missing to CDO.
            ours, theirs = np.nan_to_num(ours), np.nan_to_num(theirs)
        print(agreement(ours, theirs), flush=True)


def cases(leafsink: Path, folder: Path, grids: dict[str, Grid]) -> list[Case]:
    def title(source: str, what: str, target: str) -> str:
        pixels, cells = (f"{grids[name].cols} x {grids[name].rows}" for name in (source, target))
        return f"{what} ({pixels} pixels to {cells} cells)"

    def regrid(source: str, target: str, options: str, out: str) -> Command:
        how = [*grids[target].for_leafsink(), *options.split()]
        return [leafsink, "regrid", folder / source, *how, "--out", folder / out]

    def gdalwarp(source: str, target: str, out: str) -> Command:
        return [*GDALWARP.split(), *grids[target].for_gdalwarp(), folder / source, folder / out]

    cdo = f"env CDO_REMAP_NORM=destarea cdo -s -P {os.cpu_count()}".split()
    return [
        Case(
            title("field", "Mean of a 0.01 degree field on a 12 km Lambert grid", "12 km"),
            "gdalwarp -r average",
            gdalwarp("field.tif", "12 km", "mean_gdal.tif"),
            regrid("field.tif", "12 km", "--min-valid-share 0", "mean_ours.tif"),
        ),
        Case(
            title("flux", "A 0.01 degree flux on a 0.1 degree grid, its total kept", "0.1 degree"),
            "cdo remapcon",
            [*cdo, f"remapcon,{folder}/model.txt", folder / "flux.nc", folder / "flux_cdo.nc"],
            regrid("flux.nc", "0.1 degree", "--conserve", "flux_ours.tif"),
        ),
        # gdalwarp cannot pick classes, so it gets a ready map of 0 and 1, which is not timed.
        Case(
            title("classes", "Forest's share of 30 m classes on a 1 km Lambert grid", "1 km"),
            "gdalwarp -r average, ready mask",
            gdalwarp("forest.tif", "1 km", "share_gdal.tif"),
            regrid("classes.tif", "1 km", "--classes 41,42,43", "share_ours.tif"),
        ),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cmaq", action="store_true", help="only the cases on CMAQ's 12 km grid")
    parser.add_argument("--long", action="store_true", help="also ten times the dates (8 GB)")
    args = arguments(parser)
    for program, package in (("gdalwarp", "gdal-bin"), ("cdo", "cdo")):
        if not shutil.which(program):
            raise SystemExit(f"{program} is missing. Install the package {package}.")
    grids = {name: grid.shrunk(10 if args.small else 1) for name, grid in GRIDS.items()}
    folder = args.folder / ("synthetic-regrid-small" if args.small else "synthetic-regrid")
    folder.mkdir(exist_ok=True)
    regrid_series.run(args.leafsink, folder, args.repeats, args.small)
    if args.long:
        regrid_series.run_long(args.leafsink, folder)
    if args.cmaq:
        return
    if not (folder / "model.txt").exists():
        # A child's peak memory starts at its parent's, so this process must stay small.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_inputs, folder, grids).result()
    jobs = cases(args.leafsink, folder, grids)
    warm_up(jobs[1].ours)
    for job in jobs:
        job.run(args.repeats)


if __name__ == "__main__":
    main()

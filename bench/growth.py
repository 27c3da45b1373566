#!/usr/bin/python3
"""Times runs on a synthetic input and on one of ten times the size, to show that time is linear.

A case is a function that writes its input at some scale, and returns the settings that name it.
"""

import argparse
import math
import re
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import netCDF4
import numpy as np
from osgeo import gdal, ogr, osr

from timing import Command, arguments, compare, warm_up

WEST, SOUTH, SIDE_DEGREES = -123, 37, 2
SPECIES = 400
RUN_FILE = f"""# Synthetic: full forest, LAI 3 and 2 ppb of NO2.
[region]
bounds_lonlat = [{WEST}, {SOUTH}, {WEST + SIDE_DEGREES}, {SOUTH + SIDE_DEGREES}]
[land_cover]
files = ["cover.tif"]
[lai]
files = ["lai.tif"]
[no2]
files = ["no2.tif"]
[inventory]
table = "plots.csv"
"""
Case = Callable[[Path, float], list[str]]


def lon_lat() -> osr.SpatialReference:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(4326)
    return crs


def write_rasters(folder: Path, west: int, south: int, east: int, north: int) -> None:
    """Writes the run file's uniform rasters over a box of degrees."""
    for name, value, unit in [("cover", 42, ""), ("lai", 3, "m2/m2"), ("no2", 2, "ppb")]:
        path = str(folder / f"{name}.tif")
        size = (10 * (east - west), 10 * (north - south))
        image = gdal.GetDriverByName("GTiff").Create(path, *size, 1, gdal.GDT_Float32)
        image.SetSpatialRef(lon_lat())
        image.SetGeoTransform([west, 0.1, 0, north, 0, -0.1])
        image.GetRasterBand(1).Fill(value)
        image.GetRasterBand(1).SetUnitType(unit)


def write_site(folder: Path) -> Path:
    """Writes the small inputs that all cases share, and returns their run file."""
    write_rasters(folder, WEST - 1, SOUTH - 1, WEST + 3, SOUTH + 3)
    (folder / "plots.csv").write_text(f"plot,lat,lon,spcd,count\nA,{SOUTH + 1},{WEST + 1},122,5\n")
    (folder / "run.toml").write_text(RUN_FILE)
    return folder / "run.toml"


def circle(lon: float, lat: float, radius: float, points: int) -> str:
    angles = 2 * math.pi * (np.arange(points + 1) % points) / points
    places = zip(lon + radius * np.cos(angles), lat + radius * np.sin(angles))
    return "(" + ",".join(f"{x} {y}" for x, y in places) + ")"


def holes(stem: Path, scale: float) -> list[str]:
    """Writes a shapefile with 10,000 holes in a ring of 50,000 points."""
    across = round(100 * math.sqrt(scale))
    rings = [circle(WEST + 1, SOUTH + 1, 1, round(50_000 * scale))]
    for row, col in np.ndindex(across, across):
        rings.append(circle(WEST + 0.5 + col / across, SOUTH + 0.5 + row / across, 0.3 / across, 6))
    file = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(f"{stem}.shp")
    layer = file.CreateLayer(stem.name, lon_lat(), ogr.wkbPolygon)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON({','.join(rings)})"))
    layer.CreateFeature(feature)
    return [f"region.boundary={stem}.shp"]


def one_chunk(stem: Path, days: int, side: int) -> list[str]:
    """Writes NO2 over the region as one deflated chunk."""
    centres = (np.arange(side) + 0.5) * SIDE_DEGREES / side
    axes = {"time": np.arange(days), "lat": SOUTH + centres, "lon": WEST + centres}
    shape = (days, side, side)
    with netCDF4.Dataset(f"{stem}.nc", "w") as file:
        for name, axis in axes.items():
            file.createDimension(name, len(axis))
            file.createVariable(name, "f8", name)[:] = axis
        file["time"].units = "days since 2019-01-01"
        no2 = file.createVariable(
            "no2", "f4", tuple(axes), zlib=True, complevel=1, chunksizes=shape
        )
        no2.units = "ppb"
        no2[:] = np.random.default_rng(1).integers(16, 48, shape, np.uint8).astype("f4") / 16
    return [f"no2.files={stem}.nc"]


def chunk_of_pixels(stem: Path, scale: float) -> list[str]:
    """Writes one day of 13 million pixels."""
    return one_chunk(stem, 1, round(3600 * math.sqrt(scale)))


def chunk_of_days(stem: Path, scale: float) -> list[str]:
    """Writes 100 days of 40,000 pixels."""
    return one_chunk(stem, round(100 * scale), 200)


def hours(stem: Path, scale: float) -> list[str]:
    """Writes five years of hourly temperature in one file, of which a run takes three days."""
    times = np.arange(round(5 * 8760 * scale))
    axes = {"time": times, "lat": SOUTH + np.arange(3), "lon": WEST + np.arange(3)}
    with netCDF4.Dataset(f"{stem}.nc", "w") as file:
        for name, axis in axes.items():
            file.createDimension(name, len(axis))
            file.createVariable(name, "f8", name)[:] = axis
        file["time"].units = "hours since 2019-06-01"
        air = file.createVariable("t2m", "f4", tuple(axes), zlib=True)
        air.units = "K"
        air[:] = 290 + 5 * np.cos(2 * np.pi * (times - 23) / 24)[:, None, None] * np.ones((3, 3))
    period = ["period.start=2019-06-01", "period.end=2019-06-03"]
    return ["deposition.scheme=emberson", f"weather.files={stem}.nc", *period]


def write_country(folder: Path, small: bool) -> Path:
    """Writes the contiguous US, or Connecticut, with 100 plots of 8 species to a square degree."""
    west, south, east, north = (-74, 40, -71, 43) if small else (-126, 24, -66, 50)
    folder.mkdir(exist_ok=True)
    write_rasters(folder, west, south, east, north)
    random = np.random.default_rng(1)
    with (folder / "plots.csv").open("w") as file:
        file.write("plot,lat,lon,spcd,count\n")
        for plot in range(100 * (east - west) * (north - south)):
            lon, lat = random.uniform(west, east), random.uniform(south, north)
            # Each place has a quarter of the species, which change from west to east.
            first = int(SPECIES * (lon - west) / (east - west))
            for spcd in 1 + (first + random.choice(SPECIES // 4, 8, replace=False)) % SPECIES:
                file.write(f"synthetic-{plot},{lat:.5f},{lon:.5f},{spcd},{random.integers(1, 9)}\n")
    region = f'state = "{"CT" if small else "CONUS"}"'
    text = re.sub("bounds_lonlat.*", region, RUN_FILE) + '[species]\ntable = "generic"\n'
    (folder / "run.toml").write_text(text)
    return folder / "run.toml"


def country(args: argparse.Namespace) -> None:
    """Times a run that splits every county's uptake among many species."""
    with ProcessPoolExecutor(1) as pool:
        run_file = pool.submit(write_country, args.folder / "country", args.small).result()
    run: Command = [args.leafsink, "run", run_file, "--fresh", "--out", run_file.parent / "out"]
    compare({f"all counties, {SPECIES} species": [run] * args.repeats})


CASES: dict[str, Case] = {
    "holes": holes,
    "pixels": chunk_of_pixels,
    "days": chunk_of_days,
    "hours": hours,
}


def main() -> None:
    gdal.UseExceptions()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--case", choices=CASES, action="append", help="only this; may be repeated")
    parser.add_argument("--country", action="store_true", help="only the US with many species")
    args = arguments(parser)
    if args.country:
        country(args)
        return
    run: Command = [args.leafsink, "run", write_site(args.folder), "--fresh"]
    run += ["--out", args.folder / "out"]
    warm_up(run)
    compare({"the site alone": [run] * args.repeats})
    for name in args.case or CASES:
        commands: dict[str, list[Command]] = {}
        for times in (1, 10):
            scale = times / 20 if args.small else times
            # A child's peak memory starts from its parent's, so inputs are made in another process.
            with ProcessPoolExecutor(1) as pool:
                settings = pool.submit(CASES[name], args.folder / f"{name}_{times}", scale).result()
            command = run + [f"--set={setting}" for setting in settings]
            commands[f"{name} x {times}"] = [command] * args.repeats
        compare(commands, ratios=False)


if __name__ == "__main__":
    main()

"""Writes synthetic grids in layouts that models and gridding tools use, with netCDF4 and GDAL.

Usage: write_layouts.py FOLDER

Each projected grid has 4 x 3 cells of 3 km, and its north-west cell is centred on 122 W, 37 N.
"""

import sys
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
from osgeo import gdal, osr

PROJECTIONS = {
    "lcc": "+proj=lcc +lat_1=38.5 +lat_2=38.5 +lat_0=38.5 +lon_0=262.5 +R=6371229",
    "stere": "+proj=stere +lat_0=90 +lat_ts=60 +lon_0=255 +datum=WGS84",
    "tmerc": "+proj=tmerc +lon_0=237 +k=0.9996 +datum=WGS84",
    "laea": "+proj=laea +lat_0=45 +lon_0=260 +datum=WGS84",
    "aea": "+proj=aea +lat_0=23 +lat_1=29.5 +lat_2=45.5 +lon_0=264 +datum=WGS84",
}


def system(definition: str) -> Any:
    crs = osr.SpatialReference()
    crs.ImportFromProj4(definition)
    return crs


def corner(crs: Any) -> tuple[float, float]:
    x, y, _ = osr.CoordinateTransformation(crs.CloneGeogCS(), crs).TransformPoint(-122, 37)
    return x, y


def tiff(path: Path, crs: Any) -> None:
    x, y = corner(crs)
    image = gdal.GetDriverByName("GTiff").Create(str(path), 4, 3)
    image.SetSpatialRef(crs)
    image.SetGeoTransform([x - 1500, 3000, 0, y + 1500, 0, -3000])
    path.with_suffix(".txt").write_text(f"{x} {y}\n{crs.ExportToProj4()}\n{crs.ExportToWkt()}")


def mesh(path: Path, numbered: bool) -> None:
    """Writes HRRR's layout: a grid mapping and two-dimensional coordinates, but no x or y."""
    crs = system(PROJECTIONS["lcc"])
    x, y = corner(crs)
    centres = [(x + 3000 * col, y - 3000 * row) for row in (2, 1, 0) for col in range(4)]
    places = np.array(osr.CoordinateTransformation(crs, crs.CloneGeogCS()).TransformPoints(centres))
    with netCDF4.Dataset(path, "w") as file:
        for name, length in {"y": 3, "x": 4}.items():
            file.createDimension(name, length)
            if numbered:
                file.createVariable(name, "i4", name)[:] = np.arange(length)
        file.createVariable("longitude", "f8", ("y", "x"))[:] = places[:, 0].reshape(3, 4) % 360
        file.createVariable("latitude", "f8", ("y", "x"))[:] = places[:, 1].reshape(3, 4)
        mapping = file.createVariable("crs", "i4")
        mapping.grid_mapping_name = "lambert_conformal_conic"
        mapping.standard_parallel = mapping.latitude_of_projection_origin = 38.5
        mapping.longitude_of_central_meridian = 262.5
        mapping.earth_radius = 6371229.0
        file.createVariable("v", "f4", ("y", "x")).grid_mapping = "crs"


def bounds_only(path: Path, form: Any) -> None:
    with netCDF4.Dataset(path, "w", format=form) as file:
        file.createDimension("independent_2", 2)
        for name, edges in {"latitude": [35, 36, 37], "longitude": [-123, -121, -119]}.items():
            file.createDimension(name, 2)
            ends = file.createVariable(f"{name}_bounds", "f8", (name, "independent_2"))
            ends[:] = np.column_stack([edges[:-1], edges[1:]])
        file.createVariable("v", "f4", ("latitude", "longitude"))[:] = [[1, 2], [3, 4]]


def series(path: Path, shape: tuple[int, int, int], form: Any, **storage: Any) -> None:
    """Writes days whose value is 1 + day + 100 * (row % 7) + 1000 * (column % 5), north first."""
    days, rows, cols = map(np.arange, shape)
    with netCDF4.Dataset(path, "w", format=form) as file:
        for name, axis in {"time": days, "lat": 40 - rows / 128, "lon": cols / 128 - 125}.items():
            file.createDimension(name, None if name == "time" else len(axis))
            file.createVariable(name, "f8", name)[:] = axis
        file["time"].units = "days since 2019-01-01"
        values = 1 + days[:, None, None] + 100 * (rows[:, None] % 7) + 1000 * (cols % 5)
        file.createVariable("v", "f8", ("time", "lat", "lon"), **storage)[:] = values


def main(folder: Path) -> None:
    for name, definition in PROJECTIONS.items():
        tiff(folder / f"{name}.tif", system(definition))
    mesh(folder / "mesh.nc", numbered=False)
    mesh(folder / "numbered.nc", numbered=True)
    bounds_only(folder / "bounds3.nc", "NETCDF3_CLASSIC")
    bounds_only(folder / "bounds4.nc", "NETCDF4")
    huge, middling = (2, 1100, 2000), (40, 50, 60)
    for name, shape, shuffle in [("huge", huge, 0), ("shuffled", huge, 1), ("kept", middling, 1)]:
        storage = {"zlib": True, "complevel": 1, "shuffle": bool(shuffle), "chunksizes": shape}
        series(folder / f"{name}.nc", shape, "NETCDF4", **storage)
    series(folder / "records.nc", (6, 20, 20), "NETCDF3_CLASSIC")
    series(folder / "deflated.nc", (3, 40, 40), "NETCDF4", zlib=True)
    for compression in ("LZW", "DEFLATE", "PACKBITS"):
        options = f"-a_srs EPSG:4326 -ot Int16 -co COMPRESS={compression} -co BLOCKYSIZE=8"
        gdal.Translate(f"{folder}/{compression}.tif", f"{folder}/deflated.nc", options=options)


if __name__ == "__main__":
    gdal.UseExceptions()
    main(Path(sys.argv[1]))

"""The cases of regrid.py that go to CMAQ's 12 km grid: a month of hours, and one fine map."""

import os
import shutil
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import netCDF4
import numpy as np

from cmaq import GRIDDESC
from timing import Command, compare, measure

LAMBERT = "+proj=lcc +lat_1=33 +lat_2=45 +lat_0=40 +lon_0=-97 +a=6370000 +b=6370000 +units=m"
FOR_CDO = f"""gridtype = projection
xsize = 459
ysize = 299
xunits = "m"
yunits = "m"
xfirst = -2550000
xinc = 12000
yfirst = -1722000
yinc = 12000
grid_mapping = crs
grid_mapping_name = lambert_conformal_conic
proj_params = "{LAMBERT}"
"""


def write(path: Path, degrees: float, hours: int) -> None:
    """Writes synthetic noise over the contiguous US, which swells and fades with the hours."""
    part = path.with_suffix(".part")
    with netCDF4.Dataset(part, "w") as file:
        file.comment = "synthetic"
        for axis, values, unit in (
            ("time", np.arange(hours), "hours since 2019-07-01 00:00:00"),
            ("lat", 25 + degrees * (np.arange(round(25 / degrees)) + 0.5), "degrees_north"),
            ("lon", -125 + degrees * (np.arange(round(60 / degrees)) + 0.5), "degrees_east"),
        ):
            file.createDimension(axis, len(values))
            variable = file.createVariable(axis, "f8", (axis,))
            variable[:], variable.units = values, unit
        no2 = file.createVariable(
            "no2", "f4", ("time", "lat", "lon"), zlib=True, complevel=1, chunksizes=(1, 250, 600)
        )
        no2.units = "ppb"
        field = np.random.default_rng(1).gamma(2, 1, no2.shape[1:])
        for hour in range(hours):
            no2[hour] = field * (1 + 0.3 * np.sin(hour / 4))
    part.rename(path)


def agreement(ours: Path, theirs: Path) -> str:
    """Compares the first and the last date, as the arrays lie."""
    with netCDF4.Dataset(ours) as first, netCDF4.Dataset(theirs) as second:
        relative = np.ma.stack([abs(first["no2"][t] / second["no2"][t] - 1) for t in (0, -1)])
    return (
        f"  relative difference: median {np.median(relative.compressed()):.1e},"
        f" greatest {relative.max():.1e}; files of {ours.stat().st_size / 1e6:.0f} MB"
        f" and CDO's {theirs.stat().st_size / 1e6:.0f} MB"
    )


def run(leafsink: Path, folder: Path, repeats: int, small: bool) -> None:
    hours, fine = (8, 0.1) if small else (744, 0.01)
    (folder / "GRIDDESC").write_text(GRIDDESC, encoding="utf-8")
    (folder / "lambert.txt").write_text(FOR_CDO, encoding="utf-8")
    cdo: Command = ["cdo", "-s", "-P", str(os.cpu_count()), f"remapcon,{folder}/lambert.txt"]
    for name, degrees, dates in (("series", 0.1, hours), ("fine", fine, 1)):
        source, ours, theirs = (folder / f"{name}{end}.nc" for end in ("", "_ours", "_cdo"))
        if not source.exists():
            # A child's peak memory starts at its parent's, so this process must stay small.
            with ProcessPoolExecutor(1) as pool:
                pool.submit(write, source, degrees, dates).result()
        regrid: Command = [leafsink, "regrid", source, "--like", folder / "GRIDDESC", "-o", ours]
        measure(regrid)
        print(f"\n{dates} x {degrees} degrees to CMAQ's 12 km grid, load {os.getloadavg()[0]:.1f}")
        compare(
            {
                "cdo remapcon": [[*cdo, source, theirs]] * repeats,
                "leafsink regrid": [regrid] * repeats,
            },
            processor=True,
        )
        print(agreement(ours, theirs), flush=True)


def run_long(leafsink: Path, folder: Path) -> None:
    """Regrids ten copies of the series that follow each other in time, to show the memory."""
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        for copy in range(10):
            path = shutil.copy(folder / "series.nc", f"{scratch}/series_{copy}.nc")
            with netCDF4.Dataset(path, "a") as file:
                file["time"][:] += copy * len(file["time"])
        like: Command = ["--like", folder / "GRIDDESC", "-o", f"{scratch}/out.nc"]
        print("\nTen times the dates")
        compare(
            {"leafsink regrid": [[leafsink, "regrid", f"{scratch}/series_*.nc", *like]]},
            processor=True,
        )

#!/usr/bin/python3
"""Turns GeoTIFFs of MODIS LAI counts into synthetic HDF4-EOS granules with made-up quality flags.

The granules are laid out as a genuine MCD15A3H granule is: six fields of bytes, in chunks of
100 x 1200 that are deflated at level 4. Only Lai_500m and FparLai_QC hold maps. The other four hold
noise that takes as much room, relative to the LAI, as they do in the genuine granule.
"""

import argparse
import ctypes
import ctypes.util
import re
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from scipy import ndimage

gdal.UseExceptions()
NAME = re.compile(r"\.A(\d{7})\.h(\d\d)v(\d\d)\.")
GRID = "MOD_Grid_MCD15A2H"
CHUNK, LEVEL, POOR_SHARE = (100, 1200), 4, 0.2
# Each field's scale (None for flags) and unit, in the order of the file.
FIELDS = {
    "Fpar_500m": (0.01, "Percent"),
    "Lai_500m": (0.1, "m^2/m^2"),
    "FparLai_QC": (None, "class-flag"),
    "FparExtra_QC": (None, "class-flag"),
    "FparStdDev_500m": (0.01, "Percent"),
    "LaiStdDev_500m": (0.1, "m^2/m^2"),
}
BYTES_PER_LAI_BYTE = {
    "Fpar_500m": 1.29,
    "FparExtra_QC": 0.57,
    "FparStdDev_500m": 0.72,
    "LaiStdDev_500m": 0.62,
}
# The genuine granule's commonest flags. Bit 1 tells Terra from Aqua.
GOOD, POOR, NOT_PRODUCED = (0, 0, 0, 2, 2, 2, 2, 32), (8, 8, 10, 16, 18, 97, 105, 107), 157
# Constants of the HDF4 library.
READ_WRITE, CREATE, TEXT, DEFLATE, CHUNKED_AND_COMPRESSED, ARRAY_TAG = 3, 4, 4, 4, 3, 720
TYPES = {"uint8": 21, "int32": 24, "float64": 6}
Pair = ctypes.c_int32 * 2


class Chunking(ctypes.Structure):
    """HDF_CHUNK_DEF of hproto.h, as it is used for compressed chunks."""

    _fields_ = [
        ("lengths", ctypes.c_int32 * 32),
        ("coder", ctypes.c_int32),
        ("model", ctypes.c_int32),
        ("level", ctypes.c_int32),
        ("rest", ctypes.c_int32 * 16),
    ]


@cache
def library() -> ctypes.CDLL:
    for suffix in ("alt", ""):
        base, arrays = (ctypes.util.find_library(name + suffix) for name in ("df", "mfhdf"))
        if base and arrays:
            ctypes.CDLL(base, ctypes.RTLD_GLOBAL)
            ctypes.CDLL(arrays, ctypes.RTLD_GLOBAL)
            return ctypes.CDLL(None)
    raise SystemExit("The HDF4 library is missing. Install python3-gdal, which brings it.")


def hdf4(function: str, *arguments: object) -> int:
    result = int(getattr(library(), function)(*arguments))
    if result == -1:
        raise SystemExit(f"The HDF4 library's {function} failed.")
    return result


def annotate(owner: int, attributes: dict[str, Any]) -> None:
    for name, value in attributes.items():
        if isinstance(value, str):
            hdf4("SDsetattr", owner, name.encode(), TEXT, len(value), value.encode())
        else:
            kind = TYPES[value.dtype.name]
            hdf4("SDsetattr", owner, name.encode(), kind, value.size, value.tobytes())


def nested(kind: str, name: str, *lines: str, equals: str = "=") -> list[str]:
    """Returns a group or an object in the language of HDF-EOS's metadata."""
    return [kind + equals + name, *("\t" + line for line in lines), f"END_{kind}{equals}{name}"]


def structure(source: Any) -> str:
    west, width, _, north, _, height = source.GetGeoTransform()
    cols, rows = source.RasterXSize, source.RasterYSize
    fields = []
    for number, name in enumerate(FIELDS, 1):
        about = (f'DataFieldName="{name}"', "DataType=DFNT_UINT8", 'DimList=("YDim","XDim")')
        fields += nested("OBJECT", f"DataField_{number}", *about)
    grid = [
        f'GridName="{GRID}"',
        f"XDim={cols}",
        f"YDim={rows}",
        f"UpperLeftPointMtrs=({west:f},{north:f})",
        f"LowerRightMtrs=({west + cols * width:f},{north + rows * height:f})",
        "Projection=GCTP_SNSOID",
        "ProjParams=(6371007.181000" + ",0" * 12 + ")",
        "SphereCode=-1",
        "PixelRegistration=HDFE_CENTER",
        *nested("GROUP", "Dimension"),
        *nested("GROUP", "DataField", *fields),
        *nested("GROUP", "MergedFields"),
    ]
    lines = nested("GROUP", "SwathStructure")
    lines += nested("GROUP", "GridStructure", *nested("GROUP", "GRID_1", *grid))
    lines += nested("GROUP", "PointStructure")
    return "\n".join([*lines, "END\n"]).ljust(32000, "\0")


def inventory(name: str, day: datetime) -> str:
    """Returns CoreMetadata.0, filled up to about its genuine length."""
    facts = {
        "LOCALGRANULEID": name,
        "SHORTNAME": "MCD15A2H",
        "RANGEBEGINNINGDATE": f"{day:%Y-%m-%d}",
        "RANGEENDINGDATE": f"{day + timedelta(7):%Y-%m-%d}",
        **{f"SYNTHETIC{number}": "synthetic " * 9 for number in range(100)},
    }
    lines = []
    for key, value in facts.items():
        lines += nested("OBJECT", key, "NUM_VAL = 1", f'VALUE = "{value}"', equals=" = ")
    return "\n".join([*nested("GROUP", "INVENTORYMETADATA", *lines, equals=" = "), "END\n"])


def quality(counts: Any, rng: Any) -> Any:
    """Returns flags that are poor in ragged patches some tens of kilometres across."""
    rows, cols = counts.shape
    coarse = (rows // 4 + 1, cols // 4 + 1)
    cloud = ndimage.gaussian_filter(rng.random(coarse, "f4"), 6, truncate=2)
    cloud += cloud.std() * rng.random(coarse, "f4")
    poor = cloud > np.quantile(cloud[::4, ::4], 1 - POOR_SHARE)
    # Drawing a flag for two pixels at a time makes neighbours about as alike as genuine ones.
    choice = rng.integers(0, len(GOOD), (4 * coarse[0], 2 * coarse[1]), "u1")
    choice += poor.repeat(4, 0).repeat(2, 1) * np.uint8(len(GOOD))
    flags = np.array(GOOD + POOR, "u1")[choice].repeat(2, 1)[:rows, :cols]
    return np.where(counts > 100, np.uint8(NOT_PRODUCED), flags)


def create(granule: int, name: str, shape: tuple[int, int]) -> int:
    field = hdf4("SDcreate", granule, name.encode(), TYPES["uint8"], 2, Pair(*shape))
    for axis, dimension in enumerate(("YDim", "XDim")):
        hdf4("SDsetdimname", hdf4("SDgetdimid", field, axis), f"{dimension}:{GRID}".encode())
    scale, unit = FIELDS[name]
    if scale:
        hdf4("SDsetcal", field, *map(ctypes.c_double, (scale, 0, 0, 0)), TYPES["uint8"])
    annotate(
        field,
        {
            "valid_range": np.array([0, 100 if scale else 254], "u1"),
            "_FillValue": np.array([255], "u1"),
            "long_name": f"synthetic {name}",
            "units": unit,
        },
    )
    chunking = Chunking(coder=DEFLATE, level=LEVEL)
    chunking.lengths[:2] = [min(lengths) for lengths in zip(CHUNK, shape)]
    hdf4("SDsetchunk", field, chunking, CHUNKED_AND_COMPRESSED)
    return field


def fill(field: int, values: Any) -> int:
    """Writes a field's first rows, closes it, and returns the reference by which groups name it."""
    hdf4("SDwritedata", field, Pair(0, 0), None, Pair(*values.shape), values.tobytes())
    reference = hdf4("SDidtoref", field)
    hdf4("SDendaccess", field)
    return reference


def stored_bytes(granule: int, name: str) -> int:
    field = hdf4("SDselect", granule, list(FIELDS).index(name))
    stored, plain = ctypes.c_int32(), ctypes.c_int32()
    hdf4("SDgetdatasize", field, ctypes.byref(stored), ctypes.byref(plain))
    hdf4("SDendaccess", field)
    return stored.value


def group_as_grid(file: Path, references: list[int]) -> None:
    """Adds the groups through which the HDF-EOS library, and so GDAL, finds the fields."""
    handle = hdf4("Hopen", bytes(file), READ_WRITE, 0)
    hdf4("Vinitialize", handle)
    names = {GRID: b"GRID", "Data Fields": b"GRID Vgroup", "Grid Attributes": b"GRID Vgroup"}
    groups = [hdf4("Vattach", handle, -1, b"w") for _ in names]
    for group, (name, kind) in zip(groups, names.items()):
        hdf4("Vsetname", group, name.encode())
        hdf4("Vsetclass", group, kind)
    for group in groups[1:]:
        hdf4("Vinsert", groups[0], group)
    for reference in references:
        hdf4("Vaddtagref", groups[1], ARRAY_TAG, reference)
    for group in groups:
        hdf4("Vdetach", group)
    hdf4("Vfinish", handle)
    hdf4("Hclose", handle)


def convert(tiff: Path, folder: Path, seed: int) -> None:
    named = NAME.search(tiff.name)
    if not named:
        raise SystemExit(f"{tiff} has no date and tile in its name, such as .A2019001.h08v04.")
    file = folder / f"MCD15A2H{named[0]}061.synthetic.hdf"
    rng = np.random.default_rng([seed, *map(int, named.groups())])
    source = gdal.Open(str(tiff))
    counts = source.ReadAsArray()
    if counts.dtype != np.uint8 or counts.ndim != 2:
        raise SystemExit(f"{tiff} must have one band of bytes, which are MODIS's raw counts.")
    partial = file.with_suffix(".part")
    granule = hdf4("SDstart", bytes(partial), CREATE)
    fields = {name: create(granule, name, counts.shape) for name in FIELDS}
    references = [fill(fields["Lai_500m"], counts)]
    references.append(fill(fields["FparLai_QC"], quality(counts, rng)))
    lai_rows = stored_bytes(granule, "Lai_500m") / counts.shape[1]
    for name, ratio in BYTES_PER_LAI_BYTE.items():
        # Noise does not shrink, and rows that are never written cost neither time nor room.
        rows = min(int(ratio * lai_rows) + 1, len(counts))
        references.append(fill(fields[name], rng.integers(0, 256, counts[:rows].shape, "u1")))
    annotate(
        granule,
        {
            "HDFEOSVersion": "HDFEOS_V2.19",
            "StructMetadata.0": structure(source),
            "CoreMetadata.0": inventory(file.name, datetime.strptime(named[1], "%Y%j")),
            "comment": "Synthetic, made by leafsink's bench/granules.py. The maps mean nothing.",
        },
    )
    hdf4("SDend", granule)
    group_as_grid(partial, sorted(references))
    partial.replace(file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tiffs", type=Path, help="a folder of files like X.A2019001.h08v04.Y.tif")
    parser.add_argument("out", type=Path, help="the folder for the granules")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    tiffs = sorted(args.tiffs.glob("*.tif"))
    if not tiffs:
        raise SystemExit(f"{args.tiffs} has no .tif files.")
    args.out.mkdir(parents=True, exist_ok=True)
    for tiff in tiffs:
        convert(tiff, args.out, args.seed)


if __name__ == "__main__":
    main()

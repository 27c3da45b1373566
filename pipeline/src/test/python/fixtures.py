"""Builds synthetic files in the layouts of real products: fixtures.py FOLDER

All lie over the test landscape, which spans x 0 to 2000 and y 0 to 1000 in EPSG:3310.
"""

import os
import shutil
import sqlite3
import sys
import tarfile
import zipfile
from datetime import datetime
from pathlib import Path

import h5py
import netCDF4
import numpy as np
import openpyxl
from osgeo import gdal, osr

gdal.UseExceptions()
os.chdir(sys.argv[1])
BEHR_FILL = np.float32(-3.402e38)


def crs(text):
    result = osr.SpatialReference()
    result.SetFromUserInput(text)
    result.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return result


def project(points, source, target):
    points = np.asarray(points, "f8")
    moved = osr.CoordinateTransformation(crs(source), crs(target))
    return np.array(moved.TransformPoints(points.reshape(-1, 2)))[:, :2].reshape(points.shape)


def raster(name, values, transform, system, *options, driver="GTiff", **band_settings):
    layers = values.reshape(-1, *values.shape[-2:])
    kind = gdal.GetDataTypeByName(values.dtype.name.replace("uint8", "byte"))
    image = gdal.GetDriverByName("MEM").Create("", *layers.shape[:0:-1], len(layers), kind)
    image.SetGeoTransform(transform)
    if system:
        image.SetSpatialRef(crs(system))
    for index, layer in enumerate(layers):
        band = image.GetRasterBand(index + 1)
        band.WriteArray(layer)
        for key, value in band_settings.items():
            getattr(band, "Set" + key)(value[index] if isinstance(value, list) else value)
    gdal.GetDriverByName(driver).CreateCopy(name, image, options=list(options))


def pack(name, *files):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.write(file)


def lai_variants():
    os.mkdir("variants")
    counts = np.random.default_rng(1).integers(1, 70, (150, 200)).astype("u1")
    counts[::3, ::4] = 255
    lai = np.where(counts == 255, -9999, counts / 10).astype("f4")
    at = (-120.05, 0.0005, 0, 38.06, 0, -0.0005)

    def variant(name, values, *options, transform=at, **settings):
        raster(f"variants/{name}.tif", values, transform, "EPSG:4326", *options, **settings)

    raster("lai_reference.tif", lai, at, "EPSG:4326", NoDataValue=-9999)
    tiles = ("TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=48")
    for codec in ("LZW", "DEFLATE", "ZSTD", "PACKBITS", "LZMA", "LERC"):
        variant(codec, lai, f"COMPRESS={codec}", NoDataValue=-9999)
        variant(f"{codec}_tiled", counts, f"COMPRESS={codec}", *tiles, Scale=0.1)
    for kind in ("f4", "f8"):
        for predictor in (2, 3):
            options = ("COMPRESS=LZW", f"PREDICTOR={predictor}", "BLOCKYSIZE=150")
            variant(f"predictor{predictor}_{kind}", lai.astype(kind), *options)
    packed = np.where(counts == 255, -1, counts.astype("i2") * 10 - 500).astype("i2")
    options = ("ENDIANNESS=BIG", "BIGTIFF=YES", "COMPRESS=DEFLATE", "PREDICTOR=2")
    variant("offset", packed, *options, Scale=0.01, Offset=5, NoDataValue=-1)
    variant("nan", np.where(lai < 0, np.nan, lai), NoDataValue=np.nan)
    variant("scaled_fill", (counts / 10).astype("f4"))
    variant("south_up", lai[::-1], transform=(-120.05, 0.0005, 0, 37.985, 0, 0.0005))
    variant("turned", lai.T, transform=(-120.05, 0, 0.0005, 38.06, -0.0005, 0))
    variant("east", lai, transform=(239.95, *at[1:]))
    variant("interleaved", np.stack([counts // 255 * 255, counts]), "COMPRESS=LZW", Scale=0.1)
    variant("planar", np.stack([lai, lai]), "INTERLEAVE=BAND", *tiles)
    variant("three_dates_marked_rgb", np.stack([counts] * 3), Scale=0.1)
    variant("sidecar", counts, "PROFILE=BASELINE", Scale=0.1)
    gdal.Translate("variants/point.tif", "lai_reference.tif", options="-mo AREA_OR_POINT=Point")
    gdal.Translate("variants/cog.tif", "lai_reference.tif", options="-of COG -co BLOCKSIZE=128")
    gdal.Translate("variants/gdal.nc", "lai_reference.tif", format="netCDF")
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
    options = "-a_nodata none -mask mask -scale 0 7 0 70 -ot Byte -a_scale 0.1"
    gdal.Translate("variants/masked.tif", "lai_reference.tif", options=options)
    pack("variants/zipped.zip", "lai_reference.tif")
    raster("no_crs.tif", lai, at, None)
    raster("picture.tif", np.stack([counts] * 3), at, "EPSG:4326", "PHOTOMETRIC=RGB")
    bands = np.array([30, 0, 60, 1], "u1")[:, None, None] * np.ones_like(counts)
    names = [f"2019_06_{day}_{name}" for day in (18, 26) for name in ("Lai", "FparLai_QC")]
    raster("earth_engine.tif", bands, at, "EPSG:4326", Description=names)


def other_crss():
    systems = {code: f"EPSG:{code}" for code in (2226, 3857, 26710, 6414)}
    systems["custom_lcc"] = "+proj=lcc +lat_1=33 +lat_2=45 +lat_0=40 +lon_0=-97 +R=6370000"
    systems["custom_feet"] = "+proj=aea +lat_1=30 +lat_2=44 +lon_0=-110 +x_0=9000 +units=us-ft"
    for name, system in systems.items():
        west, north = project([1000, 500], "EPSG:3310", system) + (-6010, 6000)
        cols, rows = np.meshgrid(np.arange(600) + 0.5, np.arange(600) + 0.5)
        centres = np.stack([west + 20 * cols, north - 20 * rows], -1)
        lai = np.where(project(centres, system, "EPSG:3310")[..., 0] < 750, 6, 2).astype("f4")
        raster(f"crs_{name}.tif", lai, (west, 20, 0, north, 0, -20), system)


def land_cover():
    cover = np.tile(np.repeat([42, 71, 0], [70, 80, 50]).astype("u1"), (100, 1))
    at = (0, 10, 0, 1000, 0, -10)
    raster("cover.img", cover, at, "EPSG:3310", driver="HFA")
    raster("spilled.img", cover, at, "EPSG:3310", "USE_SPILL=YES", driver="HFA")
    pack("cover_img.zip", "spilled.img", "spilled.ige")
    cover = np.where(cover == 0, 250, cover).astype("u1")
    raster("cover_big.tif", cover, at, "EPSG:3310", "BIGTIFF=YES", "COMPRESS=LZW")


def behr_gridded():
    os.mkdir("behr_gridded")
    lat, lon = np.meshgrid(37.025 + 0.05 * np.arange(30), -120.975 + 0.05 * np.arange(40))
    days = {1: [(-1e15, 1, 2), (9e15, 1, 1)], 2: [(3e15, 3, 0), (9e15, 1, 2**31)]}
    for day, swaths in days.items():
        with h5py.File(f"behr_gridded/OMI_BEHR-DAILY_US_v3-0B_2014060{day}.hdf", "w") as file:
            for orbit, (column, weight, flags) in enumerate(swaths):
                group = file.create_group(f"Data/Swath{orbit}")
                group["Longitude"], group["Latitude"] = lon.astype("f4"), lat.astype("f4")
                group["Areaweight"] = np.full(lon.shape, weight, "f4")
                values = np.where(abs(lat - 38) < 0.2, column, BEHR_FILL).astype("f4")
                options = {"fillvalue": BEHR_FILL, "chunks": (16, 16), "compression": "gzip"}
                group.create_dataset("BEHRColumnAmountNO2Trop", data=values, **options)
                flags = np.full(lon.shape, flags, "u4")
                group.create_dataset("BEHRQualityFlags", data=flags, fillvalue=2**31)
    with tarfile.open("behr.tar.gz", "w:gz") as archive:
        archive.add("behr_gridded")


def corners(*spans):
    """Footprints side by side, each from one x to another, as longitudes and latitudes."""
    boxes = [[(a, -5000), (b, -5000), (b, 5000), (a, 5000)] for a, b in spans]
    return np.moveaxis(project([boxes], "EPSG:3310", "EPSG:4269"), -1, 0)


def behr_native(folder, turn):
    os.mkdir(folder)
    levels = np.array([1020, 900, 700, 400, 200, 100, BEHR_FILL])
    profile = np.where(levels > 0, 1e-9 * (levels / 1000) ** 2, BEHR_FILL)
    for day, column, area, edge in ((1, 2e15, 900, 9000), (2, 6e15, 300, 750)):
        lons, lats = corners((-9000, edge), (edge, 20000), (-9000, 9000))
        fields = {
            "BEHRColumnAmountNO2Trop": [[column, 8e15, BEHR_FILL]],
            "BEHRQualityFlags": [[2, 3, 0]],
            "FoV75Area": [[area] * 3],
            "BEHRSurfacePressure": [[900] * 3],
            "BEHRTropopausePressure": [[200] * 3],
            "FoV75CornerLongitude": lons,
            "FoV75CornerLatitude": lats,
            "BEHRPressureLevels": [[levels] * 3],
            "BEHRNO2apriori": [[profile] * 3],
        }
        with h5py.File(f"{folder}/OMI_BEHR-DAILY_US_v3-0B_2014060{day}.hdf", "w") as file:
            for name, values in fields.items():
                file[f"Data/Swath1/{name}"] = turn(np.array(values, "f8"))


def omno2d():
    for day, column, weight in ((1, 1e15, 1), (2, 5e15, 3)):
        with h5py.File(f"OMI-Aura_L3-OMNO2d_2014m060{day}_v003-2019m1122t175532.he5", "w") as file:
            group = file.create_group("HDFEOS/GRIDS/ColumnAmountNO2/Data Fields")
            for name, value in (("ColumnAmountNO2TropCloudScreened", column), ("Weight", weight)):
                options = {"fillvalue": -1.2676506e30, "chunks": (90, 90)}
                # Only the pixels that touch the landscape are written; other chunks are absent.
                group.create_dataset(name, (720, 1440), "f4", **options)[512, 239:241] = value


def variable(file, name, dimensions, values, kind="f4", **attributes):
    for dimension, size in zip(dimensions, np.shape(values)):
        if dimension not in file.dimensions:
            file.createDimension(dimension, None if dimension == "time" else size)
    fill = attributes.pop("_FillValue", None)
    created = file.createVariable(name, kind, dimensions, fill_value=fill)
    created.setncatts(attributes)
    created[:] = values


def tropomi():
    with netCDF4.Dataset("S5P_OFFL_L2__NO2____20190601T201635_x.nc", "w") as file:
        axes = ("time", "scanline", "ground_pixel")
        name = "PRODUCT/nitrogendioxide_tropospheric_column"
        variable(file, name, axes, [[[1e-4, 9e-4]]], units="mol m-2")
        scale = np.float32(0.01)
        variable(file, "PRODUCT/qa_value", axes, [[[0.76, 0.75]]], "u1", scale_factor=scale)
        for name, values in zip(("longitude", "latitude"), corners((-3e3, 4e3), (-3e3, 4e3))):
            path = f"PRODUCT/SUPPORT_DATA/GEOLOCATIONS/{name}_bounds"
            variable(file, path, (*axes, "corner"), [values])


def tempo():
    scans = ((16, 1e15, 1, 0, 0.1), (21, 5e15, 3, 0, 0), (22, 9e15, 1, 1, 0), (23, 9e15, 1, 0, 0.2))
    for hour, column, weight, flag, cloud in scans:
        with netCDF4.Dataset(f"TEMPO_NO2_L3_V03_20240601T{hour}0000Z_S001.nc", "w") as file:
            axes = ("time", "latitude", "longitude")
            variable(file, "time", axes[:1], [hour], "f8", units="hours since 2024-06-01T00:00:00Z")
            variable(file, "latitude", axes[1:2], 37.91 + 0.02 * np.arange(10))
            variable(file, "longitude", axes[2:], -120.09 + 0.02 * np.arange(10))
            ones = np.ones((1, 10, 10))
            variable(file, "weight", axes[1:], weight * ones[0])
            name = "product/vertical_column_troposphere"
            variable(file, name, axes, column * ones, "f8", _FillValue=-1e30)
            variable(file, "product/main_data_quality_flag", axes, flag * ones, "i2")
            variable(file, "support_data/eff_cloud_fraction", axes, cloud * ones)


def cf_grids():
    ppb = np.random.default_rng(2).integers(1, 9, (21, 21)).astype("f4")
    raster("cf_reference.tif", ppb, (-120.1, 0.01, 0, 38.11, 0, -0.01), "EPSG:4326")
    formats = {"classic": "CLASSIC", "offset64": "64BIT_OFFSET", "data64": "64BIT_DATA"}
    for name in (*formats, "nc4", "lon_first", "east", "packed"):
        kind = "NETCDF3_" + formats[name] if name in formats else "NETCDF4"
        with netCDF4.Dataset(f"cf_{name}.nc", "w", format=kind) as file:
            variable(file, "time", ("time",), [0, 1, 2], units="days since 2019-6-1")
            variable(file, "lat", ("lat",), 37.905 + 0.01 * np.arange(21))
            variable(file, "lon", ("lon",), 0.01 * np.arange(21) - 120.095 + 360 * (name == "east"))
            series = np.stack([ppb * 9, ppb * 0.5, ppb * 1.5])[:, None, ::-1]
            axes = ("time", "lev", "lat", "lon")
            if name == "lon_first":
                series, axes = series.swapaxes(2, 3), ("time", "lev", "lon", "lat")
            if name in ("packed", "offset64"):
                packing = {"scale_factor": 0.5, "add_offset": 3.0}
                variable(file, "gas", axes, series, "i2", units="ppbv", **packing)
            else:
                variable(file, "gas", axes, series * 1e-9, units="mol mol-1")
            variable(file, "other", axes, series)


def hourly_grids():
    for calendar in ("standard", "noleap", "360_day"):
        with netCDF4.Dataset(f"hourly_{calendar}.nc", "w") as file:
            units, hours = "hours since 2000-01-17", np.arange(24)
            first = netCDF4.date2num(datetime(2020, 3, 1), units, calendar)
            variable(file, "time", ("time",), first + hours, "f8", units=units, calendar=calendar)
            variable(file, "lat", ("lat",), [37, 38, 39])
            variable(file, "lon", ("lon",), [-121, -120, -119])
            values = hours[:, None, None] + np.full((3, 3), 1e-9) + 9 * (hours == 0)[:, None, None]
            variable(file, "no2", ("time", "lat", "lon"), values, units="ppb")


def boundaries():
    rows = [
        f'{name},"POLYGON(({a} 10,{b} 10,{b} 990,{a} 990,{a} 10))"'
        for name, a, b in (("west", 10, 990), ("east", 1010, 1990))
    ]
    Path("areas.csv").write_text("\n".join(["NAME,WKT", *rows]))
    os.mkdir("shapes")
    for name in ("areas.gpkg", "shapes/areas.shp"):
        gdal.VectorTranslate(name, "areas.csv", options="-a_srs EPSG:3310 -select NAME")
    pack("areas.zip", *Path("shapes").iterdir())


def tables():
    header = "CN,INVYR,STATECD,UNITCD,COUNTYCD,PLOT,LAT,LON"
    content = {
        "PLOT": [header, "145000000000001,2019,6,1,1,1,38.02,-119.99"],
        "TREE": ["PLT_CN,STATUSCD,SPCD", *(f"145000000000001,1,{spcd}" for spcd in (1, 1, 2))],
        "PLOTSNAP": [header, "9,2019,6,1,1,9,38,-120"],
    }
    with sqlite3.connect("fia.db") as database:
        for table, lines in content.items():
            Path(f"XX_{table}.csv").write_text("\r\n".join(lines))
            database.execute(f"CREATE TABLE {table} ({lines[0].replace(',', ' REAL,')} REAL)")
            for line in lines[1:]:
                database.execute(f"INSERT INTO {table} VALUES ({line})")
    pack("XX_CSV.zip", *Path().glob("XX_*.csv"))
    pack("SQLite_FIADB_XX.zip", "fia.db")
    book = openpyxl.Workbook()
    book.active.append(["Notes come first"])
    sheet = book.create_sheet("values")
    names = ["SPCD", "vd_night_cm_s", "vd_day_cm_s"]
    for row in (["Synthetic values"], [], names, [1, 0.02, 0.2], ["2", 0.05, 0.5]):
        sheet.append(row)
    book.save("species.xlsx")


for build in (lai_variants, other_crss, land_cover, behr_gridded, omno2d, tropomi, tempo):
    build()
for build in (cf_grids, hourly_grids, boundaries, tables):
    build()
behr_native("behr_native", lambda values: values)
behr_native("behr_native_turned", lambda values: values.T)
for whole in ("cover.img", "cf_classic.nc", "cf_nc4.nc", "behr.tar.gz", "cover_img.zip"):
    shutil.copy(whole, "cut_" + whole)
    os.truncate("cut_" + whole, os.path.getsize(whole) * 2 // 3)

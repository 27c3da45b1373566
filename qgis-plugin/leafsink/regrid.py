"""leafsink:regrid"""

from pathlib import Path
from typing import Any, List

from qgis.core import (
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputRasterLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from . import layers
from .algorithm import Algorithm, Values
from .program import Failure

_METHODS = {"mean": "Mean", "share": "Share of some classes", "majority": "Majority class"}


def _file(layer: QgsMapLayer) -> Path:
    file = layers.file_of(layer)
    if file is None:
        raise Failure(
            f'The layer "{layer.name()}" is not a file on this computer. Save it as a GeoTIFF'
            " with Export > Save As, and choose that."
        )
    provider = layer.dataProvider()
    bands = range(1, layer.bandCount() + 1)
    if layer.crs() != provider.crs() or any(provider.userNoDataValues(band) for band in bands):
        raise Failure(
            f'The layer "{layer.name()}" has a CRS or no-data values that were set in QGIS, but'
            " leafsink reads only its file. Save it with Export > Save As, and choose that copy."
        )
    return file


def _number(name: str, title: str, **limits: Any) -> QgsProcessingParameterNumber:
    double = QgsProcessingParameterNumber.Type.Double
    return QgsProcessingParameterNumber(name, title, double, minValue=0, **limits)


class Regrid(Algorithm):
    COMMAND = "regrid"
    TITLE = "Regrid by exact area"
    HELP = (
        "Puts rasters on another grid. Each pixel counts by the area that it shares with a cell.\n"
        "Give the new grid either as <b>another raster</b>, or as a <b>CRS and a cell size</b>.\n"
        "<b>Keep the total</b> counts missing data as zero, so that the sum of value times area"
        " stays the same. Use it to put a flux on a model's grid.\n"
        "A .tif file holds one map. For several rasters or bands, save to a .nc file (netCDF) or"
        " join them into one map."
    )

    def initAlgorithm(self, configuration: Any = None) -> None:
        raster = QgsProcessing.SourceType.TypeRaster
        self.add(QgsProcessingParameterMultipleLayers("INPUT", "Rasters", raster))
        self.add(QgsProcessingParameterRasterLayer("LIKE", "Use the grid of", optional=True))
        self.add(QgsProcessingParameterCrs("CRS", "Or use this CRS", optional=True))
        self.add(_number("CELL_SIZE", "Cell size, in the unit of that CRS", optional=True))
        self.add(QgsProcessingParameterEnum("METHOD", "Method", list(_METHODS.values()), False, 0))
        self.add(
            QgsProcessingParameterString(
                "CLASSES", "Classes for a share, such as 41,42,43", optional=True
            )
        )
        self.add(QgsProcessingParameterBoolean("CONSERVE", "Keep the total", False))
        self.add_load_choice()
        for parameter in (
            _number("CELL_HEIGHT", "Cell height, if cells are not square", optional=True),
            QgsProcessingParameterExtent("EXTENT", "Extent of the new grid", optional=True),
            _number(
                "MIN_VALID_SHARE", "Least share of a cell with data", defaultValue=0.5, maxValue=1
            ),
            QgsProcessingParameterString("NODATA", "Further values for no data", optional=True),
            QgsProcessingParameterString("VARIABLE", "netCDF or HDF variable", optional=True),
            QgsProcessingParameterBoolean("MOSAIC", "Join the rasters into one map", False),
        ):
            self.add(parameter, advanced=True)
        self.add(
            QgsProcessingParameterFileDestination(
                "OUTPUT", "Output file", "GeoTIFF (*.tif);;netCDF (*.nc)"
            )
        )
        self.addOutput(QgsProcessingOutputRasterLayer("MAP", "Regridded map"))

    def work(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        rasters = self.parameterAsLayerList(values, "INPUT", context)
        if not rasters:
            raise Failure("There is no raster to regrid. Choose at least one.")
        files = [_file(layer) for layer in rasters]
        out = self.destination(values, context)
        method = list(_METHODS)[self.parameterAsEnum(values, "METHOD", context)]
        least = self.parameterAsDouble(values, "MIN_VALID_SHARE", context)
        arguments = [f"--out={out}", f"--method={method}", f"--min-valid-share={least}"]
        arguments += self._grid(values, context)
        for name in ("CLASSES", "NODATA"):
            numbers = self.parameterAsString(values, name, context).replace(",", " ").split()
            if numbers:
                arguments.append(f"--{name.lower()}={','.join(numbers)}")
        for name in ("CONSERVE", "MOSAIC"):
            if self.parameterAsBoolean(values, name, context):
                arguments.append(f"--{name.lower()}")
        arguments += self._variable(rasters, values, context)

        written = self.call([*arguments, "--", *map(str, files)], feedback, len(files))
        maps = [Path(line) for line in written if line.lower().endswith((".tif", ".tiff"))]
        if self.wants_maps(values, context):
            # A share is another quantity, and the zeros of a kept total do not mean "no forest".
            alike = len(maps) == 1 and method != "share" and "--conserve" not in arguments
            for file in maps:
                name = f"{rasters[0].name()}, regridded" if len(maps) == 1 else file.stem
                style = files[0].with_suffix(".qml") if alike else None
                layers.load_map(file, name, style, context)
        return {"OUTPUT": str(out), "MAP": str(maps[0]) if maps else None}

    def _grid(self, values: Values, context: QgsProcessingContext) -> List[str]:
        like = self.parameterAsRasterLayer(values, "LIKE", context)
        crs = self.parameterAsCrs(values, "CRS", context)
        width = self.parameterAsDouble(values, "CELL_SIZE", context)
        height = self.parameterAsDouble(values, "CELL_HEIGHT", context)
        box = self.parameterAsExtent(values, "EXTENT", context, crs)
        if like is not None and not (crs.isValid() or width or height or values.get("EXTENT")):
            return [f"--like={_file(like)}"]
        if like is not None or not crs.isValid() or not width:
            raise Failure(
                'The new grid is not clear. Either choose a raster under "Use the grid of", or'
                " give a CRS and a cell size, but not both."
            )
        arguments = [
            f"--crs={crs.authid() if crs.authid().startswith('EPSG:') else crs.toProj()}",
            f"--cell-size={width},{height or width}",
        ]
        if values.get("EXTENT"):
            edges = (box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
            arguments.append("--bounds=" + ",".join(map(str, edges)))
        return arguments

    def _variable(
        self, rasters: List[QgsMapLayer], values: Values, context: QgsProcessingContext
    ) -> List[str]:
        """Names the variable that was typed, or else the one that the layers show."""
        typed = self.parameterAsString(values, "VARIABLE", context).strip()
        names = {typed} if typed else {layers.variable_of(layer) for layer in rasters} - {""}
        if len(names) > 1:
            raise Failure(
                f"The rasters show different variables ({', '.join(sorted(names))}). Regrid one"
                " variable at a time."
            )
        return [f"--variable={name}" for name in names]

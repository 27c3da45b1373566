"""leafsink:files"""

import calendar
import os
from pathlib import Path
from typing import Any, Dict, List

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterString,
)

from . import boundary, places, runfile
from .algorithm import Values
from .mapping import Mapping
from .program import Failure
from .runfile import section

_UNITS = [None, "ppb", "ug/m3", "molec/cm2", "mol/m2"]
_GRIDS = (".nc", ".nc4", ".h5")


class Files(Mapping):
    COMMAND = "files"
    TITLE = "Map my own data"
    HELP = (
        "Writes a run file for rasters and tables that you already have, and maps them.\n"
        "Choose a <b>state</b>, a <b>county</b> or a <b>boundary</b>, and the files of leaf area,"
        " land cover, NO2 and forest plots, as you downloaded them.\n"
        "With <b>hourly weather</b> and a year or month, the deposition is added up over time.\n"
        "The <b>folder</b> gets the run file, which you can edit, and the results.\n"
        "Read the notes at the end of the log before you publish a number."
    )

    def initAlgorithm(self, configuration: Any = None) -> None:
        places.declare(self)
        polygons = [QgsProcessing.SourceType.TypeVectorPolygon]
        self.add(
            QgsProcessingParameterFeatureSource("BOUNDARY", "Or a boundary", polygons, None, True)
        )
        # As layers, granules with several variables would be dropped without a word.
        files = QgsProcessing.SourceType.TypeFile
        for name, title, optional, tip in (
            ("LAI", "Leaf area", False, "Granules or rasters, with any files of quality flags."),
            ("LAND_COVER", "Land cover", False, "One year's classes, in one file or in tiles."),
            ("NO2", "NO2", False, "Files of one product."),
            ("PLOTS", "Forest plots", False, "FIA's PLOT tables, or a zip with plots and trees."),
            ("TREES", "Trees on the plots", True, "FIA's TREE tables."),
            ("SPECIES", "Species tables", True, "They are laid over the built-in values."),
            ("WEATHER", "Hourly weather", True, "netCDF grids, or stations' tables."),
        ):
            self.add(QgsProcessingParameterMultipleLayers(name, title, files, None, optional), tip)
        self.add_dates(None, "The time to map. If it is empty, the files of all dates are used.")
        units = [unit or "As the files say" for unit in _UNITS]
        self.add(QgsProcessingParameterEnum("NO2_UNIT", "Unit of NO2", units, False, 0))
        self.add(
            QgsProcessingParameterString("FOREST", "Classes that are forest", "41, 42, 43"),
            "The default is NLCD's. Add 90 to count woody wetlands.",
            advanced=True,
        )
        tip = "Turns stored numbers into leaf area. Give it only if the files do not."
        self.add_number("LAI_SCALE", "Factor on leaf area", tip, advanced=True)
        self.add_choices_and_outputs()

    def work(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        def files(name: str) -> List[str]:
            return self._files(values, name, context)

        weather = files("WEATHER")
        choices = self.choices(values, context, bool(weather))
        dates = self._dates(values, context)
        if weather and not dates:
            raise Failure("Hourly weather needs a time to add up. Give a year.")
        grids = {name.lower().endswith(_GRIDS) for name in weather}
        if len(grids) > 1:
            raise Failure("The weather mixes grids and tables. Choose files of one kind.")
        classes = self.parameterAsString(values, "FOREST", context).replace(",", " ").split()
        if not all(code.isdecimal() for code in classes):
            raise Failure("The classes that are forest must be numbers, such as 41, 42, 43.")
        unit = _UNITS[self.parameterAsEnum(values, "NO2_UNIT", context)]
        scale = self.number(values, "LAI_SCALE", context)
        period, chosen = (dates, {}) if weather else ({}, dates)
        sections: Dict[str, Dict[str, object]] = {
            "period": period,
            "deposition": {"scheme": "emberson" if weather else None, **choices.deposition()},
            "weather": {"files" if True in grids else "stations": weather or None},
            "lai": {"files": files("LAI"), "scale": scale, **chosen},
            "land_cover": {"files": files("LAND_COVER"), "forest_classes": list(map(int, classes))},
            "no2": {"files": files("NO2"), "unit": unit, **chosen},
            "inventory": {"plots": files("PLOTS"), "trees": files("TREES") or None},
            "species": {"table": ["built-in", "eastern", "generic", *files("SPECIES")]},
        }
        folder = self.destination(values, context)
        text = "# As the QGIS plugin wrote it. docs/run-file.md lists the other keys.\n"
        text += section("region", self._region(folder, values, context, feedback))
        text += "".join(section(name, keys) for name, keys in sections.items())
        run_file = runfile.save(folder / "run.toml", text + choices.scenario())
        return self.map(run_file, values, context, feedback)

    def _files(self, values: Values, name: str, context: QgsProcessingContext) -> List[str]:
        files = [file for file in self.parameterAsFileList(values, name, context) if file]
        for file in files:
            if not os.path.exists(file):
                title = self.parameterDefinition(name).description()
                raise Failure(f"{title}: {file} does not exist. Choose it again.")
        return [os.path.abspath(file) for file in files]

    def _dates(self, values: Values, context: QgsProcessingContext) -> Dict[str, object]:
        year, month = (int(self.number(values, name, context) or 0) for name in ("YEAR", "MONTH"))
        if not year:
            if month:
                raise Failure("A month needs its year. Give one.")
            return {}
        last = month or 12
        return {
            "start": f"{year:04}-{month or 1:02}-01",
            "end": f"{year:04}-{last:02}-{calendar.monthrange(year, last)[1]}",
        }

    def _region(
        self,
        folder: Path,
        values: Values,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Dict[str, object]:
        place = places.chosen(self, values, context)
        source = self.boundary(values, context)
        if place is not None and source is None:
            return {"state": place.state, "county": place.county}
        if place is None and source is not None:
            drawn = boundary.write(source, context, feedback)
            return {"boundary": runfile.save(folder / drawn.name, drawn.read_text("utf-8")).name}
        raise Failure("Choose either a state or county, or a boundary.")

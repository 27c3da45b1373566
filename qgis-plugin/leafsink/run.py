"""leafsink:run"""

import json
from typing import Any, List

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterString,
)

from . import boundary, layers
from .algorithm import Algorithm, Values
from .products import Products

PRODUCTS = Products(
    maps={
        "deposition_total": "Deposition over the period",
        "flux_day": "Flux by day",
        "flux_night": "Flux by night",
        "lifetime_day": "Lifetime by day",
        "lifetime_night": "Lifetime by night",
    },
    totals="totals.csv",
    record="run.json",
)


class Run(Algorithm):
    COMMAND = "run"
    TITLE = "Map NO2 uptake"
    HELP = (
        "Maps how fast forests take NO2 out of the air, by day and by night.\n"
        "The <b>run file</b> is a text file that lists your leaf area, land cover, NO2 and forest"
        " plots, and names a region.\n"
        "A <b>species table</b> replaces the run file's. A <b>boundary</b> replaces its region; to"
        " use only some polygons, select them and tick <i>Selected features only</i>.\n"
        "The <b>output folder</b> gets the maps, the totals and a report. QGIS deletes a temporary"
        " folder when it closes.\n"
        "Read the notes at the end of the log before you publish a number."
    )

    def initAlgorithm(self, configuration: Any = None) -> None:
        self.add(
            QgsProcessingParameterFile(
                "RUN_FILE", "Run file", fileFilter="Run files (*.toml);;All files (*.*)"
            ),
            "The TOML file that lists the inputs.",
        )
        self.add(
            QgsProcessingParameterFile(
                "SPECIES",
                "Species table",
                optional=True,
                fileFilter="CSV tables (*.csv);;All files (*.*)",
            ),
            "Deposition velocities by species, in place of the run file's.",
        )
        self.add(
            QgsProcessingParameterBoolean(
                "KEEP_BUILT_IN", "Lay this table over the built-in species values", False
            ),
            "Species that your table lacks keep their built-in values.",
        )
        self.add(
            QgsProcessingParameterFeatureSource(
                "BOUNDARY", "Boundary", [QgsProcessing.SourceType.TypeVectorPolygon], optional=True
            ),
            "Polygons in any CRS, in place of the run file's region.",
        )
        self.add_load_choice()
        self.add(
            QgsProcessingParameterString(
                "SETTINGS", "Changes to the run file, one a line", multiLine=True, optional=True
            ),
            "Each line is section.key=value, such as region.cell_size_m=1000.",
            advanced=True,
        )
        self.add(
            QgsProcessingParameterBoolean("FRESH", "Reuse nothing from earlier runs", False),
            advanced=True,
        )
        self.add(QgsProcessingParameterFolderDestination("OUTPUT", "Output folder"))
        PRODUCTS.declare(self)

    def work(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        run_file = self.required(values, "RUN_FILE", context)
        out = self.destination(values, context)
        arguments = [str(run_file), f"--out={out}"]
        species = self.existing(values, "SPECIES", context)
        if species is not None:
            if self.parameterAsBoolean(values, "KEEP_BUILT_IN", context):
                arguments.append("--species=built-in")
            arguments.append(f"--species={species}")
        changes = self.parameterAsString(values, "SETTINGS", context).splitlines()
        changes += self._region(values, context, feedback)
        arguments += [f"--set={change.strip()}" for change in changes if change.strip()]
        if self.parameterAsBoolean(values, "FRESH", context):
            arguments.append("--fresh")

        # Starting beside the run file gives a relative path in SETTINGS one meaning.
        self.call(arguments, feedback, usual_stages=7, folder=str(run_file.parent))
        if self.wants_maps(values, context):
            layers.load_folder(out, PRODUCTS.maps_in(out), context)
        return PRODUCTS.results(out)

    def _region(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> List[str]:
        source = self.boundary(values, context)
        if source is None:
            return []
        file = boundary.write(source, context, feedback)
        # A JSON string is also a TOML string. The run file's `where` and `layer` belong to its own
        # boundary, and leafsink would apply them to this one.
        return [
            "region.boundary=" + json.dumps(str(file), ensure_ascii=False),
            "region.where={}",
            'region.layer=""',
        ]

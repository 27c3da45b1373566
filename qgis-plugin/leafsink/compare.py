"""leafsink:compare"""

from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
)

from . import layers, run
from .algorithm import Algorithm, Values
from .products import Products

PRODUCTS = Products(
    maps={
        f"{stem}_{change}": f"{title}, {formula}"
        for stem, title in run.PRODUCTS.maps.items()
        for change, formula in (("difference", "B - A"), ("ratio", "B / A"))
    },
    totals="totals_change.csv",
    record="compare.json",
)


class Compare(Algorithm):
    COMMAND = "compare"
    TITLE = "Compare two runs"
    HELP = (
        "Maps and tabulates what changed from run A to run B.\n"
        "Choose the output folders of two runs with the same region, CRS and cell size.\n"
        "The results are maps of the difference (B - A) and the ratio (B / A), the change in each"
        " total, and a report that lists the settings and inputs that differ."
    )

    def initAlgorithm(self, configuration: Any = None) -> None:
        folder = QgsProcessingParameterFile.Behavior.Folder
        self.add(QgsProcessingParameterFile("RUN_A", "Folder of run A", folder), "The baseline.")
        self.add(QgsProcessingParameterFile("RUN_B", "Folder of run B", folder), "The changed run.")
        self.add_load_choice()
        self.add(QgsProcessingParameterFolderDestination("OUTPUT", "Output folder"))
        PRODUCTS.declare(self)

    def work(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        runs = [str(self.required(values, name, context)) for name in ("RUN_A", "RUN_B")]
        out = self.destination(values, context)
        self.call([*runs, f"--out={out}"], feedback, usual_stages=2)
        if self.wants_maps(values, context):
            layers.load_folder(out, PRODUCTS.maps_in(out), context)
        return PRODUCTS.results(out)

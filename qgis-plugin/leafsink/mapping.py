"""What the two tools that write a run file share: their fields of method, and the run itself."""

from pathlib import Path
from typing import Optional

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputFolder,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from . import layers
from .algorithm import Algorithm, Values
from .program import Failure
from .run import PRODUCTS
from .runfile import Choices

_NUMBER = QgsProcessingParameterNumber.Type


class Mapping(Algorithm):
    def add_number(self, name: str, title: str, tip: str, advanced: bool = False) -> None:
        """Adds a field for a number that may stay empty."""
        field = QgsProcessingParameterNumber(name, title, _NUMBER.Double, optional=True, minValue=0)
        self.add(field, tip, advanced)

    def add_dates(self, year: Optional[int], tip: str) -> None:
        whole = _NUMBER.Integer
        self.add(QgsProcessingParameterNumber("YEAR", "Year", whole, year, not year, 1, 9999), tip)
        self.add(
            QgsProcessingParameterNumber("MONTH", "Month", whole, None, True, 1, 12),
            "From 1 to 12. Leave it empty for the whole year.",
        )

    def number(self, values: Values, name: str, context: QgsProcessingContext) -> Optional[float]:
        given = self.parameterAsString(values, name, context)
        return float(self.parameterAsDouble(values, name, context)) if given else None

    def add_choices_and_outputs(self) -> None:
        self.add(
            QgsProcessingParameterBoolean("SHADING", "Leaves shade each other", True),
            "This is nearer to flux towers. The published method has no shading.",
        )
        self.add_number(
            "SOIL_MM",
            "Water that the soil can hold, in mm",
            "Lets the soil dry, and needs hourly weather with rain. If empty, the soil stays wet.",
        )
        self.add(
            QgsProcessingParameterNumber(
                "LEAF_LOSS", "Scenario: leaves lost, in %", _NUMBER.Double, 0, False, 0, 100
            ),
            "Above 0, the maps show the forest after this loss, and the report gives the change.",
        )
        self.add(
            QgsProcessingParameterString(
                "LOSS_SPECIES", "Scenario: species that lose them", optional=True
            ),
            "Names, genera or FIA codes, between commas. If empty, all trees lose leaves.",
        )
        self.add_load_choice()
        self.add(QgsProcessingParameterFolderDestination("OUTPUT", "Folder"))
        self.addOutput(QgsProcessingOutputFile("RUN_FILE", "Run file"))
        self.addOutput(QgsProcessingOutputFolder("RESULTS", "Folder of the results"))
        PRODUCTS.declare(self)

    def choices(self, values: Values, context: QgsProcessingContext, weather: bool) -> Choices:
        names = self.parameterAsString(values, "LOSS_SPECIES", context).split(",")
        choices = Choices(
            shading=self.parameterAsBoolean(values, "SHADING", context),
            soil_capacity_mm=self.number(values, "SOIL_MM", context),
            leaf_loss=self.parameterAsDouble(values, "LEAF_LOSS", context) / 100,
            species=[name.strip() for name in names if name.strip()],
        )
        if choices.soil_capacity_mm is not None and not weather:
            raise Failure("The soil dries only with hourly weather. Add it, or empty that field.")
        if choices.species and not choices.leaf_loss:
            raise Failure("The scenario names species, but they lose 0 %. Give their loss.")
        return choices

    def map(
        self,
        run_file: Path,
        values: Values,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Values:
        out = run_file.parent / "outputs" / run_file.stem
        feedback.pushInfo(f'You can edit {run_file}, and run it again with "Map NO2 uptake".')
        self.call([str(run_file), f"--out={out}"], feedback, usual_stages=7, command="run")
        if self.wants_maps(values, context):
            layers.load_folder(out, PRODUCTS.maps_in(out), context)
        paths = {"OUTPUT": run_file.parent, "RESULTS": out, "RUN_FILE": run_file}
        return {**PRODUCTS.results(out), **{name: str(path) for name, path in paths.items()}}

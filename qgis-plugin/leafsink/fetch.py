"""leafsink:fetch"""

import re
from pathlib import Path
from typing import Any, List

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingMultiStepFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingUtils,
)

from . import places, runfile
from .algorithm import Values
from .mapping import Mapping
from .program import Failure

_WEATHER = {
    "Open-Meteo (for non-commercial use only)": "open-meteo",
    "NLDAS-2 (needs the login; 1.4 GB a month)": "nldas",
    "None (day and night rates of one month)": None,
}
_NEXT = re.compile(r"Next: leafsink run .*?(run[\w-]*\.toml)['\"]?")


class Fetch(Mapping):
    COMMAND = "fetch"
    TITLE = "Map a state or county"
    HELP = (
        "Downloads the data for a place and a year or month, and maps how much NO2 its forests"
        " take up. You need no account for dates from October 2004 to May 2020.\n"
        "A year takes 2 GB or more. The log states the size first; tick <b>Only state the"
        " download's size</b> to see it without downloading.\n"
        "The <b>folder</b> gets the data, a run file that you can edit, and the results. After"
        " Cancel or a failure, run again with the same folder to go on.\n"
        "Read the notes at the end of the log before you publish a number."
    )

    def initAlgorithm(self, configuration: Any = None) -> None:
        places.declare(self)
        self.add_dates(2019, "Without a login, the whole years are 2005 to 2019.")
        self.add(QgsProcessingParameterEnum("WEATHER", "Hourly weather", list(_WEATHER), False, 0))
        self.add(QgsProcessingParameterBoolean("PLAN", "Only state the download's size", False))
        self.add(
            QgsProcessingParameterBoolean("LOGIN", "Use my NASA Earthdata login", False),
            "It is needed for NO2 after May 2020, and is read from the file .netrc.",
            advanced=True,
        )
        self.add_choices_and_outputs()

    def work(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        weather = list(_WEATHER.values())[self.parameterAsEnum(values, "WEATHER", context)]
        choices = self.choices(values, context, weather is not None)
        folder = self.destination(values, context)
        arguments = [*self._order(values, context), f"--into={folder}"]
        if weather:
            arguments.append(f"--weather={weather}")
        elif self.number(values, "MONTH", context) is None:
            raise Failure("A whole year needs hourly weather. Choose some, or give a month.")
        if self.parameterAsBoolean(values, "PLAN", context):
            self.call([*arguments, "--dry-run"], feedback, usual_stages=1)
            return {"OUTPUT": str(folder)}

        if Path(QgsProcessingUtils.tempFolder()) in folder.parents:
            feedback.pushWarning("The folder is temporary: QGIS deletes the download on closing.")
        steps = QgsProcessingMultiStepFeedback(2, feedback)
        last = self.call(arguments, steps, usual_stages=6)[-1]
        named = _NEXT.fullmatch(last)
        if named is None:
            raise Failure(f"Some inputs are still missing, as the log says. {last}")
        fetched = folder / named[1]
        run_file = runfile.save(fetched, choices.applied_to(fetched.read_text(encoding="utf-8")))
        steps.setCurrentStep(1)
        steps.setProgress(0)
        return self.map(run_file, values, context, steps)

    def _order(self, values: Values, context: QgsProcessingContext) -> List[str]:
        place = places.chosen(self, values, context)
        if place is None:
            raise Failure("No place is chosen. Choose a state or a county.")
        words = [f"--state={place.state}", f"--year={self.parameterAsInt(values, 'YEAR', context)}"]
        if place.county:
            words.append(f"--county={place.county}")
        month = self.number(values, "MONTH", context)
        if month is not None:
            words.append(f"--month={int(month)}")
        if not self.parameterAsBoolean(values, "LOGIN", context):
            words.append("--no-login")
        return words

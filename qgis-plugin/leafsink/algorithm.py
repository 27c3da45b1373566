"""What the algorithms share: calling the program, and showing its lines and progress."""

import os
import re
from pathlib import Path
from typing import Any, Dict, List, Optional, Sequence

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
)
from qgis.PyQt.QtCore import QCoreApplication, QThread
from qgis.PyQt.QtGui import QIcon

from . import process, program, settings
from .program import Failure

Values = Dict[str, Any]

_STAGE_DONE = re.compile(r"  \S.* (done in [\d.]+ s|reused.*)")
_STAGE_PART = re.compile(r"  \S.* (\d+) of ([1-9]\d*) [\w%]+")


class Log:
    """Passes leafsink's lines to Processing, whose log shows them as text, and moves the bar."""

    def __init__(self, feedback: QgsProcessingFeedback, usual_stages: int) -> None:
        self.feedback = feedback
        self.usual_stages = usual_stages
        self.stages_done = 0

    def line(self, line: str) -> None:
        if line.startswith("warning:"):
            self.feedback.pushWarning(line)
        else:
            # Errors too: Processing repeats them in red when the exception arrives.
            self.feedback.pushConsoleInfo(line)
        part = _STAGE_PART.fullmatch(line)
        if part:
            self._advance(self.stages_done + min(1.0, int(part[1]) / int(part[2])))
        elif _STAGE_DONE.fullmatch(line):
            self.stages_done += 1
            self._advance(self.stages_done)

    def _advance(self, stages: float) -> None:
        # leafsink does not announce how many stages there are, so the bar waits short of its end.
        percent = 95 * stages / max(self.usual_stages, stages + 0.5)
        self.feedback.setProgress(max(percent, self.feedback.progress()))

    def cancelled(self) -> bool:
        # Batch mode runs on the window's thread, where Cancel is heard only if events are handled.
        application = QCoreApplication.instance()
        if application is not None and QThread.currentThread() == application.thread():
            QCoreApplication.processEvents()
        return bool(self.feedback.isCanceled())


class Algorithm(QgsProcessingAlgorithm):  # type: ignore[misc]
    """One command of leafsink. A subclass names it, declares parameters and implements `work`."""

    COMMAND = ""
    TITLE = ""
    HELP = ""

    def name(self) -> str:
        return self.COMMAND

    def displayName(self) -> str:
        return self.TITLE

    def shortHelpString(self) -> str:
        return self.HELP

    def icon(self) -> QIcon:
        return settings.icon()

    def createInstance(self) -> "Algorithm":
        return type(self)()

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        try:
            return self.work(values, context, feedback or QgsProcessingFeedback())
        except Failure as e:
            raise QgsProcessingException(str(e)) from None

    def work(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        raise NotImplementedError

    def add(self, parameter: Any, tip: str = "", advanced: bool = False) -> None:
        parameter.setHelp(tip)
        if advanced:
            flag = QgsProcessingParameterDefinition.Flag.FlagAdvanced
            parameter.setFlags(parameter.flags() | flag)
        self.addParameter(parameter)

    def add_load_choice(self) -> None:
        self.add(QgsProcessingParameterBoolean("LOAD", "Add the maps to the project", True))

    def wants_maps(self, values: Values, context: QgsProcessingContext) -> bool:
        return context.project() is not None and self.parameterAsBoolean(values, "LOAD", context)

    def existing(self, values: Values, name: str, context: QgsProcessingContext) -> Optional[Path]:
        """Returns a file or folder parameter, which is None if it is empty.

        The path is absolute, so it cannot be taken for an option, and it exists, so leafsink does
        not take it for a pattern.
        """
        text = self.parameterAsFile(values, name, context)
        if not text:
            return None
        if not os.path.exists(text):
            title = self.parameterDefinition(name).description()
            raise Failure(f"{title}: {text} does not exist. Choose it again.")
        return Path(text).absolute()

    def required(self, values: Values, name: str, context: QgsProcessingContext) -> Path:
        path = self.existing(values, name, context)
        if path is None:
            raise Failure(f"{self.parameterDefinition(name).description()} is empty. Choose one.")
        return path

    def boundary(
        self, values: Values, context: QgsProcessingContext
    ) -> Optional[QgsProcessingFeatureSource]:
        """Returns BOUNDARY, which is None if it is empty."""
        source = self.parameterAsSource(values, "BOUNDARY", context)
        if source is None and values.get("BOUNDARY"):
            raise Failure(self.invalidSourceError(values, "BOUNDARY"))
        return source

    def destination(self, values: Values, context: QgsProcessingContext) -> Path:
        """Returns OUTPUT. Call it once, as a temporary one has another name each time."""
        text = self.parameterAsFileOutput(values, "OUTPUT", context)
        if not text:
            raise Failure("The output is empty. Choose where the results go.")
        return Path(text).absolute()

    def call(
        self,
        arguments: Sequence[str],
        feedback: QgsProcessingFeedback,
        usual_stages: int,
        folder: Optional[str] = None,
        command: str = "",
    ) -> List[str]:
        """Runs its own command or another, and returns the lines of its standard output."""
        found = program.find(settings.program())
        words = [command or self.COMMAND, *arguments]
        feedback.pushCommandInfo(" ".join(["leafsink", *words]))
        log = Log(feedback, usual_stages)
        results = process.call(found, words, log.cancelled, log.line, folder)
        feedback.setProgress(100)
        return results

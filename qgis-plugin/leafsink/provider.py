"""The leafsink entry of the Processing Toolbox."""

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import settings
from .compare import Compare
from .fetch import Fetch
from .files import Files
from .regrid import Regrid
from .run import Run


class Provider(QgsProcessingProvider):  # type: ignore[misc]
    """Offers the algorithms even where the program is missing, so that they can say so."""

    def id(self) -> str:
        return "leafsink"

    def name(self) -> str:
        return "leafsink"

    def icon(self) -> QIcon:
        return settings.icon()

    def load(self) -> bool:
        settings.add(self.name())
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        settings.remove()

    def loadAlgorithms(self) -> None:
        for algorithm in (Fetch, Files, Run, Regrid, Compare):
            self.addAlgorithm(algorithm())

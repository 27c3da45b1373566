"""The map tool that shows `leafsink explain` for a clicked cell."""

import threading
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsPointXY,
    QgsProject,
)
from qgis.gui import QgsMapToolEmitPoint, QgsVertexMarker
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QFontDatabase
from qgis.PyQt.QtWidgets import QAction, QDockWidget, QPlainTextEdit

from . import layers, process, program, settings
from .boundary import LON_LAT
from .program import Failure

_MENU = "&leafsink"


class ExplainTool(QgsMapToolEmitPoint):  # type: ignore[misc]
    """Has a button and a panel. leafsink runs on another thread, and a new click stops it."""

    answered = pyqtSignal(object, str, bool)

    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mapCanvas())
        self.iface = iface
        self.marker: Any = None
        self.withdrawn = threading.Event()
        self.canvasClicked.connect(self._clicked)
        self.answered.connect(self._answered, Qt.ConnectionType.QueuedConnection)
        self.canvas().destinationCrsChanged.connect(self._unmark)

        self.text = QPlainTextEdit()
        self.text.setReadOnly(True)
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.text.setPlaceholderText("Click a cell of a leafsink map.")
        self.panel = QDockWidget("leafsink: one cell", iface.mainWindow())
        self.panel.setObjectName("leafsinkExplain")
        self.panel.setWidget(self.text)
        iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.panel)
        self.panel.hide()

        self.button = QAction(settings.icon("explain"), "Explain a Cell", iface.mainWindow())
        self.button.setObjectName("leafsinkExplainCell")
        self.button.setToolTip("Explain a cell of a leafsink map")
        self.button.setCheckable(True)
        self.button.triggered.connect(self._choose)
        self.setAction(self.button)
        iface.addToolBarIcon(self.button)
        iface.addPluginToMenu(_MENU, self.button)

    def remove(self) -> None:
        self.withdrawn.set()
        self._unmark()
        self.canvas().destinationCrsChanged.disconnect(self._unmark)
        self.canvas().unsetMapTool(self)
        self.iface.removeToolBarIcon(self.button)
        self.iface.removePluginMenu(_MENU, self.button)
        self.iface.removeDockWidget(self.panel)
        self.panel.deleteLater()
        self.button.deleteLater()

    def deactivate(self) -> None:
        self._unmark()
        super().deactivate()

    def _choose(self) -> None:
        self.canvas().setMapTool(self)
        self.button.setChecked(True)
        self.panel.show()

    def _clicked(self, point: QgsPointXY, button: Any) -> None:
        if button != Qt.MouseButton.LeftButton:
            return
        self.withdrawn.set()
        withdrawn = self.withdrawn = threading.Event()
        self._mark(point)
        self.panel.show()
        self.panel.raise_()
        try:
            run = self._run()
            arguments = ["explain", str(run), f"--at={self._lat_lon(point)}"]
            found = program.find(settings.program())
        except Failure as e:
            self._show(str(e), table=False)
            return

        def ask() -> None:
            try:
                lines, table = process.call(found, arguments, withdrawn.is_set), True
            except Failure as e:
                lines, table = [str(e)], False
            if not withdrawn.is_set():
                answer = "\n".join([f"Run: {run.name}", *lines, "", f"The run is in {run}"])
                self.answered.emit(withdrawn, answer, table)

        self._show(f"Asking leafsink about this cell of {run} …", table=False)
        threading.Thread(target=ask, daemon=True).start()

    def _answered(self, withdrawn: threading.Event, answer: str, table: bool) -> None:
        if not withdrawn.is_set():
            self._show(answer, table)

    def _show(self, text: str, table: bool) -> None:
        modes = QPlainTextEdit.LineWrapMode
        self.text.setLineWrapMode(modes.NoWrap if table else modes.WidgetWidth)
        self.text.setPlainText(text)

    def _run(self) -> Path:
        """Returns the run of the active layer, or else that of the topmost ticked one."""
        for layer in [self.iface.activeLayer(), *self.canvas().layers()]:
            run = None if layer is None else layers.run_of(layer)
            if run is not None:
                return run
        raise Failure(
            "No map of a leafsink run is selected or ticked in the Layers panel. Make one with"
            " leafsink > Map NO2 uptake in the Processing Toolbox, or open a run's maps.qgs."
            " Comparisons, regridded maps and maps copied out of their folder cannot be explained."
        )

    def _lat_lon(self, point: QgsPointXY) -> str:
        crs = self.canvas().mapSettings().destinationCrs()
        if not crs.isValid():
            raise Failure("The project has no CRS. Choose one under Project > Properties > CRS.")
        lon_lat = QgsCoordinateReferenceSystem(LON_LAT)
        try:
            place = QgsCoordinateTransform(crs, lon_lat, QgsProject.instance()).transform(point)
        except QgsCsException:
            raise Failure("That point is not on the Earth. Click a cell of the map.") from None
        return f"{place.y():.8f},{place.x():.8f}"

    def _mark(self, point: QgsPointXY) -> None:
        self._unmark()
        self.marker = QgsVertexMarker(self.canvas())
        self.marker.setColor(QColor("#00c8ff"))
        self.marker.setIconSize(14)
        self.marker.setPenWidth(3)
        self.marker.setCenter(point)

    def _unmark(self) -> None:
        if self.marker is not None:
            self.canvas().scene().removeItem(self.marker)
            self.marker = None

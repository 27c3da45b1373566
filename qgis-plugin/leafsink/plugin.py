"""What QGIS loads and unloads."""

from typing import Any

from qgis.core import QgsApplication

from .provider import Provider


class Plugin:
    """Adds the Processing provider and, where QGIS has a window, the map tool."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Any = None
        self.tool: Any = None

    def initProcessing(self) -> None:
        if self.provider is None:
            provider = Provider()
            if QgsApplication.processingRegistry().addProvider(provider):
                self.provider = provider

    def initGui(self) -> None:
        self.initProcessing()
        if self.iface is not None:
            from .explain import ExplainTool

            self.tool = ExplainTool(self.iface)

    def unload(self) -> None:
        if self.tool is not None:
            self.tool.remove()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.tool = self.provider = None

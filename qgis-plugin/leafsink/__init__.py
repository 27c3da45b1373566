"""The QGIS plugin of leafsink. It calls the program, and holds no science."""

from typing import Any


def classFactory(iface: Any) -> Any:
    """Makes the plugin. QGIS passes None where it has no window, as in qgis_process."""
    from .plugin import Plugin

    return Plugin(iface)

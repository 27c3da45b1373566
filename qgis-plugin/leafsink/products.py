"""The files of a run or a comparison, as outputs that a model can pass on."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, List

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputRasterLayer,
)


def listed(record: Path) -> List[str]:
    """Returns the files that a run.json or compare.json lists; none if it is not such a record."""
    try:
        return [str(name) for name in json.loads(record.read_text(encoding="utf-8"))["outputs"]]
    except (OSError, ValueError, LookupError, TypeError):
        return []


@dataclass(frozen=True)
class Products:
    """`maps` has titles by file stem, topmost first. An output's name is the stem in capitals."""

    maps: Dict[str, str]
    totals: str
    record: str

    def declare(self, algorithm: QgsProcessingAlgorithm) -> None:
        for stem, title in self.maps.items():
            algorithm.addOutput(QgsProcessingOutputRasterLayer(stem.upper(), title))
        algorithm.addOutput(QgsProcessingOutputFile("TOTALS", "Totals"))
        algorithm.addOutput(QgsProcessingOutputFile("PROJECT", "QGIS project"))
        algorithm.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))

    def maps_in(self, folder: Path) -> List[str]:
        written = listed(folder / self.record)
        return [f"{stem}.tif" for stem in self.maps if f"{stem}.tif" in written]

    def results(self, folder: Path) -> Dict[str, Any]:
        """Returns each output's path, or None for one that this run did not make."""
        files = {stem.upper(): f"{stem}.tif" for stem in self.maps}
        files.update(TOTALS=self.totals, PROJECT="maps.qgs", REPORT="report.html")
        written = listed(folder / self.record)
        paths = {
            key: str(folder / name) if name in written else None for key, name in files.items()
        }
        return {"OUTPUT": str(folder), **paths}

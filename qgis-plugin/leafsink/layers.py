"""Puts results in the project, and leads from a layer back to its file and its run.

An algorithm may run on any thread, so it only asks for its maps. Processing loads them afterwards
on the main thread, and calls the post-processors there.
"""

import os
from pathlib import Path
from typing import Callable, Dict, Optional, Sequence, Set
from xml.etree import ElementTree

from qgis.core import (
    QgsColorRampShader,
    QgsDataProvider,
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProject,
    QgsProviderRegistry,
    QgsSingleBandPseudoColorRenderer,
    QgsStyle,
)
from qgis.PyQt import sip
from qgis.PyQt.QtXml import QDomDocument

from .products import listed

_FOLDER = "leafsink/folder"
_RANK = "leafsink/rank"


def file_of(layer: QgsMapLayer) -> Optional[Path]:
    path = (
        QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    )
    return Path(path).absolute() if path and os.path.isfile(path) else None


def variable_of(layer: QgsMapLayer) -> str:
    """Returns which variable of a netCDF file a layer shows, or an empty text."""
    source = str(layer.source())
    return (
        source.rpartition('":')[2]
        if source.upper().startswith('NETCDF:"') and '":' in source
        else ""
    )


def run_of(layer: QgsMapLayer) -> Optional[Path]:
    """Returns the folder of the run that wrote a layer's file, if one did."""
    file = file_of(layer)
    if file is not None:
        for folder in file.parents:
            if file.relative_to(folder).as_posix() in listed(folder / "run.json"):
                return folder
    return None


class _Finisher(QgsProcessingLayerPostProcessorInterface):  # type: ignore[misc]
    # Processing owns the C++ half only. Without a reference, the Python half would be collected.
    alive: Set["_Finisher"] = set()

    def __init__(self, finish: Callable[[QgsMapLayer], None]) -> None:
        super().__init__()
        self.finish = finish
        self.alive.difference_update([old for old in list(self.alive) if sip.isdeleted(old)])
        self.alive.add(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        # After a rerun this is the layer that was there already, with the old file still open.
        layer.setDataSource(
            layer.source(), layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions()
        )
        self.finish(layer)
        layer.triggerRepaint()


def _load(
    file: Path, name: str, context: QgsProcessingContext, finish: Callable[[QgsMapLayer], None]
) -> None:
    hints = QgsProcessingUtils.LayerHint
    hint = hints.Vector if file.suffix == ".geojson" else hints.Raster
    details = QgsProcessingContext.LayerDetails(name, context.project(), file.stem.upper(), hint)
    details.forceName = True
    details.setPostProcessor(_Finisher(finish))
    context.addLayerToLoadOnCompletion(str(file), details)


def load_map(file: Path, name: str, style: Optional[Path], context: QgsProcessingContext) -> None:
    """Asks for one map, in the given style if that exists, and otherwise in a plain ramp."""

    def finish(layer: QgsMapLayer) -> None:
        if style is not None and style.is_file():
            layer.loadNamedStyle(str(style))
            return
        values = layer.dataProvider().bandStatistics(1)
        ramp = QgsStyle.defaultStyle().colorRamp("Viridis")
        if ramp is not None and values.minimumValue < values.maximumValue:
            renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1)
            renderer.setClassificationMin(values.minimumValue)
            renderer.setClassificationMax(values.maximumValue)
            renderer.createShader(ramp, QgsColorRampShader.Type.Interpolated)
            layer.setRenderer(renderer)

    _load(file, name, context, finish)


def load_folder(folder: Path, maps: Sequence[str], context: QgsProcessingContext) -> None:
    """Asks for a group of maps, with the first ticked, as the folder's maps.qgs shows them.

    The project's styles leave the space around the region clear, which a .qml file cannot.
    """
    described: Dict[str, ElementTree.Element] = {}
    greys = []
    for element in ElementTree.parse(folder / "maps.qgs").iter("maplayer"):
        name = element.findtext("datasource", "").replace("./", "", 1)
        if element.findtext("id") == "raster_other_cells":
            greys.append(name)
            described[name] = element
        described.setdefault(name, element)
    project = context.project()
    names = [name for name in ["outline.geojson", *maps, *greys] if name in described]
    for rank, name in enumerate(names):

        def finish(layer: QgsMapLayer, rank: int = rank, name: str = name) -> None:
            _style(layer, described[name])
            _place(
                layer, project, folder, rank, shown=name not in maps[1:], legend=name in maps[:1]
            )

        _load(folder / name, described[name].findtext("layername", name), context, finish)


def _style(layer: QgsMapLayer, element: ElementTree.Element) -> None:
    style = ElementTree.Element("qgis", version="3.22.0", styleCategories="Symbology")
    style.extend(element)
    document = QDomDocument()
    document.setContent(ElementTree.tostring(style, encoding="unicode"))
    layer.importNamedStyle(document, QgsMapLayer.StyleCategory.Symbology)


def _place(
    layer: QgsMapLayer, project: QgsProject, folder: Path, rank: int, shown: bool, legend: bool
) -> None:
    """Moves a new layer to its place in its folder's group. One that has a place keeps it."""
    root = project.layerTreeRoot()
    loose = root.findLayer(layer.id())
    if loose is None or loose.customProperty(_RANK) is not None:
        return
    group = _group(root, folder)
    # QGIS adds a layer beside the selected one, so the loose node may be in this group too.
    ranks = [int(node.customProperty(_RANK, rank)) for node in group.children()]
    after = max((at + 1 for at, other in enumerate(ranks) if other < rank), default=0)
    node = group.insertLayer(after, layer)
    node.setCustomProperty(_RANK, rank)
    node.setItemVisibilityChecked(shown)
    node.setExpanded(legend)
    loose.parent().removeChildNode(loose)


def _group(root: QgsLayerTreeGroup, folder: Path) -> QgsLayerTreeGroup:
    for group in root.findGroups():
        if group.customProperty(_FOLDER) == str(folder):
            return group
    # Processing calls every temporary folder OUTPUT.
    group = root.insertGroup(0, "leafsink (temporary)" if folder.name == "OUTPUT" else folder.name)
    group.setCustomProperty(_FOLDER, str(folder))
    return group

"""Hands any polygon layer to leafsink as GeoJSON in longitude and latitude."""

import json
import re
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsWkbTypes,
)

from .program import Failure

# NAD83, the datum of leafsink's own grids and outlines.
LON_LAT = "EPSG:4269"

# An edge that is straight in the layer's CRS is bent in another, so long ones get more vertices.
_PIECES_ACROSS = 500


def write(
    source: QgsProcessingFeatureSource,
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> Path:
    """Writes the polygons to a temporary file named after the layer, as the report will be."""
    name = source.sourceName()
    if not source.sourceCrs().isValid():
        raise Failure(f'The boundary "{name}" has no CRS. Set one in the layer\'s properties.')
    transform = QgsCoordinateTransform(
        source.sourceCrs(), QgsCoordinateReferenceSystem(LON_LAT), context.transformContext()
    )
    features = []
    for feature in source.getFeatures():
        if feedback.isCanceled():
            raise Failure("leafsink was stopped before it started.")
        shape = feature.geometry()
        if shape.isEmpty() or shape.type() != QgsWkbTypes.GeometryType.PolygonGeometry:
            continue
        shape.convertToStraightSegment()
        shape.get().dropZValue()
        shape.get().dropMValue()
        box = shape.boundingBox()
        shape = shape.densifyByDistance(max(box.width(), box.height(), 1e-9) / _PIECES_ACROSS)
        try:
            shape.transform(transform)
        except QgsCsException:
            raise Failure(
                f'Feature {feature.id()} of the boundary "{name}" has no longitude and latitude.'
                " Check that the layer's CRS is the right one."
            ) from None
        geometry = json.loads(shape.asJson(9))
        features.append({"type": "Feature", "properties": {}, "geometry": geometry})
    if not features:
        raise Failure(
            f'The boundary "{name}" has no polygons. Choose a polygon layer, and select some of its'
            ' features if "Selected features only" is ticked.'
        )
    stem = re.sub(r"[^\w -]+", "_", name)[:60].strip() or "boundary"
    file = Path(QgsProcessingUtils.generateTempFilename("boundary")).with_name(stem + ".geojson")
    file.write_text(json.dumps({"type": "FeatureCollection", "features": features}), "utf-8")
    return file

package org.leafsink.region;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.leafsink.crs.Crs;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.text.Text;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads the polygons and the links of a KML document, as Google Earth saves it. */
final class Kml {
  private final String source;
  private final List<Feature> features = new ArrayList<>();
  private Map<String, String> attributes = new LinkedHashMap<>();
  private final List<Polygon> polygons = new ArrayList<>();
  private final List<LinearRing> rings = new ArrayList<>();
  private final List<String> links = new ArrayList<>();
  private boolean inNetworkLink;
  private boolean inLink;
  private boolean outer;
  private boolean inPolygon;
  private String dataName = "";

  private Kml(String source) {
    this.source = source;
  }

  /**
   * What one document holds.
   *
   * @param features one for each placemark; one without polygons has an empty geometry
   * @param links the addresses of the documents that it includes
   */
  record Document(List<Feature> features, List<String> links) {
    boolean hasPolygons() {
      return features.stream().anyMatch(feature -> !feature.geometry().isEmpty());
    }
  }

  /** Describes a link that is not followed, without which the area could be incomplete. */
  static InputException outsideLink(String source, String link) {
    return new InputException(
        source
            + " links to "
            + Faults.quote(link)
            + ", which is not inside it. Give the linked file itself, or remove the NetworkLink.");
  }

  static Document read(String text, String source) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // Google Earth uses prefixes that it does not declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    Kml kml = new Kml(source);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
      while (xml.hasNext()) {
        xml.next();
        if (xml.isStartElement()) {
          kml.start(name(xml), xml);
        } else if (xml.isEndElement()) {
          kml.end(name(xml));
        }
      }
    } catch (XMLStreamException e) {
      throw Faults.damaged(
          source,
          "it is not valid KML"
              + (e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber()));
    }
    return new Document(kml.features, kml.links);
  }

  private static String name(XMLStreamReader xml) {
    return xml.getLocalName().replaceFirst("^kml:", "");
  }

  private Rings current() {
    return new Rings(source, features.size() + 1, Crs.LON_LAT);
  }

  private void start(String element, XMLStreamReader xml) throws XMLStreamException {
    switch (element) {
      case "Placemark" -> attributes = new LinkedHashMap<>();
      case "name" -> attributes.put("name", Text.trim(xml.getElementText()));
      case "Data" -> dataName = String.valueOf(xml.getAttributeValue(null, "name"));
      case "value" -> attributes.put(dataName, Text.trim(xml.getElementText()));
      case "SimpleData" ->
          attributes.put(
              String.valueOf(xml.getAttributeValue(null, "name")), Text.trim(xml.getElementText()));
      case "Link", "Url" -> inLink = inNetworkLink;
      case "NetworkLink" -> inNetworkLink = true;
      case "href" -> {
        if (inLink) {
          links.add(Text.trim(xml.getElementText()));
        }
      }

      case "Polygon" -> inPolygon = true;
      case "outerBoundaryIs", "innerBoundaryIs" -> outer = element.startsWith("outer");
      case "coordinates" -> {
        if (inPolygon) {
          rings.add(outer ? 0 : rings.size(), current().ring(points(xml.getElementText())));
        }
      }
      default -> {}
    }
  }

  private List<Coordinate> points(String text) {
    try {
      return Arrays.stream(text.strip().replaceAll("\\s*,\\s*", ",").split("\\s+"))
          .map(point -> point.split(",", -1))
          .map(parts -> new Coordinate(Double.parseDouble(parts[0]), Double.parseDouble(parts[1])))
          .toList();
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw current().problem("a point is not a pair of numbers. Export the file again.");
    }
  }

  private void end(String element) {
    if (element.equals("Polygon")) {
      if (!rings.isEmpty()) {
        polygons.add(Rings.polygon(rings));
      }
      rings.clear();
      inPolygon = false;
    } else if (element.matches("Link|Url")) {
      inLink = false;
    } else if (element.equals("NetworkLink")) {
      inNetworkLink = false;
    } else if (element.equals("Placemark")) {
      features.add(current().feature(attributes, polygons));
      attributes = new LinkedHashMap<>();
      polygons.clear();
    }
  }
}

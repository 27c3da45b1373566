package org.leafsink.plots;

import java.util.SortedMap;

/**
 * A plot with live trees.
 *
 * @param lat degrees north, or NaN where the position is withheld
 * @param weights the weight of each species on the plot, by FIA code
 */
public record Plot(String id, double lat, double lon, SortedMap<Integer, Double> weights) {}

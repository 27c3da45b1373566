/**
 * The ways in which the uptake velocity can come about, and the engine that sums them over hours.
 *
 * <h2>Three parts</h2>
 *
 * <ul>
 *   <li><b>The weather at a site.</b> {@code RunWeather} reads it. {@code SiteHours} turns one span
 *       of it at one pixel or station into {@code Hour}s, and {@code HourWeights} says how much
 *       each counts in each {@code HourSum}.
 *   <li><b>A leaf's response to an hour.</b> A {@code CanopyScheme} gives a tile a {@code Surface}.
 *       That gives each cell an open velocity v, a floor r, and a {@code Response} that opens from
 *       0 to 1. In an hour with opening o, the cell's velocity is u = v max(r, o). Behind an
 *       aerodynamic resistance R it is u / (1 + R u). A surface may also have a {@code Memory}.
 *   <li><b>How hours are summed.</b> {@code HourByHour} is the plain loop, and the definition of
 *       the result. {@code SharedHours} is a shortcut that {@code ShortcutsTest} holds to it.
 *       {@code PeriodWalk} takes a tile through its spans and sites with one of the two.
 * </ul>
 *
 * <h2>Why sorting the hours is exact</h2>
 *
 * <p>Thousands of cells share a site's weather and one response, and differ only in v and r. Each
 * needs sums of the form Σ w max(r, o) over the hours, with weights w. Sort the hours by o. The
 * hours with o ≤ r then come first, and the sum is r times the weights of those, plus Σ w o over
 * the rest. {@code SortedHours} keeps running sums of both, so a cell needs one search and two
 * look-ups. Nothing is approximated; only the order of the additions differs from the plain loop.
 * The sort drops the last 22 bits of each opening, so two hours within a billionth of each other
 * may swap. That matters only if r lies between them, and then by less than a billionth.
 *
 * <h2>Why the nodes of damping are right</h2>
 *
 * <p>Behind a resistance, an hour above the floor gives v o / (1 + d o), where the damping d is R
 * v. The order of the hours is the same as before, and a cell enters only through d. At the floor,
 * r takes the place of o, and the damping is R v r. Where R changes by the hour, d is that of the
 * greatest R, and each hour has its share of it. So running sums are kept at fixed values of d, and
 * a cell takes a cubic through the four around its own. These nodes are 0.4 apart in s = ln(1 + d).
 * In s, the term 1 / (1 + d o) lies between a constant and exp(−s), and all its derivatives are of
 * the size of the term itself. The cubic's error is therefore about 0.4⁴ / 24, or 0.1 %. Without
 * resistance d is 0, which is a node, and the sums are exact.
 *
 * <p>Emberson's response also depends on LAI under shading, and on soil water where that is a
 * raster. Cells then share responses at fixed nodes of those, with a cubic in LAI and straight
 * lines in soil water. With all of these at once, the tests allow 0.5 % in any cell and month.
 *
 * <h2>A soil that dries</h2>
 *
 * <p>With a soil, the order of the hours matters, so they cannot be sorted. {@code SharedSoils}
 * walks made-up cells through a site's month instead, at the nodes of a lattice in v, r, LAI and
 * the water at the month's start. A real cell takes its sums, and its water at the month's end, by
 * straight lines from the nodes around it. The tests allow 1 % in any cell's total and whole month.
 * A span of a day or two on a nearly dry soil can be off by 5 %, since a slight error in the water
 * then shows in full.
 *
 * <p>All nodes are fixed numbers, and sites are taken in a fixed order. A cell's sums therefore
 * have the same bits in any tile.
 */
package org.leafsink.pipeline.uptake.schemes;

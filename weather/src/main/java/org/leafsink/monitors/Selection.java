package org.leafsink.monitors;

import java.time.LocalDate;
import java.util.function.BiPredicate;

/**
 * Which of the monitors' values are wanted.
 *
 * @param start the first local date, or {@link LocalDate#MIN}
 * @param end the last local date, or {@link LocalDate#MAX}
 * @param latLon whether a site at some latitude and longitude is wanted
 */
public record Selection(
    LocalDate start,
    LocalDate end,
    BiPredicate<Double, Double> latLon,
    HoursOfDay day,
    HoursOfDay night) {}

package org.leafsink.pipeline.layers.air;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.leafsink.files.DataFile;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.Repeats;
import org.leafsink.pipeline.layers.Seasons;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.settings.InputFiles;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileStage;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;
import org.leafsink.regrid.CellSums;
import org.leafsink.regrid.Field;
import org.leafsink.regrid.Mosaic;
import org.leafsink.regrid.Overlay;
import org.leafsink.regrid.WeightedMean;
import org.leafsink.text.Numbers;

/**
 * Air, weather or a loss of leaves that is given as rasters: their mean in each cell. In a period,
 * each month has the mean of its own rasters, and one without a date serves every month.
 */
public final class AirStage implements TileStage {
  private final Quantity quantity;
  private final Seasons seasons;
  private final List<Optional<Overlay>> overlays;

  private final Gaps gaps;

  /** What the part of a cell without data counts as. */
  public enum Gaps {
    LIKE_THE_REST,
    ZERO
  }

  /** A quantity with its rasters. */
  public record Parameters(
      StageName name,
      Quantity quantity,
      Layer map,
      List<Path> files,
      Optional<Period> period,
      Gaps gaps)
      implements Recipe {

    @Override
    public List<Layer> maps() {
      return Maps.withMonths(map, period);
    }

    @Override
    public Optional<InputRasters> rasters() {
      return Optional.of(new InputRasters(quantity.setting(), files));
    }

    @Override
    public TileStage open(RasterAccess sources, Findings findings) {
      return new AirStage(this, sources, findings);
    }
  }

  private AirStage(Parameters parameters, RasterAccess sources, Findings findings) {
    quantity = parameters.quantity;
    gaps = parameters.gaps;
    seasons = new Seasons(parameters.period, new InputFiles(parameters.files, Map.of()));
    List<Band> all =
        sources
            .workers()
            .map(
                Repeats.without(
                    sources.unpack(parameters.files),
                    file -> List.of(),
                    quantity.setting(),
                    findings),
                file -> open(file, sources))
            .stream()
            .flatMap(List::stream)
            .toList();
    List<Band> bands = parameters.period.map(period -> inPeriod(all, period, findings)).orElse(all);
    List<Mosaic<Band>> mosaics =
        sources.mosaics(bands, band -> band, false, quantity.setting(), findings);
    overlays =
        seasons.open(
            mosaics.stream()
                .flatMap(mosaic -> mosaic.pieces().stream())
                .map(Mosaic.Piece::item)
                .distinct()
                .toList(),
            Band::source,
            Band::time,
            group -> overlay(group, sources),
            "The rasters of " + quantity.setting(),
            Warning.Kind.NOTE,
            findings);
    List<LocalDateTime> times = times(bands);
    if (times.stream().map(LocalDateTime::toLocalDate).distinct().count() < times.size()) {
      findings.warn(
          Warning.Kind.DOUBTFUL.of(
              quantity.setting()
                  + " is the mean over several hours of the day. Keep only the hours that are meant"
                  + " in its files."));
    }
    findings.fact(
        (parameters.period.isPresent() && !times.isEmpty() ? "each month's " : "")
            + "mean of "
            + Numbers.count(bands.size(), "raster")
            + ", "
            + findings.dated(bands.stream().map(Band::time))
            + ", "
            + Findings.lattices(mosaics)
            + ", "
            + (gaps == Gaps.ZERO ? "zero where there is no data" : quantity.unit()));
  }

  /** Returns the different times of those bands that have one. */
  private static List<LocalDateTime> times(List<Band> bands) {
    return bands.stream().map(Band::time).filter(Objects::nonNull).distinct().toList();
  }

  /** Returns the bands that serve a period. A lone date outside it is taken as no date. */
  private List<Band> inPeriod(List<Band> all, Period period, Findings findings) {
    List<Band> kept =
        all.stream().filter(band -> seasons.admits(band.source(), band.time())).toList();
    if (kept.isEmpty()) {
      String cause =
          all.get(0).source()
              + " has no date in the months of "
              + period
              + ", nor has any of "
              + quantity.setting();
      if (times(all).size() > 1) {
        throw new InputException(
            cause
                + ". Give rasters of those months, or name each by the month that it stands for, as"
                + " in name_"
                + period.months().get(0)
                + ".tif.");
      }
      findings.warn(
          Warning.Kind.ASSUMED.of(
              cause + ". Its one date is used for every month; check that this is meant."));
      return all.stream()
          .map(band -> new Band(band.source(), band.grid(), band.encoding(), null, band.pixels()))
          .toList();
    }
    findings.leftOut().add("rasters_outside_dates", all.size() - kept.size());
    if (period.months().size() > 1) {
      warnOfUndated(kept, findings);
    }
    return kept;
  }

  /** A raster without a date that shares its grid with others may be meant for one month. */
  private void warnOfUndated(List<Band> bands, Findings findings) {
    Map<Object, Long> onGrid =
        bands.stream()
            .collect(Collectors.groupingBy(band -> band.grid().identity(), Collectors.counting()));
    bands.stream()
        .filter(band -> band.time() == null && onGrid.getOrDefault(band.grid().identity(), 0L) > 1)
        .findFirst()
        .ifPresent(
            band ->
                findings.warn(
                    Warning.Kind.DOUBTFUL.of(
                        band.source()
                            + " has no date, so it is averaged with the rest of "
                            + quantity.setting()
                            + " in every month. If it stands for one month, put the year and the"
                            + " month in its name, as in name_2019-06.tif.")));
  }

  private Overlay overlay(List<Band> bands, RasterAccess sources) {
    return new Overlay(
        Mosaic.of(bands, band -> band, sources.region().grid(), false).stream()
            .map(mosaic -> sources.regridder(mosaic, this::mean))
            .toList(),
        Overlay.Rule.POOLED);
  }

  private List<Band> open(DataFile data, RasterAccess sources) {
    RasterFile file = data.open();
    if (file.variables().size() > 1) {
      throw new InputException(
          data.source()
              + " holds several variables: "
              + String.join(", ", file.variables())
              + ". For "
              + quantity.setting()
              + ", save the one that is meant as a file of its own.");
    }
    String variable = file.pick("", quantity.setting());
    List<Band> bands = data.dated(file.bands(variable)).stream().map(quantity::converted).toList();
    if (!file.isSeries(variable) && !sources.areAlike(bands)) {
      throw new InputException(
          data.source()
              + " has "
              + bands.size()
              + " bands with no dates, so they may not all be "
              + quantity.setting()
              + ". Save the band that is meant as a file of its own, or describe each by its"
              + " date.");
    }
    for (float stored : sources.sample(bands.get(0), any -> true)) {
      physical(bands.get(0), stored);
    }
    return bands;
  }

  private double physical(Band band, float stored) {
    double value = band.encoding().value(stored);
    if (!quantity.admits(value)) {
      throw new InputException(
          band.source()
              + " holds "
              + Numbers.digits(value, 4)
              + ", but "
              + quantity.setting()
              + " must be "
              + quantity.range()
              + ". Convert its unit, or declare its no-data value.");
    }
    return value;
  }

  private Field mean(Mosaic<Band> mosaic, Window chunk) {
    WeightedMean mean = new WeightedMean(chunk, 0);
    for (Mosaic.Piece<Band> piece : mosaic.in(chunk)) {
      Window part = piece.place().intersect(chunk);
      float[] stored = piece.band().pixels().read(piece.inBand(part));
      for (int i = 0; i < stored.length; i++) {
        if (piece.band().encoding().isData(stored[i])) {
          mean.add(mean.index(part, i), physical(piece.band(), stored[i]), 1);
        }
      }
    }
    return mean.field();
  }

  @Override
  public List<float[]> compute(Tile tile) {
    return seasons.compute(
        tile,
        overlays,
        overlay -> means(overlay.sums(tile.cells(), tile.inside())),
        Seasons.FILLED);
  }

  private float[] means(CellSums sums) {
    float[] means = sums.means(0);
    for (int cell = 0; gaps == Gaps.ZERO && cell < means.length; cell++) {
      means[cell] *= (float) Math.min(1, sums.valid()[cell]);
    }
    return means;
  }
}

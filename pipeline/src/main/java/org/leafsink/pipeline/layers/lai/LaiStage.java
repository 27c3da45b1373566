package org.leafsink.pipeline.layers.lai;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.leafsink.files.DataFile;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.HiddenFills;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.Seasons;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.settings.LaiSettings;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileStage;
import org.leafsink.raster.Band;
import org.leafsink.regrid.CellSums;
import org.leafsink.regrid.Mosaic;
import org.leafsink.regrid.Overlay;
import org.leafsink.text.Numbers;

/** Leaf area: each date screened, the dates of each source pixel composited, then regridded. */
public final class LaiStage implements TileStage {
  /** Deserts and towns are zero in some products, but seldom this much of a forested region. */
  private static final double MOST_ZEROS = 0.25;

  /** An 8-day composite is dated by its first day. */
  private static final int LEAD_DAYS = 7;

  private final Seasons seasons;
  private final List<Optional<Overlay>> overlays;
  private final double minValidShare;

  /** The observed LAI, which is the run's own unless it is {@code toBeFilled}. */
  public record Parameters(
      LaiSettings.Observed settings, Optional<Period> period, boolean toBeFilled)
      implements Recipe {

    @Override
    public StageName name() {
      return StageName.LAI;
    }

    @Override
    public List<Layer> maps() {
      return Maps.withMonths(toBeFilled ? Maps.LAI_OBSERVED : Maps.LAI, period);
    }

    @Override
    public Optional<InputRasters> rasters() {
      return Optional.of(new InputRasters("lai.files", settings.files().all()));
    }

    @Override
    public TileStage open(RasterAccess sources, Findings findings) {
      return new LaiStage(
          settings, new Seasons(period, settings.files(), LEAD_DAYS), sources, findings);
    }
  }

  private LaiStage(
      LaiSettings.Observed settings, Seasons seasons, RasterAccess sources, Findings findings) {
    this.seasons = seasons;
    minValidShare = sources.region().minValidShare();
    List<DataFile> all = sources.unpack(settings.files().all());
    QcFiles others = new QcFiles(all);
    List<DataFile> files =
        seasons.withoutRepeats(
            others.lai(),
            file -> others.find(file, LaiNames.QC).map(DataFile::path).stream().toList(),
            "lai.files",
            findings);
    if (files.isEmpty()) {
      throw new InputException(
          all.get(0).source()
              + " is named as QC, FPAR or errors, as are all of lai.files. Include the Lai_500m"
              + " files.");
    }
    findings.leftOut().add("files_of_other_fields", (double) others.unused());
    List<LaiFiles.Opened> opened =
        sources
            .workers()
            .map(files, file -> LaiFiles.open(file, others, settings, seasons, sources));
    List<LaiDate> admitted = new ArrayList<>();
    for (LaiFiles.Opened file : opened) {
      admitted.addAll(file.dates());
      file.warnings().forEach(findings::warn);
      findings.leftOut().add("rasters_outside_dates", file.outsideDates());
    }
    List<LaiDate> dates = seasons.withoutSpareLead(admitted, LaiDate::band);
    findings.leftOut().add("rasters_outside_dates", admitted.size() - dates.size());
    if (dates.isEmpty()) {
      throw seasons.noDate(files.get(0).source(), "lai", "lai.files");
    }
    List<Mosaic<LaiDate>> mosaics =
        sources.mosaics(dates, LaiDate::band, false, "lai.files", findings);
    overlays =
        seasons.open(
            mosaics.stream()
                .flatMap(mosaic -> mosaic.pieces().stream())
                .map(Mosaic.Piece::item)
                .distinct()
                .toList(),
            date -> date.band().source(),
            date -> date.band().time(),
            ofSeason -> overlay(ofSeason, settings.composite(), sources),
            "lai.files",
            Warning.Kind.ASSUMED,
            findings);
    findings.fact(
        opened.stream()
                .map(LaiFiles.Opened::product)
                .distinct()
                .collect(Collectors.joining(" and "))
            + ", "
            + Numbers.count(files.size(), "file")
            + ", "
            + Numbers.count(dates.size(), "band")
            + ", "
            + findings.dated(dates.stream().map(date -> date.band().time()))
            + ", "
            + Findings.lattices(mosaics)
            + ", m2/m2 at scale "
            + dates.stream()
                .map(date -> Numbers.digits(date.scale(), 6))
                .distinct()
                .collect(Collectors.joining(" and "))
            + "; "
            + settings.composite().name().toLowerCase(Locale.ROOT)
            + " of each pixel");
    // A product with its flags marks what is missing, so its zeros are real.
    List<Band> bare =
        dates.stream().filter(date -> date.screens().isEmpty()).map(LaiDate::band).toList();
    HiddenFills.check(bare, settings.noData(), MOST_ZEROS, sources, findings);
    int unscreened = bare.size();
    if (settings.quality() == LaiSettings.Quality.ALL || unscreened == 0) {
      findings.fact(unscreened == 0 ? "screened by QC" : "unscreened, as lai.quality asks");
    } else {
      // Many LAI maps have no flags, but where only some files have none, a download is incomplete.
      Warning.Kind kind = unscreened == dates.size() ? Warning.Kind.NOTE : Warning.Kind.INCOMPLETE;
      findings.warn(
          kind.of(
              "LAI has no QC in "
                  + unscreened
                  + " of "
                  + Numbers.count(dates.size(), "raster")
                  + "; those are unscreened, and kept whole. To screen them, add their QC to"
                  + " lai.files."));
    }
    if (mosaics.size() > 1) {
      findings.warn(
          Warning.Kind.NOTE.of(
              "LAI files lie on "
                  + mosaics.size()
                  + " different pixel grids. Where these overlap, their composites are joined cell"
                  + " by cell, not pixel by pixel."));
    }
  }

  @Override
  public List<float[]> compute(Tile tile) {
    return seasons.compute(
        tile,
        overlays,
        overlay -> {
          CellSums sums = overlay.sums(tile.cells(), tile.inside());
          tile.count(sums, LaiDate.REASONS);
          return sums.means(minValidShare);
        },
        Seasons.FILLED);
  }

  private static Overlay overlay(
      List<LaiDate> dates, LaiSettings.Composite composite, RasterAccess sources) {
    return new Overlay(
        Mosaic.of(dates, LaiDate::band, sources.shadows(), false).stream()
            .map(
                mosaic ->
                    sources.regridder(
                        mosaic, (pieces, chunk) -> LaiComposite.of(composite, pieces, chunk)))
            .toList(),
        composite == LaiSettings.Composite.MAX ? Overlay.Rule.GREATEST : Overlay.Rule.POOLED);
  }
}

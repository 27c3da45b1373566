package org.leafsink.studies.tower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.leafsink.jobs.Warning;
import org.leafsink.weather.Measure;
import org.leafsink.weather.Measurements;

/**
 * The rows in which a heat flux is no good measurement. A flag of 1 means a filled gap in FLUXNET
 * and REddyProc, but a usable measurement in EddyPro and AmeriFlux, so the flag's name decides.
 */
final class FluxFlags {
  /** EddyPro's usual policy, that of Mauder and Foken (2004), discards this grade. */
  private static final int DISCARDED = 2;

  /** Its other policies have five or nine grades, and a table does not say which it follows. */
  private static final int WORST_KEPT_OF_MANY = 3;

  private final HeatFlux flux;
  private final Measurements table;
  private final List<Measure> companions;
  private final String column;
  private final BitSet filled = new BitSet();
  private final BitSet poor = new BitSet();
  private final List<Warning> notes = new ArrayList<>();

  FluxFlags(HeatFlux flux, Measurements table, List<Measure> companions) {
    this.flux = flux;
    this.table = table;
    this.companions = companions;
    column = table.nameOf(flux.condition());
    Optional<Measure> given = find(flux.flagName()::equals);
    if (given.isPresent()) {
      mark(poor, given.get(), flag -> flag != 0);
      note(Warning.Kind.NOTE, "counts where " + flux.flagName() + " is 0.");
      return;
    }
    find(flux::isFillFlag).ifPresentOrElse(this::applyFillFlag, this::findFilledWithoutFlag);
    find(flux::isTestFlag).ifPresent(this::applyGrades);
    if (notes.isEmpty()) {
      note(Warning.Kind.NOTE, "has no quality flag, so all its values count as measured.");
    }
  }

  /** Takes the flag that is named after the flux's column, and else one of the same sensor. */
  private Optional<Measure> find(Predicate<String> kind) {
    return companions.stream()
        .filter(flag -> kind.test(flag.name()) && table.has(flag))
        .filter(flag -> List.of("", position(column)).contains(position(flag.name())))
        .min(
            Comparator.comparing((Measure flag) -> !flag.name().matches("\\Q" + column + "\\E_?qc"))
                .thenComparing(flag -> position(flag.name()).isEmpty()));
  }

  private static String position(String name) {
    return name.replaceAll("(^|_)[a-z][a-z0-9]*", "");
  }

  private boolean mayBeFilled() {
    return column.matches(".*_(f|corr|fall)(_.*)?");
  }

  private void applyFillFlag(Measure flag) {
    // Campbell's loggers put grades from 1 up under the name that others give to a flag of filling.
    if (!mayBeFilled() && Arrays.stream(table.column(flag)).noneMatch(value -> value == 0)) {
      applyGrades(flag);
      return;
    }
    mark(filled, flag, value -> value != 0);
    note(Warning.Kind.NOTE, "counts as measured where " + flag.name() + " is 0.");
  }

  private void findFilledWithoutFlag() {
    if (mayBeFilled() && table.has(flux.unfilled())) {
      mark(filled, flux.unfilled(), Double::isNaN);
      note(Warning.Kind.NOTE, "counts as measured where its unfilled column has a value.");
    } else if (mayBeFilled()) {
      note(
          Warning.Kind.DOUBTFUL,
          "is gap-filled, and no flag says where, so filled rows count too. Add its flag, or name"
              + " one with --column "
              + flux.flagName()
              + "=THEIRS.");
    }
  }

  /** A row without a grade stays in, as many sites publish the column empty. */
  private void applyGrades(Measure flag) {
    if (Arrays.stream(table.column(flag)).anyMatch(grade -> grade > DISCARDED)) {
      mark(poor, flag, grade -> grade > WORST_KEPT_OF_MANY);
      note(
          Warning.Kind.ASSUMED,
          "is graded by "
              + flag.name()
              + " on a longer scale than 0 to 2, and grades up to "
              + WORST_KEPT_OF_MANY
              + " are kept. To choose otherwise, add a column "
              + flux.flagName()
              + " that is 0 in the rows to use.");
    } else {
      mark(poor, flag, grade -> grade == DISCARDED);
      note(Warning.Kind.NOTE, "is left out where " + flag.name() + " is " + DISCARDED + ".");
    }
  }

  private void mark(BitSet rows, Measure by, DoublePredicate fails) {
    double[] values = table.column(by);
    IntStream.range(0, values.length).filter(i -> fails.test(values[i])).forEach(rows::set);
  }

  private void note(Warning.Kind kind, String predicate) {
    notes.add(kind.of(flux + " " + predicate));
  }

  boolean isFilled(int row) {
    return filled.get(row);
  }

  boolean isPoor(int row) {
    return poor.get(row);
  }

  /** Says which flags were applied, and how. */
  List<Warning> notes() {
    return notes;
  }
}

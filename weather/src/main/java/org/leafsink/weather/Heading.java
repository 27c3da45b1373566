package org.leafsink.weather;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafsink.physics.Unit;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableTop;

/**
 * A column of a table.
 *
 * @param title as it is written
 * @param name the title without its unit, in lower case and with underscores
 * @param unit as the table or the user states it, or ""
 * @param given our name for it, if the user has given one, or ""
 * @param meaning what the words of its title describe
 */
record Heading(
    int index, String title, String name, String unit, String given, Optional<Condition> meaning) {
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*\\S)\\s*(?:\\(([^()]*)\\)|\\[([^]]*)])");

  /** Reads a title, which may end in a unit, and the field below it in any row of units. */
  static Heading of(int index, String title, String below) {
    Matcher parts = WITH_UNIT.matcher(title);
    boolean split = parts.matches();
    String unit =
        !split
            ? below.replaceAll("^[\\[(]|[])]$", "")
            : Objects.requireNonNullElse(parts.group(2), parts.group(3));
    return new Heading(
        index,
        title,
        TableTop.normal((split ? parts.group(1) : title).replace("*", "star")),
        unit.matches("-*|#") ? "" : unit,
        "",
        Vocabulary.meaning(split ? parts.group(1) : title));
  }

  /** Returns whether it has one of our own names, by the user's word or its whole title. */
  boolean isNamed(String ours) {
    return given.isEmpty()
        ? name.equals(ours) || (ours.startsWith(name) && TableTop.normal(title).equals(ours))
        : given.equals(ours);
  }

  /** Returns the name that it goes by. */
  String called() {
    return given.isEmpty() ? name : given;
  }

  /** EddyPro marks moles of dry and of ambient air, which differ by a per cent or two. */
  Optional<Unit> statedUnit() {
    return Unit.parse(unit.replaceAll("(?<=mol)_[ad]", " ").replace("mol -", "mol-"));
  }

  TableReader.Column column() {
    return new TableReader.Column(title, index);
  }
}

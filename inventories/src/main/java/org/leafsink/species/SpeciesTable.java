package org.leafsink.species;

import java.util.Map;

/** The velocities of the species that a run needs, by FIA code. */
public record SpeciesTable(Map<Integer, Species> byCode) {
  /** Returns whether any species has here the very values that it has in another table. */
  public boolean sharesValuesWith(SpeciesTable other) {
    return byCode.values().stream()
        .anyMatch(
            ours -> {
              Species theirs = other.byCode.get(ours.spcd());
              return theirs != null
                  && theirs.day().cmPerS() == ours.day().cmPerS()
                  && theirs.night().cmPerS() == ours.night().cmPerS();
            });
  }
}

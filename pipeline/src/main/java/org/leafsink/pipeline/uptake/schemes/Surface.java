package org.leafsink.pipeline.uptake.schemes;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/**
 * A scheme at work on a tile's forest in one span. A cell's velocity per area of forested ground is
 * the sum over its parts of share × open velocity × the greater of floor and opening, each behind
 * the air's resistance. Cells are given by their indices in the tile.
 */
interface Surface {
  /**
   * A part that many cells have in common.
   *
   * @param key of its {@link #response}: a small number, not negative
   * @param share in one cell. A cell's shares add up to one, and a cubic makes some negative.
   */
  record SharedPart(int key, double share) {}

  /** Returns whether the scheme has all that it needs for a cell. */
  boolean covers(int cell);

  /** Returns the velocity at an opening of 1. */
  double openMPerS(int cell);

  /** Returns the least opening. */
  double floor(int cell);

  /** Returns parts between which the cell's true ones can be interpolated. */
  List<SharedPart> sharedParts(int cell);

  /** Returns the response of a shared part. */
  Response response(int key);

  /**
   * Gives a cell's true parts, with their shares. They are its shared ones unless those only come
   * near.
   */
  default void parts(int cell, ObjDoubleConsumer<Response> parts) {
    sharedParts(cell).forEach(part -> parts.accept(response(part.key()), part.share()));
  }

  /** Returns what its cells carry from hour to hour, if anything. */
  default Optional<Memory> memory() {
    return Optional.empty();
  }
}

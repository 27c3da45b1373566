package org.leafsink.table;

import java.io.Closeable;
import java.io.IOException;

/** A cursor over the raw rows of a table, whatever holds it. */
interface Records extends Closeable {
  /** Moves to the next row; false at the end. */
  boolean next() throws IOException;

  /** Returns the number of fields in this row. */
  int size();

  /** Returns a field of this row, or "" past its end. */
  String field(int index) throws IOException;

  /** Returns the line or row number that the user sees for this row, from 1. */
  long line();

  /** Returns whether the text ended inside this row, with no line break. */
  default boolean endsAbruptly() {
    return false;
  }

  /**
   * Returns a field's value if it is plainly from one to {@code most} digits, at most 18. It may
   * return -1 for any field, and the caller then reads the text.
   */
  default long digits(int index, int most) {
    return -1;
  }
}

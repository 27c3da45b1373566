package org.leafsink.grid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A rectangle of cells or pixels. Arrays over a window run row by row. */
public record Window(int col, int row, int width, int height) implements Serializable {
  /** Builds a window from its edges; it is empty where they cross. */
  public static Window between(int left, int top, int right, int bottom) {
    return new Window(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
  }

  /** Returns the column after the last. */
  public int right() {
    return col + width;
  }

  /** Returns the row after the last. */
  public int bottom() {
    return row + height;
  }

  /** Returns the length of an array over this window. */
  public int size() {
    return Math.multiplyExact(width, height);
  }

  /** Returns whether there is no cell in it. */
  public boolean isEmpty() {
    return width == 0 || height == 0;
  }

  /** Returns where a cell, given in the same coordinates as the window, lies in its array. */
  public int index(int cellCol, int cellRow) {
    return (cellRow - row) * width + cellCol - col;
  }

  /** Returns the part that both windows share. */
  public Window intersect(Window other) {
    return between(
        Math.max(col, other.col),
        Math.max(row, other.row),
        Math.min(right(), other.right()),
        Math.min(bottom(), other.bottom()));
  }

  /** Returns this window moved. */
  public Window shifted(int cols, int rows) {
    return new Window(col + cols, row + rows, width, height);
  }

  /** Returns the same area on a lattice that has n × n cells for each of ours. */
  public Window refined(int n) {
    return new Window(col * n, row * n, width * n, height * n);
  }

  /** Returns this window with a margin all round. */
  public Window grown(int margin) {
    return new Window(col - margin, row - margin, width + 2 * margin, height + 2 * margin);
  }

  /**
   * Returns, row by row, the whole blocks of a lattice anchored at 0, 0 that this window touches.
   */
  public List<Window> blocks(int blockWidth, int blockHeight) {
    List<Window> blocks = new ArrayList<>();
    for (int top = row - Math.floorMod(row, blockHeight);
        !isEmpty() && top < bottom();
        top += blockHeight) {
      for (int left = col - Math.floorMod(col, blockWidth); left < right(); left += blockWidth) {
        blocks.add(new Window(left, top, blockWidth, blockHeight));
      }
    }
    return blocks;
  }

  /** Cuts this window along the lines of a square lattice anchored at 0, 0. */
  public List<Window> tiles(int side) {
    return blocks(side, side).stream().map(this::intersect).toList();
  }

  /** Copies the shared part from an array over this window to one of the same type over another. */
  public void copy(Object values, Window target, Object into) {
    Window shared = intersect(target);
    for (int y = shared.row; shared.width > 0 && y < shared.bottom(); y++) {
      System.arraycopy(
          values, index(shared.col, y), into, target.index(shared.col, y), shared.width);
    }
  }

  /** Returns an array over this window that holds no values. */
  public float[] noValues() {
    float[] values = new float[size()];
    Arrays.fill(values, Float.NaN);
    return values;
  }

  /** Returns a mask over this window with every cell set. */
  public boolean[] all() {
    boolean[] mask = new boolean[size()];
    Arrays.fill(mask, true);
    return mask;
  }
}

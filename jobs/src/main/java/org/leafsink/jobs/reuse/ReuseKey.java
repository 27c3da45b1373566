package org.leafsink.jobs.reuse;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Makes the key of a saved result from the record of its parameters. Every component counts, at any
 * depth, so a new setting cannot be forgotten; a type that it cannot see into is a fault.
 */
public final class ReuseKey {
  private final Function<Path, String> fileIdentity;
  private final IdentityHashMap<Keyed, String> known = new IdentityHashMap<>();
  private final Map<Class<?>, List<Method>> accessors = new HashMap<>();

  /** Something that is more than plain values, but follows wholly from some. */
  public interface Keyed {
    /** Returns those values. */
    Object keyParts();
  }

  /** Takes the text that stands for a file's content, as its place does not count. */
  public ReuseKey(Function<Path, String> fileIdentity) {
    this.fileIdentity = fileIdentity;
  }

  /**
   * Returns a key that differs whenever a part, or the program's build, does.
   *
   * @throws IllegalArgumentException if a part holds anything but records, collections, optionals,
   *     paths, numbers, text, dates, enums and what is {@link Keyed}
   */
  public String of(Object... parts) {
    StringBuilder text = new StringBuilder();
    append(List.of(parts), text);
    return Digest.key(text);
  }

  private void append(Object value, StringBuilder text) {
    text.append('(');
    if (value instanceof Keyed keyed) {
      if (!known.containsKey(keyed)) {
        known.put(keyed, of(keyed.keyParts()));
      }
      text.append(known.get(keyed));
    } else if (value instanceof Record) {
      text.append(value.getClass().getName());
      appendComponents(value, text);
    } else if (value instanceof Collection<?> items) {
      items.forEach(item -> append(item, text));
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((name, member) -> append(List.of(name, member), text));
    } else if (value instanceof Optional<?> optional) {
      optional.ifPresent(present -> append(present, text));
    } else if (value instanceof Double number) {
      text.append(Double.doubleToLongBits(number));
    } else {
      String plain = plain(value);
      text.append(plain.length()).append(':').append(plain);
    }
    text.append(')');
  }

  private String plain(Object value) {
    if (value instanceof Path file) {
      return fileIdentity.apply(file);
    }
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof LocalDate
        || value instanceof YearMonth) {
      return value.toString();
    }
    throw new IllegalArgumentException(value.getClass() + " cannot be part of a key");
  }

  private void appendComponents(Object record, StringBuilder text) {
    try {
      for (Method accessor : accessors.computeIfAbsent(record.getClass(), ReuseKey::accessorsOf)) {
        append(accessor.invoke(record), text);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<Method> accessorsOf(Class<?> type) {
    List<Method> all =
        Stream.of(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
    all.forEach(accessor -> accessor.setAccessible(true));
    return all;
  }
}

package org.leafsink.netcdf;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A file without groups, whose structure is read whole on opening, so that nothing stays open. */
abstract class FlatFile implements ArrayFile {
  final String source;
  final Map<String, Variable> variables;
  final Map<String, Object> attributes = new HashMap<>();

  /** Takes the empty map that gives the variables their order. */
  FlatFile(String source, Map<String, Variable> variables) {
    this.source = source;
    this.variables = variables;
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public List<String> paths() {
    return List.copyOf(variables.keySet());
  }

  @Override
  public Variable get(String path) {
    return requireNonNull(variables.get(path));
  }

  @Override
  public String attribute(String name) {
    return attributes.get(name) instanceof String text ? text : "";
  }

  @Override
  public Map<String, Object> attributes(String group) {
    return group.isEmpty() ? Map.copyOf(attributes) : Map.of();
  }

  @Override
  public void close() {}
}

package org.leafsink.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;

/**
 * A JSON value, held as plain maps and lists. Asking for something that is absent gives an empty
 * value, so that lookups chain. It uses Jackson's streaming layer only, which starts quickly.
 */
public record Json(@Nullable Object value) {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /** Parses a document; {@code source} names it in messages. */
  public static Json parse(String text, Object source) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      parser.nextToken();
      Json document = new Json(read(parser));
      if (parser.nextToken() != null) {
        throw new InputException(source + " holds more than one JSON document. Save it as one.");
      }
      return document;
    } catch (JsonProcessingException e) {
      throw invalid(source, e);
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
  }

  /** Builds an ordered object from alternating names and values. */
  public static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      members.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return members;
  }

  /** Returns a member of this object. */
  public Json get(String name) {
    return new Json(value instanceof Map<?, ?> map ? map.get(name) : null);
  }

  /** Returns an item of this array. */
  public Json get(int index) {
    return new Json(value instanceof List<?> list && index < list.size() ? list.get(index) : null);
  }

  /** Returns the members of this object, in their order. */
  public Map<String, Json> members() {
    Map<String, Json> members = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((name, member) -> members.put(String.valueOf(name), new Json(member)));
    }
    return members;
  }

  /** Returns the items of this array. */
  public List<Json> items() {
    return value instanceof List<?> list ? list.stream().map(Json::new).toList() : List.of();
  }

  /** Returns the items of this array as text. */
  public List<String> texts() {
    return items().stream().map(Json::text).toList();
  }

  /** Returns this value as text, or "". */
  public String text() {
    return value == null ? "" : value.toString();
  }

  /** Returns this number, or NaN. */
  public double number() {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** Returns whether there is a value. */
  public boolean isPresent() {
    return value != null;
  }

  /** Writes indented JSON. NaN and infinities become null, and unknown types their text. */
  public String pretty() {
    return write(true) + "\n";
  }

  /** Writes JSON on one line. */
  public String compact() {
    return write(false);
  }

  private String write(boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      if (indented) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER);
        out.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter));
      }
      write(out, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value instanceof Json json) {
      write(out, json.value);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : map.entrySet()) {
        out.writeFieldName(String.valueOf(member.getKey()));
        write(out, member.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else if (value == null || (value instanceof Number n && !Double.isFinite(n.doubleValue()))) {
      out.writeNull();
    } else if (value instanceof Long || value instanceof Integer) {
      out.writeNumber(((Number) value).longValue());
    } else if (value instanceof Number number) {
      out.writeNumber(
          Numbers.exact(
              number instanceof Double boxed ? boxed : Double.parseDouble(number.toString())));
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else {
      out.writeString(value.toString());
    }
  }

  private static @Nullable Object read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        parser.nextToken();
        members.put(name, read(parser));
      }
      return members;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>(2);
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return items;
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return null;
    }
    if (token == JsonToken.VALUE_NUMBER_FLOAT) {
      // Outlines hold thousands of short decimals, for which this is the faster way.
      double number = Decimals.parseShort(parser.getText());
      return Double.isNaN(number) ? parser.getDoubleValue() : number;
    }
    if (token.isNumeric()) {
      return parser.getNumberValue();
    }
    return token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getText();
  }

  /**
   * Streams a document too large to hold: hands over each item of one array in the outermost
   * object, whose name may be in any case. Returns the other members, with that array left empty.
   */
  public static Json stream(
      java.io.InputStream in,
      Object source,
      String array,
      java.util.function.Consumer<Json> action) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    try (JsonParser parser = FACTORY.createParser(in)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return new Json(members);
      }
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        if (parser.nextToken() == JsonToken.START_ARRAY && name.equalsIgnoreCase(array)) {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            action.accept(new Json(read(parser)));
          }
          members.put(array, List.of());
        } else {
          members.put(name, read(parser));
        }
      }
      if (parser.nextToken() != null) {
        throw new InputException(
            source + " holds more than one JSON document. Save each as a file of its own.");
      }
      return new Json(members);
    } catch (JsonProcessingException e) {
      throw invalid(source, e);
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
  }

  private static InputException invalid(Object source, JsonProcessingException e) {
    String place = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
    return Faults.damaged(source, "it is not valid JSON" + place);
  }
}

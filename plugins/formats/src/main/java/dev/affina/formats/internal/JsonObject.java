package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed JSON object whose accessors say which field is missing or of the wrong type. */
public final class JsonObject {

  private final Map<String, Object> fields;

  JsonObject(Map<String, Object> fields) {
    this.fields = fields;
  }

  public Set<String> names() {
    return fields.keySet();
  }

  /** Whether the field is there and not null. */
  public boolean has(String name) {
    return fields.containsKey(name) && !(fields.get(name) instanceof Optional);
  }

  public boolean isFalse(String name) {
    return Objects.equals(fields.get(name), false);
  }

  public double number(String name) {
    return typed(name, fields.get(name), Double.class, "a number");
  }

  public String string(String name) {
    return typed(name, fields.get(name), String.class, "text in quotes");
  }

  public JsonObject object(String name) {
    return typed(name, fields.get(name), JsonObject.class, "an object in braces");
  }

  public List<String> strings(String name) {
    List<?> items = typed(name, fields.get(name), List.class, "a list of names");
    return items.stream().map(item -> typed(name, item, String.class, "a list of names")).toList();
  }

  /** Every field as a number, in the file's order. */
  public Map<String, Double> numbers() {
    Map<String, Double> numbers = new LinkedHashMap<>();
    fields.keySet().forEach(name -> numbers.put(name, number(name)));
    return numbers;
  }

  /** Every field as text, in the file's order. A number need not be in quotes. */
  public Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    fields.forEach(
        (name, value) ->
            texts.put(name, value instanceof Double number ? Text.number(number) : string(name)));
    return texts;
  }

  private static <T> T typed(String name, @Nullable Object value, Class<T> type, String expected) {
    if (value == null) {
      throw new InvalidInputException(
          "The field " + Cells.quoted(name) + " is missing; add it as " + expected + ".");
    }
    if (!type.isInstance(value)) {
      throw new InvalidInputException(
          "The field "
              + Cells.quoted(name)
              + " must be "
              + expected
              + (value instanceof String text ? ", not the text " + Cells.quoted(text) : "")
              + ".");
    }
    return type.cast(value);
  }
}

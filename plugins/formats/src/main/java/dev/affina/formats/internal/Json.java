package dev.affina.formats.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * JSON as maps, lists, strings, numbers and booleans; an empty {@link Optional} is null. This uses
 * Jackson's streaming layer alone, because its object mapper would double the start-up time.
 */
public final class Json {

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.JSON_DEPTH)
                  .maxDocumentLength(Limits.JSON_BYTES)
                  .build())
          .build();

  private Json() {}

  /** A new, ordered object from names and values in turn. */
  public static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return object;
  }

  /** A number that may be null. */
  public static Optional<Double> nullable(OptionalDouble number) {
    return number.stream().boxed().findAny();
  }

  /** The text of a value, with a final newline. */
  public static String write(Object value) {
    StringWriter text = new StringWriter();
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(indenter)
              .withArrayIndenter(indenter));
      write(out, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** Reads a file that holds one object and nothing else. */
  public static JsonObject readObject(Path path) {
    String file = TextFiles.name(path);
    try (Source source = Source.of(path);
        JsonParser in =
            FACTORY.createParser(
                source.text(source.unicode().orElse(StandardCharsets.ISO_8859_1)))) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        throw new InvalidInputException(
            file + " does not hold a JSON object; give a model file, such as fit --out writes.");
      }
      JsonObject root = readFields(in);
      if (in.nextToken() != null) {
        throw new InvalidInputException(
            file
                + " goes on after its JSON object, on line "
                + in.currentLocation().getLineNr()
                + "; remove the rest.");
      }
      return root;
    } catch (StreamConstraintsException e) {
      throw new InvalidInputException(
          Text.format(
              "%s passes a limit on JSON: %d levels of nesting, %s in all, or the length of one"
                  + " value; give a model file, such as fit --out writes.",
              file, Limits.JSON_DEPTH, Limits.size(Limits.JSON_BYTES)),
          e);
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(file + problem(e) + ", or write it again with fit --out.", e);
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  private static String problem(JsonProcessingException error) {
    String detail = String.valueOf(error.getOriginalMessage());
    String place = error.getLocation() == null ? "" : " at line " + error.getLocation().getLineNr();
    if (error instanceof JsonEOFException || detail.contains("end-of-input")) {
      return " is cut off" + place + "; repair it";
    }
    return detail.startsWith("Duplicate")
        ? " repeats a field" + place + "; remove one"
        : " is not valid JSON, or is cut off,"
            + place
            + "; remove any comment, code fence, trailing comma, decimal comma or NaN";
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(entry.getKey().toString());
        write(out, entry.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else if (value instanceof Optional<?> optional) {
      if (optional.isPresent()) {
        write(out, optional.get());
      } else {
        out.writeNull();
      }
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      throw new NumericalException(
          "A result is " + number + ", which is not a number that can be reported.");
    } else if (value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      out.writeString(value.toString());
    }
  }

  private static JsonObject readFields(JsonParser in) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    while (in.nextToken() == JsonToken.FIELD_NAME) {
      String name = in.currentName();
      in.nextToken();
      fields.put(name, value(in));
    }
    return new JsonObject(fields);
  }

  private static Object value(JsonParser in) throws IOException {
    return switch (in.currentToken()) {
      case START_OBJECT -> readFields(in);
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(in));
        }
        yield items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> in.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
      case VALUE_NULL -> Optional.empty();
      default -> in.getText();
    };
  }
}

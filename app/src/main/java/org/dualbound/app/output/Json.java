package org.dualbound.app.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object whose keys keep their order. An empty optional and a number that is not finite are
 * written as {@code null}, and an enum as its name in lower case.
 */
public final class Json {
  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  static <T> Json of(Map<String, T> values, Function<T, Object> convert) {
    Json json = new Json();
    values.forEach((key, value) -> json.put(key, convert.apply(value)));
    return json;
  }

  Json put(String key, Object value) {
    members.put(key, plain(value));
    return this;
  }

  Json putAll(Json other) {
    members.putAll(other.members);
    return this;
  }

  Map<String, @Nullable Object> members() {
    return Collections.unmodifiableMap(members);
  }

  private static @Nullable Object plain(Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.orElse(null);
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    } else if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    } else if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    } else if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT);
    }
    return value;
  }

  String render() {
    StringWriter text = new StringWriter();
    JsonFactory factory =
        JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    try (JsonGenerator generator = factory.createGenerator(text)) {
      generator.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(generator, this);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    // Jackson leaves some control characters as they are. Our escapes are JSON's too.
    return Text.printableLines(text.toString()) + "\n";
  }

  private static void write(JsonGenerator generator, @Nullable Object value) throws IOException {
    if (value instanceof Json object) {
      generator.writeStartObject();
      for (Map.Entry<String, @Nullable Object> member : object.members.entrySet()) {
        generator.writeFieldName(member.getKey());
        write(generator, member.getValue());
      }
      generator.writeEndObject();
    } else if (value instanceof List<?> list) {
      generator.writeStartArray();
      for (Object element : list) {
        write(generator, element);
      }
      generator.writeEndArray();
    } else if (value instanceof Integer || value instanceof Long) {
      generator.writeNumber(((Number) value).longValue());
    } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      generator.writeNumber(number.doubleValue() + 0.0); // Adding zero turns -0.0 into 0.0.
    } else if (value instanceof Boolean truth) {
      generator.writeBoolean(truth);
    } else if (value == null || value instanceof Number) {
      generator.writeNull();
    } else {
      generator.writeString(value.toString());
    }
  }

  /** Returns the named members of each object as a row. */
  static Table table(List<String> columns, List<Json> objects) {
    List<List<Object>> rows = new ArrayList<>();
    for (Json object : objects) {
      List<Object> row = new ArrayList<>();
      columns.forEach(
          column -> row.add(Objects.requireNonNullElse(object.members.get(column), "")));
      rows.add(row);
    }
    return new Table(columns, rows);
  }
}

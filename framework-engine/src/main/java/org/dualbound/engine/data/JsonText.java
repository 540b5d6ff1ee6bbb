package org.dualbound.engine.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.InputException;
import org.jspecify.annotations.Nullable;

/** Reads and writes plain data as JSON, on one line and in ASCII. */
public final class JsonText {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private JsonText() {}

  public static String write(@Nullable Object plain) {
    StringWriter text = new StringWriter();
    try {
      write(plain, text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  public static void write(@Nullable Object plain, Writer into) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(into)) {
      write(plain, json);
    }
  }

  private static void write(@Nullable Object plain, JsonGenerator json) throws IOException {
    if (plain instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (plain instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (plain instanceof Float number) {
      json.writeNumber(number.doubleValue());
    } else {
      json.writeObject(plain);
    }
  }

  /** Reads a text, or throws {@link InputException}. */
  public static @Nullable Object read(String text) {
    try {
      return read(new StringReader(text));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  public static @Nullable Object read(Reader text) throws IOException {
    try (JsonParser json = FACTORY.createParser(text)) {
      Object plain = json.nextToken() == null ? null : read(json);
      if (json.nextToken() != null) {
        throw new InputException("It is not JSON: more follows its end.");
      }
      return plain;
    } catch (JsonProcessingException syntax) {
      throw new InputException(
          "It is not JSON: "
              + syntax
                  .getOriginalMessage()
                  .replaceAll("(?s)\\s*(\\([^(]*\\[Source|: enable `).*", "")
              + ".",
          syntax);
    }
  }

  private static @Nullable Object read(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      while (json.nextToken() != JsonToken.END_OBJECT) {
        String key = json.currentName();
        json.nextToken();
        map.put(key, read(json));
      }
      return map;
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<@Nullable Object> list = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        list.add(read(json));
      }
      return list;
    }
    return switch (json.currentToken()) {
      case VALUE_STRING -> json.getText();
      case VALUE_NUMBER_INT -> (Object) json.getLongValue();
      case VALUE_NUMBER_FLOAT -> (Object) json.getDoubleValue();
      case VALUE_NULL -> null;
      default -> (Object) json.getBooleanValue();
    };
  }
}

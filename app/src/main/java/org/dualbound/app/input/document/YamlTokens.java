package org.dualbound.app.input.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.util.Set;
import org.dualbound.app.input.grid.InputSize;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * Jackson's YAML parser, changed in two ways. It leaves scalars as written, so that {@code no} does
 * not become false nor {@code 010} eight; and it reports the anchors of scalars.
 */
final class YamlTokens extends YAMLParser {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  private YamlTokens(IOContext context, LoaderOptions options, Reader reader) {
    super(context, 0, 0, options, null, reader);
  }

  static JsonParser of(String text) throws IOException {
    return new Factory().createParser(text);
  }

  @Override
  protected JsonToken _decodeScalar(ScalarEvent scalar) {
    _currentAnchor = scalar.getAnchor();
    _textValue = scalar.getValue();
    return scalar.isPlain() && NULLS.contains(_textValue)
        ? JsonToken.VALUE_NULL
        : JsonToken.VALUE_STRING;
  }

  private static final class Factory extends YAMLFactory {
    private static final long serialVersionUID = 1;

    @Override
    protected YAMLParser _createParser(Reader reader, IOContext context) {
      LoaderOptions options = new LoaderOptions();
      options.setCodePointLimit((int) InputSize.INSTANCE_BYTES.most());
      return new YamlTokens(context, options, reader);
    }
  }
}

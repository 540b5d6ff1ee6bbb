package org.dualbound.app.input.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.dualbound.api.InputException;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.document.Node.Sequence;
import org.dualbound.app.input.grid.FileBytes;
import org.dualbound.app.input.grid.InputSize;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.grid.TextSource;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Reads YAML or JSON into nodes. */
public final class DocumentReader {
  /** The no-break spaces that pasting from a web page leaves in indentation and after colons. */
  private static final Pattern HARD_SPACE = Pattern.compile("(?m)(?:^|\\G|[:,-]) *+\u00a0");

  /** A node that aliases may repeat, with its number of values and its levels of nesting. */
  private record Anchored(Node node, long size, int height) {}

  private final JsonParser parser;
  private final String source;
  private final boolean isYaml;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;
  private long aliasedValues;
  private int deepest;

  private DocumentReader(JsonParser parser, String source, boolean isYaml) {
    this.parser = parser;
    this.source = source;
    this.isYaml = isYaml;
  }

  /** Reads a file, in whatever encoding it was saved. */
  public static Node read(Path file, Consumer<String> notes) {
    List<String> said = new ArrayList<>();
    String text = TextSource.read(new FileBytes(file, InputSize.INSTANCE_BYTES), said::add);
    said.forEach(notes);
    try {
      return read(text, file.toString());
    } catch (InputException fault) {
      // In East Asian code pages, the second byte of a letter can look like a backslash or a brace.
      throw said.isEmpty()
          ? fault
          : new InputException(
              fault.getMessage()
                  + " The cause may be that the file is not UTF-8. Save it as UTF-8.",
              fault);
    }
  }

  public static Node read(String written, String source) {
    String text =
        written.indexOf(0xa0) < 0
            ? written
            : HARD_SPACE.matcher(written).replaceAll(space -> space.group().replace('\u00a0', ' '));
    boolean namedJson = source.toLowerCase(Locale.ROOT).endsWith(".json");
    InputException jsonFault = null;
    // YAML does not quite include JSON, which may be indented with tabs; and JSON reads faster.
    if (namedJson || text.stripLeading().startsWith("{")) {
      try (JsonParser json = jsonFactory().createParser(text)) {
        return new DocumentReader(json, source, false).document();
      } catch (IOException e) {
        jsonFault = syntaxError(e, source, "JSON");
      }
    }
    if (namedJson && jsonFault != null) {
      throw jsonFault;
    }
    // The YAML scanner takes quadratic time in the length of a word or a comment.
    InputSize.YAML_LINE.check(
        text.lines().mapToInt(String::length).max().orElse(0), Place.of(source));
    return yaml(text, source);
  }

  /** Only what SnakeYAML refuses is rewritten, so that a tab inside a plain value stays. */
  private static Node yaml(String text, String source) {
    try (JsonParser yaml = YamlTokens.of(text)) {
      return new DocumentReader(yaml, source, true).document();
    } catch (IOException e) {
      String older = YamlVersion.asOlder(text);
      if (older.equals(text)) {
        throw syntaxError(e, source, "YAML");
      }
      return yaml(older, source);
    }
  }

  private static JsonFactory jsonFactory() {
    return JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .build();
  }

  private static InputException syntaxError(IOException fault, String source, String format) {
    if (!(fault instanceof JsonProcessingException syntax)) {
      throw new UncheckedIOException(fault);
    }
    int line = syntax.getLocation() == null ? 0 : syntax.getLocation().getLineNr();
    String problem =
        syntax.getOriginalMessage().replaceAll("(?s)\\s*(\\([^(]*\\[Source|: enable `).*", "");
    if (syntax.getCause() instanceof MarkedYAMLException marked) {
      line = marked.getProblemMark().getLine() + 1;
      problem = marked.getProblem();
      if (marked.getContextMark() != null && marked.getContextMark().getLine() + 1 != line) {
        problem +=
            ", " + marked.getContext() + " from line " + (marked.getContextMark().getLine() + 1);
      }
    }
    return Place.line(source, line)
        .error(
            "This is not valid %s: %s. Check the %s.",
            format,
            problem,
            format.equals("JSON")
                ? "commas, quotes and brackets"
                : "indentation (spaces, not tabs), quotes and brackets");
  }

  private Node document() throws IOException {
    if (parser.nextToken() == null || parser.currentToken() == JsonToken.VALUE_NULL) {
      throw Place.of(source).error("The file is empty. 'dualbound describe ID' prints a starter.");
    }
    Node root = node(0);
    while (parser.nextToken() != null) {
      if (parser.currentToken() != JsonToken.VALUE_NULL) {
        throw here().error("A second document starts here. Keep one instance in a file.");
      }
    }
    return root;
  }

  private Place here() {
    return Place.line(source, parser.currentTokenLocation().getLineNr());
  }

  private Node node(int depth) throws IOException {
    Place place = here();
    if (isYaml && ((YAMLParser) parser).isCurrentAlias()) {
      return alias(depth, place);
    }
    InputSize.NESTING.check(depth, place);
    Object anchor = parser.getObjectId();
    long valuesBefore = values++;
    int deepestBefore = deepest;
    deepest = depth;
    Node node =
        switch (parser.currentToken()) {
          case START_OBJECT -> mapping(depth, place);
          case START_ARRAY -> sequence(depth, place);
          case VALUE_NULL -> throw place.error("A value is empty. Fill it in or remove it.");
          default -> new Scalar(parser.getText(), place);
        };
    if (anchor != null) {
      anchors.put(anchor.toString(), new Anchored(node, values - valuesBefore, deepest - depth));
    }
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private Node alias(int depth, Place place) throws IOException {
    Anchored anchored = anchors.get(parser.getText());
    if (anchored == null) {
      throw place.error(
          "The alias *%s has no finished anchor above it. Mark a value with &%1$s first.",
          parser.getText());
    }
    values += anchored.size();
    aliasedValues += anchored.size();
    deepest = Math.max(deepest, depth + anchored.height());
    InputSize.ALIASED_VALUES.check(aliasedValues, place);
    InputSize.NESTING.check(deepest, place);
    return anchored.node();
  }

  private Node sequence(int depth, Place place) throws IOException {
    List<Node> nodes = new ArrayList<>();
    // One letter for each comma: t if it stands tight between two whole numbers, else l.
    StringBuilder commas = new StringBuilder();
    long end = -1;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      long start = parser.currentTokenLocation().getCharOffset();
      Node node = node(depth + 1);
      boolean whole = isYaml && node instanceof Scalar && isWhole(node.text());
      if (!nodes.isEmpty()) {
        commas.append(!whole ? '-' : start == end + 1 ? 't' : 'l');
      }
      end = whole ? start + node.text().length() : -1;
      nodes.add(node);
    }
    String pattern = commas.toString();
    if (pattern.contains("t")
        && pattern.contains("l")
        && !pattern.contains("tt")
        && !pattern.contains("-")) {
      throw place.error(
          "This list is ambiguous: some commas may be inside numbers, as in [1,5, 2]. Write"
              + " decimals with a point, and put a space after each comma.");
    }
    return new Sequence(nodes, place);
  }

  private static boolean isWhole(String text) {
    return text.chars().allMatch(c -> c == '-' || (c >= '0' && c <= '9'));
  }

  private Node mapping(int depth, Place place) throws IOException {
    Map<String, Node> entries = new LinkedHashMap<>(8);
    Node merged = null;
    String previous = null;
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      Place keyPlace = here();
      if (parser.nextToken() == JsonToken.VALUE_NULL) {
        throw keyPlace.error(withoutValue(key, entries.get(previous)));
      }
      Node node = node(depth + 1);
      if (key.equals("<<") && merged == null) {
        merged = node;
      } else if (entries.put(key, at(keyPlace, node)) != null) {
        throw keyPlace.error(Place.quote(key) + " is given twice. Keep one.");
      }
      previous = key;
    }
    for (Node base : merged == null ? List.<Node>of() : merged.elements()) {
      if (!(base instanceof Mapping mapping)) {
        throw place.error("Only a map can be merged with '<<'. Point the alias at one.");
      }
      mapping.entries().forEach(entries::putIfAbsent);
    }
    return new Mapping(entries, place);
  }

  /** A block starts on the line after its key, but users look for the key. */
  private static Node at(Place place, Node node) {
    if (node instanceof Mapping mapping) {
      return new Mapping(mapping.entries(), place);
    }
    return node instanceof Sequence ? new Sequence(node.elements(), place) : node;
  }

  /** Between braces, a comma ends a value and makes a key of what follows. */
  private static String withoutValue(String key, @Nullable Node previous) {
    if (previous instanceof Scalar scalar) {
      if (scalar.value().contains("(") && !scalar.value().contains(")")) {
        return "A comma cuts %s short. Put the whole distribution in double quotes."
            .formatted(Place.quote(scalar.value()));
      }
      if (isWhole(key) && isWhole(scalar.value())) {
        return "A comma splits the number %s,%s. Write it with a decimal point and no separators."
            .formatted(scalar.value(), key);
      }
    }
    return Place.quote(key) + " has no value. Give one after ': ', or remove the key.";
  }
}

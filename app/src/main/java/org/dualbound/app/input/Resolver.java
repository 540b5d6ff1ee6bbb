package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.document.Node.Sequence;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.table.History;
import org.dualbound.app.input.table.RowTable;
import org.dualbound.app.input.table.Workspace;
import org.dualbound.app.input.value.Schema;

/**
 * Replaces each mention of a file by what the file holds, going by the problem's parameters. Values
 * that do not fit are left for the engine to refuse.
 */
final class Resolver {
  private final Workspace workspace;

  Resolver(Workspace workspace) {
    this.workspace = workspace;
  }

  Mapping group(List<Parameter<?>> keys, Mapping written) {
    return group(keys, Schema.names(keys), written);
  }

  private Mapping group(List<Parameter<?>> keys, List<String> names, Mapping written) {
    Map<String, Node> entries = new LinkedHashMap<>(2 * written.entries().size());
    Mapping spelled = written.spelledAs(names);
    String name = spelled.get("name") instanceof Scalar own ? own.value() : "";
    spelled
        .entries()
        .forEach(
            (key, node) -> {
              Parameter<?> parameter = Schema.find(keys, key);
              entries.put(key, parameter == null ? node : resolve(parameter, name, node));
            });
    return new Mapping(entries, written.place());
  }

  private Node resolve(Parameter<?> parameter, String name, Node node) {
    return switch (parameter.kind()) {
      case GROUP -> node instanceof Mapping mapping ? group(parameter.parts(), mapping) : node;
      case ROWS -> rows(parameter, node);
      case LIST ->
          node instanceof Sequence list
              ? new Sequence(
                  list.nodes().stream()
                      .map(each -> resolve(parameter.parts().get(0), name, each))
                      .toList(),
                  node.place())
              : node;
      case DISTRIBUTION ->
          node instanceof Mapping mapping && History.namesFile(mapping)
              ? History.read(mapping, name, parameter.range(), workspace)
              : node;
      case TEXT ->
          node instanceof Scalar text ? new Scalar(Names.clean(text.value()), node.place()) : node;
      default -> node;
    };
  }

  /** Rows are a file's name, a map with {@code file}, or a list of these and of single rows. */
  private Node rows(Parameter<?> parameter, Node node) {
    if (node instanceof Mapping mapping && !History.namesFile(mapping)) {
      throw node.error(
          "'%s' takes a list of rows or a file. Start each row with '- ', or add 'file'.",
          parameter.key());
    }
    List<Parameter<?>> keys = Schema.rowKeys(parameter);
    List<String> names = Schema.names(keys);
    boolean rowsMayBeFiles = !(node instanceof Sequence) || !names.contains("file");
    List<Node> written = new ArrayList<>();
    for (Node element : node.elements()) {
      if (element instanceof Scalar name && (node instanceof Scalar || isFileName(name.value()))) {
        Mapping options = new Mapping(Map.of("file", name), name.place());
        written.addAll(new RowTable(parameter, options, workspace).rows());
      } else if (element instanceof Mapping options
          && rowsMayBeFiles
          && History.namesFile(options)) {
        written.addAll(new RowTable(parameter, options, workspace).rows());
      } else {
        written.add(element);
      }
    }
    written.replaceAll(row -> row instanceof Mapping mapping ? group(keys, names, mapping) : row);
    return new Sequence(written, node.place());
  }

  private static boolean isFileName(String text) {
    return text.matches(".+\\.[A-Za-z]+");
  }
}

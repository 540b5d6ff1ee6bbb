package org.dualbound.api.plugin;

/** What a problem knows of the tables that other tools export. See {@link Parameter#readBy}. */
@FunctionalInterface
public interface TableRule {
  /** Looks at a table once its columns are matched to the keys, and before its rows are read. */
  void interpret(ExportedTable table);
}

package org.dualbound.knapsack.provider;

import org.dualbound.api.plugin.ExportedTable;

/** What lists of candidates hold that a knapsack or a covering has no place for. */
final class SelectionColumns {
  private SelectionColumns() {}

  static void warnOfUnread(ExportedTable table) {
    table.warnIfUnread(
        "the plan may break what it asks, and the gap does not allow for it",
        "deadline",
        "due",
        "predec",
        "successor",
        "depend",
        "prereq",
        "block",
        "needs",
        "require",
        "mandatory",
        "must",
        "constraint",
        "earlie",
        "late",
        "release",
        "exclu",
        "conflict",
        "after",
        "before");
    table.harmless("id", "no", "nr", "number", "row", "wbs", "outline", "year");
  }
}

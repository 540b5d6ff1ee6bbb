package org.dualbound.revenue.provider;

import org.dualbound.api.plugin.ExportedTable;

/** What sellers' exports hold that the model has no place for. */
final class RevenueColumns {
  private RevenueColumns() {}

  static void warnOfUnread(ExportedTable table) {
    table.warnIfUnread(
        "every sale counts as kept and paid", "cancel", "no show", "noshow", "refund", "status");
    table.warnIfUnread(
        "a sale takes one unit of each resource that it uses",
        "rooms",
        "seats",
        "units",
        "quantity",
        "qty",
        "group",
        "party");
    table.warnIfUnread(
        "a sale may break a restriction",
        "minimum",
        "maximum",
        "limit",
        "overbooking",
        "closed",
        "deadline",
        "required",
        "must");
    table.warnIfUnread(
        "all prices count as in one currency, and all units of a resource as alike",
        "currenc",
        "room type",
        "roomtype",
        "cabin");
    table.harmless(
        "id", "number", "reference", "adults", "children", "babies", "guests", "week", "agent");
  }
}

package org.dualbound.scheduling.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualbound.api.plugin.ExportedTable;
import org.dualbound.api.plugin.Parameter;

/**
 * What planning tools and issue trackers mean by their exports: ids, summaries, and tasks that are
 * inactive or done.
 */
public final class PlanExport {
  private final ExportedTable table;
  private final Parameter<List<String>> after;
  private final Set<Integer> inactive = new HashSet<>();
  private final Map<String, Integer> rowOf = new HashMap<>();
  private final Set<String> finishedBlockers = new LinkedHashSet<>();
  private final List<String> statuses;
  private final List<String> shares;
  private final List<String> endings;
  private List<String> ids = List.of();

  /** Starts on a table whose links are under this key. */
  public PlanExport(ExportedTable table, Parameter<List<String>> after) {
    this.table = table;
    this.after = after;
    statuses = table.columns("Status", "State", "Status Category", "Activity Status");
    shares =
        table.columns(
            "% Complete", "Percent Complete", "Activity % Complete", "Completion", "Progress");
    endings = table.columns("Completed At", "Resolved", "Actual Finish");
  }

  /** Leaves out the inactive tasks, and has every link name a job that is read. */
  public void interpret(Parameter<String> id) {
    declareUnread();
    for (String header : table.columns("Active", "Inactive")) {
      table.use(header, "whether a task is in the plan");
      String off =
          table.columns("Active").contains(header)
              ? "(?i)no|n|false|0|nein"
              : "(?i)yes|y|true|1|ja";
      rows().filter(row -> has(row, List.of(header), off)).forEach(inactive::add);
    }
    rows()
        .filter(
            row ->
                table.name(row).isEmpty()
                    && !table.values(row, id).isEmpty()
                    && table.headers().stream()
                            .filter(header -> !table.cells(row, header).isEmpty())
                            .count()
                        == 1)
        .forEach(row -> table.leaveOut(row, "it holds nothing but an id"));
    List.copyOf(inactive).forEach(row -> inactive.addAll(table.under(row)));
    inactive.stream().sorted().forEach(row -> table.leaveOut(row, "the task is inactive"));
    for (String header : statuses) {
      if (!table.isRead(header) && rows().anyMatch(row -> table.isChosen(row) && isFinished(row))) {
        table.warn(
            "Some tasks are finished, and are planned like the rest. Choose the others with where: {%s: ...}, or list the column under 'ignore'."
                .formatted(header));
      }
    }
    if (rows().anyMatch(row -> !table.values(row, after).isEmpty())) {
      relink(id);
    }
  }

  private void declareUnread() {
    table.warnIfUnread(
        "the plan may break the order that it asks for",
        "predec",
        "preced",
        "preceed",
        "successor",
        "depend",
        "deps",
        "parent",
        "prereq",
        "block",
        "needs",
        "require",
        "waits for",
        "wait for",
        "follows",
        "upstream",
        "after",
        "before",
        "exclud",
        "conflict",
        "vorg\u00e4nger",
        "nachfolger");
    table.warnIfUnread(
        "the plan may break what it asks, and the gap does not allow for it",
        "deadline",
        "dead line",
        "due",
        "must",
        "mandatory",
        "constraint",
        "earlie",
        "late",
        "release",
        "start by",
        "finish by",
        "stichtag",
        "f\u00e4llig");
    table.warnIfUnread(
        "one person or machine may be given two tasks at once",
        "resource",
        "assign",
        "owner",
        "responsible",
        "crew",
        "skill",
        "machine",
        "ressourc");
    table.warnIfUnread(
        "work that is done counts as still to do",
        "complet",
        "progress",
        "remaining",
        "actual",
        "spent",
        "done",
        "resolved");
    table.harmless(
        "id",
        "uid",
        "no",
        "nr",
        "number",
        "row",
        "wbs",
        "outline",
        "level",
        "cost",
        "slack",
        "float",
        "year",
        "week",
        "sprint",
        "version",
        "votes",
        "watchers");
  }

  private IntStream rows() {
    return IntStream.range(0, table.size());
  }

  private boolean has(int row, List<String> headers, String pattern) {
    return headers.stream()
        .flatMap(header -> table.cells(row, header).stream())
        .anyMatch(cell -> cell.matches(pattern));
  }

  private boolean isFinished(int row) {
    return has(row, statuses, "(?i)done|closed|resolved|completed?|finished|erledigt|fertig")
        || has(row, shares, "100([.,]0*)? ?%?")
        || has(row, endings, ".*\\d.*");
  }

  private void relink(Parameter<String> id) {
    index(table::name);
    // MS Project's second column of links goes by its second column of ids.
    boolean isByUniqueId = table.columns("Unique ID Predecessors").stream().anyMatch(table::isRead);
    boolean isGiven = !isByUniqueId && rows().anyMatch(row -> !table.values(row, id).isEmpty());
    List<String> open =
        rows()
            .boxed()
            .flatMap(row -> links(row).stream())
            .filter(link -> !rowOf.containsKey(link.target()))
            .map(LinkText::text)
            .toList();
    ids =
        isGiven
            ? rows().mapToObj(row -> String.join("", table.values(row, id))).toList()
            : new TaskIds(table, open).find(isByUniqueId);
    index(ids::get);
    List<List<LinkText>> all =
        rows().<List<LinkText>>mapToObj(row -> new ArrayList<>(links(row))).toList();
    rows()
        .filter(row -> table.isSummary(row) && !links(row).isEmpty())
        .forEach(row -> inherit(row, all));
    boolean needsIds = false;
    for (int row = 0, kept = 0; row < table.size(); row++) {
      if (table.isChosen(row)) {
        Set<String> names = new LinkedHashSet<>();
        expand(row, all.get(row), all, names, new HashSet<>());
        boolean isChanged =
            !List.copyOf(names).equals(links(row).stream().map(LinkText::text).toList());
        needsIds |=
            (!ids.get(row).equals(String.valueOf(++kept)) && !open.isEmpty())
                || isChanged
                || isByUniqueId;
        if (isChanged) {
          table.set(row, after, List.copyOf(names));
        }
      }
    }
    for (int row = 0; row < table.size() && needsIds && !isGiven; row++) {
      table.set(row, id, List.of(ids.get(row)));
    }
    if (!finishedBlockers.isEmpty()) {
      table.note(
          "Dropped the links to finished tasks that are left out: %s."
              .formatted(String.join(", ", finishedBlockers.stream().limit(25).toList())));
    }
    table
        .columns(
            "Successors",
            "Outward issue link (Blocks)",
            "Blocking (Dependencies)",
            "Blocking",
            "Blocks")
        .stream()
        .filter(header -> !table.isRead(header) && rows().allMatch(row -> isMirrored(row, header)))
        .forEach(header -> table.use(header, "the same links from their other end"));
  }

  /** Names come before ids, and rows that are read before those that are not. */
  private void index(IntFunction<String> key) {
    Map<String, Integer> found = new HashMap<>();
    rows()
        .forEach(
            row ->
                found.merge(
                    key.apply(row),
                    row,
                    (first, later) ->
                        table.isChosen(first) || !table.isChosen(later) ? first : later));
    found.remove("");
    found.forEach(rowOf::putIfAbsent);
  }

  private List<LinkText> links(int row) {
    return parsed(table.values(row, after));
  }

  private List<LinkText> parsed(List<String> cells) {
    return cells.stream().flatMap(cell -> LinkText.of(cell, rowOf::containsKey).stream()).toList();
  }

  private void inherit(int summary, List<List<LinkText>> all) {
    if (table.under(summary).isEmpty()) {
      throw table.error(
          summary,
          "This row sums up others and is left out, so its links would be lost. Move them to the rows under it, or export 'Outline Level' too. If it is a real task, add totals: keep.");
    }
    table.under(summary).forEach(row -> all.get(row).addAll(links(summary)));
  }

  /**
   * Adds what a row's links come to. Those to rows elsewhere, or to none, are left for the problem.
   */
  private void expand(
      int row,
      List<LinkText> links,
      List<List<LinkText>> all,
      Set<String> names,
      Set<Integer> seen) {
    for (LinkText link : links) {
      Integer target = rowOf.get(link.target());
      if (target == null || table.isChosen(target)) {
        names.add(link.text());
        continue;
      }
      if (!link.fault().isEmpty()) {
        throw table.error(row, link.fault());
      }
      for (int task : table.under(target).isEmpty() ? List.of(target) : table.under(target)) {
        if (table.isChosen(task)) {
          names.add(
              Objects.equals(rowOf.get(ids.get(task)), task) ? ids.get(task) : table.name(task));
        } else if (inactive.contains(task)) {
          // As in MS Project, what waits for an inactive task waits for that task's predecessors.
          expand(row, seen.add(task) ? all.get(task) : List.of(), all, names, seen);
        } else if (isFinished(task)) {
          finishedBlockers.add(
              "'" + (table.name(task).isEmpty() ? ids.get(task) : table.name(task)) + "'");
        } else if (table.isSummary(task) && table.under(task).isEmpty()) {
          throw table.error(
              row,
              "This task waits for '%s', which sums up rows that the table does not mark. Export 'Outline Level' too; or if it is a real task, add totals: keep."
                  .formatted(link.text()));
        } else if (table.under(task).isEmpty()) {
          throw table.error(
              row,
              "This task waits for '%s', which is left out but not finished. Read that too, or remove the link."
                  .formatted(link.text()));
        }
      }
    }
  }

  private boolean isMirrored(int row, String header) {
    return parsed(table.cells(row, header)).stream()
        .map(link -> rowOf.getOrDefault(link.target(), -1))
        .allMatch(
            later ->
                later < 0
                    || links(later).stream()
                        .anyMatch(link -> Objects.equals(rowOf.get(link.target()), row)));
  }
}

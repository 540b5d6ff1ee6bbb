package org.dualbound.scheduling.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.Parameter;

/**
 * Finds the jobs that each row's predecessors name, written by hand or as MS Project writes them.
 */
public final class PredecessorColumn {

  private static final Pattern COPY = Pattern.compile("(.*) #\\d+", Pattern.DOTALL);

  /** Copies on both sides of a link multiply, and this many links take about 100 MB. */
  private static final int MOST_LINKS = 2_000_000;

  private final List<Arguments> jobs;
  private final Parameter<List<String>> after;

  /** The row that each job was written in, from 1. The copies made by a count share one. */
  private final int[] rowOf;

  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<String, List<Integer>> byId = new HashMap<>();
  private final boolean hasIds;

  /** Indexes the jobs, whose keys include these three. */
  public PredecessorColumn(
      List<Arguments> jobs,
      Parameter<List<String>> after,
      Parameter<String> id,
      Parameter<Distribution> time) {
    this.jobs = jobs;
    this.after = after;
    rowOf = new int[jobs.size()];
    hasIds = jobs.stream().anyMatch(job -> !job.get(id).isBlank());
    int row = 0;
    for (int job = 0; job < rowOf.length; job++) {
      Arguments values = jobs.get(job);
      boolean repeats = job > 0 && areCopies(jobs.get(job - 1), values, time);
      row += repeats ? 0 : 1;
      rowOf[job] = row;
      add(byName, values.name(), job);
      add(byId, hasIds ? values.get(id) : String.valueOf(row), job);
      if (repeats || (job + 1 < rowOf.length && areCopies(values, jobs.get(job + 1), time))) {
        add(byName, withoutNumber(values.name()), job);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // Rows that merely look alike have their times read apart.
  private static boolean areCopies(Arguments one, Arguments next, Parameter<Distribution> time) {
    return one.get(time) == next.get(time)
        && !next.name().endsWith(" #1")
        && !one.name().equals(next.name())
        && withoutNumber(one.name()).equals(withoutNumber(next.name()));
  }

  private static String withoutNumber(String name) {
    Matcher copy = COPY.matcher(name);
    return copy.matches() ? copy.group(1) : name;
  }

  private static void add(Map<String, List<Integer>> index, String key, int job) {
    index.computeIfAbsent(key.strip(), unused -> new ArrayList<>()).add(job);
  }

  /** Returns the indices of each job's predecessors. */
  public List<List<Integer>> read() {
    List<List<Integer>> all = new ArrayList<>();
    long links = 0;
    for (Arguments job : jobs) {
      List<Integer> predecessors = new ArrayList<>();
      for (String entry : job.get(after)) {
        for (LinkText link : LinkText.of(entry, text -> !find(text).isEmpty())) {
          predecessors.addAll(resolve(job, link));
        }
      }
      links += predecessors.size();
      if (links > MOST_LINKS) {
        throw job.error(
            after,
            "This takes the instance past the limit of 2,000,000 links. To make many jobs wait for many, put one job of time 0 between them.");
      }
      all.add(predecessors);
    }
    return all;
  }

  private List<Integer> find(String reference) {
    return reference.isEmpty()
        ? List.of()
        : byName.getOrDefault(reference, byId.getOrDefault(reference, List.of()));
  }

  private List<Integer> resolve(Arguments job, LinkText parsed) {
    String link = parsed.text();
    List<Integer> found = find(parsed.target());
    if (!parsed.fault().isEmpty()) {
      throw job.error(after, parsed.fault());
    }
    if (found.isEmpty()) {
      throw job.error(
          after,
          "'%s' is no job's name or %s. Write it as in that job's row, or remove it."
              .formatted(link, hasIds ? "id" : "row number"));
    }
    int first = rowOf[found.get(0)];
    int last = rowOf[found.get(found.size() - 1)];
    if (first != last) {
      throw job.error(
          after,
          "'%s' could mean job %s or job %s of the list. Give them different names or ids."
              .formatted(link, first, last));
    }
    return found;
  }
}

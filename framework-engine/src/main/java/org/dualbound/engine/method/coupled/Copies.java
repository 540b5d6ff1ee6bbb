package org.dualbound.engine.method.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Sorts parts into <em>kinds</em>. Two parts are of one kind if they are equal, always draw alike
 * on the same budgets, and never share a decision with another part. Some best prices treat such
 * parts alike, since the bound is convex in the prices, so each kind is solved once.
 */
final class Copies {
  private record Role(int kind, int sharing, List<Double> uses) {}

  /** Each part's kind. */
  final int[] kindOf;

  /** Each kind's first part. */
  final int[] first;

  /** Each kind's number of parts. */
  final int[] count;

  Copies(List<?> parts, Iterable<Coupling> couplings) {
    Map<Object, Integer> equal = new HashMap<>();
    int[] label = new int[parts.size()];
    Arrays.setAll(label, part -> equal.computeIfAbsent(parts.get(part), unused -> part));
    int labels = parts.size();
    if (equal.size() < parts.size()) {
      for (Coupling coupling : couplings) {
        labels = split(coupling, label, labels);
      }
    }
    Map<Integer, Integer> kinds = new HashMap<>();
    kindOf = Arrays.stream(label).map(own -> number(kinds, own)).toArray();
    first = new int[kinds.size()];
    count = new int[kinds.size()];
    for (int part = parts.size() - 1; part >= 0; part--) {
      first[kindOf[part]] = part;
      count[kindOf[part]]++;
    }
  }

  /** Gives the members new labels from this number on, by their roles, and returns the next. */
  private static int split(Coupling coupling, int[] label, int unused) {
    Map<Role, Integer> roles = new HashMap<>();
    for (int group = 0; group < coupling.groups(); group++) {
      List<Double> uses = new ArrayList<>();
      for (Coupling.Use use : coupling.usesOfGroup[group]) {
        uses.add((double) use.budget());
        Arrays.stream(use.amounts()).forEach(uses::add);
      }
      for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
        int part = coupling.parts[i];
        Role role = new Role(label[part], coupling.size(group) > 1 ? part : -1, uses);
        label[part] = unused + number(roles, role);
      }
    }
    return unused + roles.size();
  }

  private static <T> int number(Map<T, Integer> numbers, T key) {
    return numbers.computeIfAbsent(key, unused -> numbers.size());
  }

  int kinds() {
    return first.length;
  }
}

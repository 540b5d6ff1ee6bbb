package org.dualbound.scheduling.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Proves how soon each job can start when all times are known. A job follows its release and its
 * predecessors' ends. It also follows any set of its ancestors, which begin no sooner than the
 * first of them and must share the machines. Run backwards, the same proves how long must follow
 * each job's end: its tail.
 */
final class Heads {
  /**
   * Beyond its own predecessors, a job looks at no more ancestors, so that a path takes linear
   * time.
   */
  private static final int MOST_ANCESTORS = 64;

  private final int machines;
  private final double[] releases;
  private final int[][] predecessors;
  private final int[] order;

  /** Each job's nearest ancestors, those that usually start last first. Each prefix is tried. */
  private final int[][] ancestors;

  static Heads forwards(Shop shop) {
    return new Heads(shop, shop.releases, shop.predecessors, shop.topological);
  }

  static Heads backwards(Shop shop) {
    int[] order = new int[shop.count];
    Arrays.setAll(order, position -> shop.topological[shop.count - 1 - position]);
    return new Heads(shop, new double[shop.count], shop.successors, order);
  }

  private Heads(Shop shop, double[] releases, int[][] predecessors, int[] order) {
    machines = shop.machines;
    this.releases = releases;
    this.predecessors = predecessors;
    this.order = order;
    ancestors = new int[shop.count][];
    double[] usual = new double[shop.count];
    int[] foundFor = new int[shop.count];
    Arrays.fill(foundFor, -1);
    for (int job : order) {
      List<Integer> found = new ArrayList<>(List.of(job));
      int most = 1 + predecessors[job].length + MOST_ANCESTORS;
      for (int next = 0; next < found.size() && found.size() < most; next++) {
        for (int before : predecessors[found.get(next)]) {
          if (foundFor[before] != job && found.size() < most) {
            foundFor[before] = job;
            found.add(before);
          }
        }
      }
      // No more ancestors than machines prove no more than the chains do.
      ancestors[job] =
          found.stream()
              .skip(found.size() > machines + 1 ? 1 : most)
              .sorted(Comparator.comparingDouble(each -> -usual[each]))
              .mapToInt(Integer::intValue)
              .toArray();
      usual[job] = head(job, shop.means, usual);
    }
  }

  void fill(double[] path, double[] heads) {
    for (int job : order) {
      heads[job] = head(job, path, heads);
    }
  }

  private double head(int job, double[] path, double[] heads) {
    double head = releases[job];
    for (int before : predecessors[job]) {
      head = Math.max(head, heads[before] + path[before]);
    }
    double first = Double.POSITIVE_INFINITY;
    double work = 0;
    for (int ancestor : ancestors[job]) {
      first = Math.min(first, heads[ancestor]);
      work += path[ancestor];
      head = Math.max(head, first + work / machines);
    }
    return head;
  }
}

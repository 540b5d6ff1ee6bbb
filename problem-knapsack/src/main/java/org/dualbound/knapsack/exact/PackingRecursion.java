package org.dualbound.knapsack.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.dualbound.api.LimitException;
import org.dualbound.api.Optimum;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.PackingInstance;

/**
 * Solves the recursion (2) for finite sizes. A state is the number used of each kind of item, and
 * the room. A forward pass lists the states that can be reached, and a backward pass values them.
 */
public final class PackingRecursion {
  private static final int MOST_KINDS = 1_000;
  private static final int STEPS_PER_STATE = 50;

  /** The rooms that can be left once a set of items is used, and their optimal values. */
  private static final class Node {
    long[] rooms = {};
    double[] values = {};
  }

  private final ItemKinds kinds;
  private final long stateLimit;
  private final long[][] sizes;
  private final double[][] probabilities;

  /** A set of items is a number, with a field of bits for each kind's count. */
  private final int[] firstBit;

  private long states;
  private long steps;

  private PackingRecursion(ItemKinds kinds, long stateLimit) {
    this.kinds = kinds;
    this.stateLimit = stateLimit;
    if (kinds.count() > MOST_KINDS) {
      throw refusal(MOST_KINDS, "different items");
    }
    sizes = new long[kinds.count()][];
    probabilities = new double[kinds.count()][];
    firstBit = new int[kinds.count() + 1];
    for (int kind = 0; kind < kinds.count(); kind++) {
      List<Atom> atoms = kinds.get(kind).size().support().orElseThrow();
      sizes[kind] = atoms.stream().mapToLong(atom -> kinds.ruler().ticks(atom.value())).toArray();
      probabilities[kind] = atoms.stream().mapToDouble(Atom::probability).toArray();
      firstBit[kind + 1] = firstBit[kind] + BigInteger.valueOf(kinds.get(kind).count()).bitLength();
    }
  }

  /**
   * Returns the optimum.
   *
   * @throws LimitException if a size is continuous, or there are too many states
   */
  public static Optimum of(PackingInstance instance, IntFunction<String> names, long stateLimit) {
    if (instance.isCovering() ? instance.ruler().room() < 0 : instance.count() == 0) {
      return new Optimum(0, "nothing", 1);
    }
    for (int item = 0; item < instance.count(); item++) {
      if (instance.sizes().get(item).support().isEmpty()) {
        throw new LimitException(
            "The exact optimum needs finite distributions, but that of '"
                + names.apply(item)
                + "' is continuous. Use discrete ones, or `run` to bracket the optimum.");
      }
    }
    String verb = instance.isCovering() ? "use " : "insert ";
    IntFunction<String> describe =
        action -> verb + (action < instance.count() ? names.apply(action) : "the fallback");
    return CertainOptimum.of(instance, describe, stateLimit)
        .orElseGet(() -> new PackingRecursion(new ItemKinds(instance), stateLimit).solve(describe));
  }

  private Optimum solve(IntFunction<String> describe) {
    List<Map<BigInteger, Node>> layers = reach();
    for (int depth = layers.size() - 2; depth >= 0; depth--) {
      Map<BigInteger, Node> next = layers.get(depth + 1);
      layers.get(depth).forEach((used, node) -> evaluate(used, node, next));
    }
    long[] start = {kinds.ruler().room()};
    double best = kinds.sign() < 0 ? kinds.stopReward(start[0]) : Double.NEGATIVE_INFINITY;
    int action = kinds.itemCount();
    for (int kind = 0; kind < kinds.count(); kind++) {
      double value = tryKind(kind, start[0], child(layers.get(1), BigInteger.ZERO, kind));
      if (value > best) {
        best = value;
        action = kinds.get(kind).items().get(0);
      }
    }
    return new Optimum(Math.abs(best), describe.apply(action), states);
  }

  /** Returns the nodes by the number of items used. The last layer is empty. */
  private List<Map<BigInteger, Node>> reach() {
    Node root = new Node();
    root.rooms = new long[] {kinds.ruler().room()};
    states = 1;
    List<Map<BigInteger, Node>> layers = new ArrayList<>();
    Map<BigInteger, Node> layer = Map.of(BigInteger.ZERO, root);
    while (!layer.isEmpty()) {
      layers.add(layer);
      Map<BigInteger, Node> next = new LinkedHashMap<>();
      layer.forEach((used, node) -> expand(used, node, next));
      layer = next;
    }
    layers.add(layer);
    return layers;
  }

  private void expand(BigInteger used, Node node, Map<BigInteger, Node> next) {
    long largestRoom = node.rooms[node.rooms.length - 1];
    for (int kind = 0; kind < kinds.count(); kind++) {
      if (!isLeft(used, kind)) {
        continue;
      }
      steps += (long) node.rooms.length * sizes[kind].length;
      if (steps / STEPS_PER_STATE > stateLimit) {
        throw refusal(stateLimit * STEPS_PER_STATE, "transitions");
      }
      // A set leaves the same rooms in whatever order it was used.
      if (sizes[kind][0] <= largestRoom && !next.containsKey(with(used, kind))) {
        Node child = new Node();
        child.rooms = roomsAfter(node.rooms, sizes[kind]);
        next.put(with(used, kind), child);
        states += child.rooms.length;
        if (states > stateLimit) {
          throw refusal(stateLimit, "states");
        }
      }
    }
  }

  private long[] roomsAfter(long[] rooms, long[] itemSizes) {
    long[] merged = {};
    for (long size : itemSizes) {
      long[] both = new long[merged.length + rooms.length];
      int length = 0;
      int old = 0;
      for (long room : rooms) {
        while (old < merged.length && merged[old] < room - size) {
          both[length++] = merged[old++];
        }
        if (room >= size && (old == merged.length || merged[old] > room - size)) {
          both[length++] = room - size;
        }
      }
      System.arraycopy(merged, old, both, length, merged.length - old);
      merged = Arrays.copyOf(both, length + merged.length - old);
      steps += merged.length / 8;
      if (merged.length > stateLimit || steps / STEPS_PER_STATE > stateLimit) {
        throw refusal(stateLimit, "states");
      }
    }
    return merged;
  }

  private void evaluate(BigInteger used, Node node, Map<BigInteger, Node> next) {
    node.values = Arrays.stream(node.rooms).mapToDouble(kinds::stopReward).toArray();
    for (int kind = 0; kind < kinds.count(); kind++) {
      if (isLeft(used, kind)) {
        Node child = child(next, used, kind);
        for (int i = 0; i < node.rooms.length; i++) {
          node.values[i] = Math.max(node.values[i], tryKind(kind, node.rooms[i], child));
        }
      }
    }
  }

  private double tryKind(int kind, long room, Node child) {
    double prize = kinds.get(kind).prize();
    double value = kinds.get(kind).entry();
    for (int atom = 0; atom < sizes[kind].length && sizes[kind][atom] <= room; atom++) {
      int after = Arrays.binarySearch(child.rooms, room - sizes[kind][atom]);
      value += probabilities[kind][atom] * (prize + child.values[after]);
    }
    return value;
  }

  private Node child(Map<BigInteger, Node> next, BigInteger used, int kind) {
    return Objects.requireNonNullElseGet(next.get(with(used, kind)), Node::new);
  }

  private BigInteger with(BigInteger used, int kind) {
    return used.add(BigInteger.ONE.shiftLeft(firstBit[kind]));
  }

  private boolean isLeft(BigInteger used, int kind) {
    int count = 0;
    for (int bit = firstBit[kind + 1] - 1; bit >= firstBit[kind]; bit--) {
      count = 2 * count + (used.testBit(bit) ? 1 : 0);
    }
    return count < kinds.get(kind).count();
  }

  private static LimitException refusal(long limit, String what) {
    return new LimitException(
        String.format(
            Locale.ROOT,
            "This instance is past the exact solver's limit of %,d %s."
                + " Use fewer items, or `run` to bracket the optimum.",
            limit,
            what));
  }
}

package org.dualbound.knapsack.solver;

/** The items that a policy tried on one path, and the room before each. It is reused. */
public final class Trace {
  private final Ticks ruler;
  private final double[] values;
  private final int[] items;
  private final long[] rooms;
  private int length;

  public Trace(PackingInstance instance) {
    ruler = instance.ruler();
    values = instance.values();
    items = new int[values.length];
    rooms = new long[values.length + 1];
    rooms[0] = ruler.room();
  }

  public void clear() {
    length = 0;
  }

  /** Tries items in this order until the path ends. */
  public void follow(int[] order, double[] path) {
    int step = length;
    long room = rooms[step];
    for (int place = 0; place < order.length && room >= 0; place++) {
      int item = order[place];
      room -= ruler.ticks(path[item]);
      items[step++] = item;
      rooms[step] = room;
    }
    length = step;
  }

  /** Tries one item. */
  public void add(int item, double[] path) {
    items[length] = item;
    rooms[length + 1] = rooms[length] - ruler.ticks(path[item]);
    length++;
  }

  /** Returns how many items were tried. */
  public int length() {
    return length;
  }

  /** Returns the item tried at a step. */
  public int item(int step) {
    return items[step];
  }

  /** Returns the room before a step. */
  public long room(int step) {
    return rooms[step];
  }

  /** Returns the room now, which is negative if the last item ended the path. */
  public long room() {
    return rooms[length];
  }

  /** Returns the total value of the items that were tried and left the path going. */
  public double fittedValue() {
    return value(room() < 0 ? length - 1 : length);
  }

  /** Returns the total value of the first so many steps. */
  public double value(int steps) {
    double total = 0;
    for (int step = 0; step < steps; step++) {
      total += values[items[step]];
    }
    return total;
  }
}

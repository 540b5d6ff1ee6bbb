package org.dualbound.engine.stationary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.dualbound.engine.method.Workers;

/**
 * The explored part of a model, in primitive arrays. States are numbered from 0, the start. An
 * expanded state has a row for each action: its mean gain, and an entry for each next state.
 */
public final class Transitions {
  /** Blocks this large take some 40 microseconds, which dwarfs handing one to a thread. */
  private static final int BLOCK_ENTRIES = 1 << 15;

  /** Receives the entries of a row. */
  public interface EntryVisitor {
    void visit(int target, double chance);
  }

  /**
   * How a sweep updates a value.
   *
   * @param share how far it moves toward its best row's worth
   * @param shift what is then taken off it
   */
  public record Step(double discount, double share, double shift) {
    /** Sets each value to its best row's worth. */
    public Step(double discount) {
      this(discount, 1, 0);
    }
  }

  /**
   * What a sweep found.
   *
   * @param least the least by which a state's best row exceeds its value
   * @param most the most by which one does
   * @param size the largest magnitude among those rows and values, which scales rounding errors
   */
  public record Change(double least, double most, double size) {
    Change with(Change other) {
      return new Change(
          Math.min(least, other.least), Math.max(most, other.most), Math.max(size, other.size));
    }
  }

  /** Some states with their rows. Growing by blocks never copies more than one of them. */
  private static final class Block {
    final int earlierStates;
    int[] states = new int[8];
    int[] firstRow = new int[9];
    double[] gains = new double[8];
    int[] firstEntry = new int[9];
    int[] targets = new int[8];
    double[] chances = new double[8];
    int stateCount;
    int rowCount;
    int entryCount;

    Block(int earlierStates) {
      this.earlierStates = earlierStates;
    }

    void resize(int stateRoom, int rowRoom, int entryRoom) {
      if (stateRoom != states.length) {
        states = Arrays.copyOf(states, stateRoom);
        firstRow = Arrays.copyOf(firstRow, stateRoom + 1);
      }
      if (rowRoom != gains.length) {
        gains = Arrays.copyOf(gains, rowRoom);
        firstEntry = Arrays.copyOf(firstEntry, rowRoom + 1);
      }
      if (entryRoom != targets.length) {
        targets = Arrays.copyOf(targets, entryRoom);
        chances = Arrays.copyOf(chances, entryRoom);
      }
    }

    double worth(int row, double[] values, double discount) {
      double mean = 0;
      for (int entry = firstEntry[row], end = firstEntry[row + 1]; entry < end; entry++) {
        mean += chances[entry] * values[targets[entry]];
      }
      return gains[row] + discount * mean;
    }

    Change sweep(int count, double[] values, double[] next, int[] choice, Step step) {
      int[] firstEntry = this.firstEntry;
      int[] targets = this.targets;
      double[] chances = this.chances;
      double discount = step.discount();
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      double size = 0;
      int row = 0;
      int entry = 0;
      for (int slot = 0, slots = Math.min(stateCount, count - earlierStates);
          slot < slots;
          slot++) {
        int first = row;
        int chosen = row;
        double best = Double.NEGATIVE_INFINITY;
        for (int rowEnd = firstRow[slot + 1]; row < rowEnd; row++) {
          double mean = 0;
          for (int end = firstEntry[row + 1]; entry < end; entry++) {
            mean += chances[entry] * values[targets[entry]];
          }
          double worth = gains[row] + discount * mean;
          if (worth > best) {
            best = worth;
            chosen = row;
          }
        }
        int state = states[slot];
        double change = best - values[state];
        double magnitude = Math.abs(best) + Math.abs(values[state]);
        least = change < least ? change : least;
        most = change > most ? change : most;
        size = magnitude > size ? magnitude : size;
        next[state] = best - (1 - step.share()) * change - step.shift();
        choice[state] = chosen - first;
      }
      return new Change(least, most, size);
    }
  }

  private final List<Block> blocks = new ArrayList<>(List.of(new Block(0)));

  /** For each state, its block counted from 1, or 0 if it is not expanded; and its slot there. */
  private int[] blockOf = new int[8];

  private int[] slotOf = new int[8];
  private int expanded;
  private long entries;

  /** Opens a state, with room for this many rows and entries. */
  void addState(int state, int rows, int entryRoom) {
    Block block = last();
    if (block.entryCount >= BLOCK_ENTRIES) {
      block.resize(block.stateCount, block.rowCount, block.entryCount);
      block = new Block(expanded);
      blocks.add(block);
    }
    block.resize(
        room(block.states.length, block.stateCount + 1),
        room(block.gains.length, block.rowCount + rows),
        room(block.targets.length, block.entryCount + entryRoom));
    if (state >= blockOf.length) {
      blockOf = Arrays.copyOf(blockOf, 2 * state);
      slotOf = Arrays.copyOf(slotOf, 2 * state);
    }
    blockOf[state] = blocks.size();
    slotOf[state] = block.stateCount;
    block.states[block.stateCount++] = state;
    expanded++;
  }

  /** Adds a row to the open state, from the first {@code count} places of the arrays. */
  void addRow(double gain, int[] targets, double[] chances, int count) {
    Block block = last();
    System.arraycopy(targets, 0, block.targets, block.entryCount, count);
    System.arraycopy(chances, 0, block.chances, block.entryCount, count);
    block.entryCount += count;
    block.gains[block.rowCount++] = gain;
    block.firstEntry[block.rowCount] = block.entryCount;
    block.firstRow[block.stateCount] = block.rowCount;
    entries += count;
  }

  private static int room(int present, int needed) {
    return needed <= present ? present : 2 * needed;
  }

  private Block last() {
    return blocks.get(blocks.size() - 1);
  }

  private Block block(int state) {
    return blocks.get(blockOf[state] - 1);
  }

  boolean isExpanded(int state) {
    return state < blockOf.length && blockOf[state] > 0;
  }

  /** Returns how many states are expanded. */
  public int expanded() {
    return expanded;
  }

  public long entries() {
    return entries;
  }

  public int rows(int state) {
    int[] firstRow = block(state).firstRow;
    return firstRow[slotOf[state] + 1] - firstRow[slotOf[state]];
  }

  public double gain(int state, int row) {
    Block block = block(state);
    return block.gains[block.firstRow[slotOf[state]] + row];
  }

  public void forEachEntry(int state, int row, EntryVisitor visitor) {
    Block block = block(state);
    int place = block.firstRow[slotOf[state]] + row;
    for (int entry = block.firstEntry[place]; entry < block.firstEntry[place + 1]; entry++) {
      visitor.visit(block.targets[entry], block.chances[entry]);
    }
  }

  /** Adds the amount, shared out by a row's chances, to the masses of its next states. */
  void spread(int state, int row, double amount, double[] masses) {
    Block block = block(state);
    int place = block.firstRow[slotOf[state]] + row;
    for (int entry = block.firstEntry[place]; entry < block.firstEntry[place + 1]; entry++) {
      masses[block.targets[entry]] += amount * block.chances[entry];
    }
  }

  /** Returns a row's gain, plus the discounted mean of its next states' values. */
  double worth(int state, int row, double[] values, double discount) {
    Block block = block(state);
    return block.worth(block.firstRow[slotOf[state]] + row, values, discount);
  }

  /** Returns the first row of greatest {@link #worth}. */
  int bestRow(int state, double[] values, double discount) {
    int chosen = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < rows(state); row++) {
      double worth = worth(state, row, values, discount);
      if (worth > best) {
        best = worth;
        chosen = row;
      }
    }
    return chosen;
  }

  /**
   * Makes one sweep of value iteration. It reads {@code values} alone, so threads change no digit.
   *
   * @param count how many states to sweep, in the order of their expansion
   * @param next receives their new values
   * @param choice receives their best rows
   */
  public Change sweep(
      Workers workers, int count, double[] values, double[] next, int[] choice, Step step) {
    int used = 1;
    while (used < blocks.size() && blocks.get(used).earlierStates < count) {
      used++;
    }
    Change[] changes = new Change[used];
    workers.forEach(
        used, index -> changes[index] = blocks.get(index).sweep(count, values, next, choice, step));
    Change all = changes[0];
    for (Change change : changes) {
      all = all.with(change);
    }
    return all;
  }

  /** Returns the expanded states that the chosen rows can lead to from one, nearest first. */
  int[] reachable(int from, IntUnaryOperator choice) {
    int[] found = new int[expanded];
    int[] count = {1};
    BitSet seen = new BitSet();
    found[0] = from;
    seen.set(from);
    for (int i = 0; i < count[0]; i++) {
      forEachEntry(
          found[i],
          choice.applyAsInt(found[i]),
          (target, chance) -> {
            if (isExpanded(target) && !seen.get(target)) {
              seen.set(target);
              found[count[0]++] = target;
            }
          });
    }
    return Arrays.copyOf(found, count[0]);
  }
}

package org.dualbound.engine.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.dualbound.api.Bracket;
import org.dualbound.engine.budget.Workers;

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
    private Change with(Change other) {
      return new Change(
          Math.min(least, other.least), Math.max(most, other.most), Math.max(size, other.size));
    }
  }

  /**
   * A state's best row.
   *
   * @param error how far rounding may have moved the worth from that of the truly best row
   */
  public record BestRow(int row, double worth, double error) {}

  /** Some states with their rows. Growing by blocks never copies more than one of them. */
  private static final class Block {
    final int earlierStates;
    int[] states = new int[8];
    int[] firstRow = new int[9];
    double[] gains = new double[8];
    double[] sizes = new double[8];
    int[] firstEntry = new int[9];
    int[] targets = new int[8];
    double[] chances = new double[8];
    int stateCount;
    int rowCount;
    int entryCount;

    Block(int earlierStates) {
      this.earlierStates = earlierStates;
    }

    /** Shares all but the gains with another block. */
    Block(Block other) {
      earlierStates = other.earlierStates;
      states = other.states;
      firstRow = other.firstRow;
      gains = other.gains.clone();
      sizes = other.sizes.clone();
      firstEntry = other.firstEntry;
      targets = other.targets;
      chances = other.chances;
      stateCount = other.stateCount;
    }

    void resize(int stateRoom, int rowRoom, int entryRoom) {
      if (stateRoom != states.length) {
        states = Arrays.copyOf(states, stateRoom);
        firstRow = Arrays.copyOf(firstRow, stateRoom + 1);
      }
      if (rowRoom != gains.length) {
        gains = Arrays.copyOf(gains, rowRoom);
        sizes = Arrays.copyOf(sizes, rowRoom);
        firstEntry = Arrays.copyOf(firstEntry, rowRoom + 1);
      }
      if (entryRoom != targets.length) {
        targets = Arrays.copyOf(targets, entryRoom);
        chances = Arrays.copyOf(chances, entryRoom);
      }
    }

    double mean(int row, double[] values) {
      double mean = 0;
      for (int entry = firstEntry[row], end = firstEntry[row + 1]; entry < end; entry++) {
        mean += chances[entry] * values[targets[entry]];
      }
      return mean;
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
  private int mostBranches;
  private double leastGain = Double.POSITIVE_INFINITY;
  private double mostGain = Double.NEGATIVE_INFINITY;
  private double leastSize = Double.POSITIVE_INFINITY;
  private boolean mayGain;

  /** Opens a state, with room for this many rows and entries. */
  void addState(int state, int rows, int entryRoom, int branches) {
    mostBranches = Math.max(mostBranches, branches);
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
  void addRow(double gain, double size, int[] targets, double[] chances, int count) {
    leastGain = Math.min(leastGain, gain);
    mostGain = Math.max(mostGain, gain);
    leastSize = size > 0 ? Math.min(leastSize, size) : leastSize;
    mayGain |= gain + rounding() * size > 0;
    Block block = last();
    block.sizes[block.rowCount] = size;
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

  /**
   * Returns the most that rounding changes a mean over outcomes, as a share of its terms' sizes.
   */
  public double rounding() {
    return (mostBranches + 4) * Math.ulp(0.5);
  }

  /** Returns the most outcomes that a row was summed from. */
  public int mostBranches() {
    return mostBranches;
  }

  /** Returns how far apart the rows' gains lie, which a shift of all rewards does not change. */
  public double span() {
    return mostGain - leastGain;
  }

  /** Returns whether any row may gain more than nothing. */
  public boolean mayGain() {
    return mayGain;
  }

  /** Returns whether a bracket is exact, or holds zero to eight digits of the smallest gain. */
  public boolean settles(Bracket bracket) {
    return bracket.isExact()
        || (bracket.lower() <= 0 && bracket.upper() >= 0 && bracket.width() <= 1e-8 * leastSize);
  }

  public boolean isExpanded(int state) {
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

  /** Returns the mean size of the gains that a row's mean was summed from. */
  public double size(int state, int row) {
    Block block = block(state);
    return block.sizes[block.firstRow[slotOf[state]] + row];
  }

  public void forEachEntry(int state, int row, EntryVisitor visitor) {
    Block block = block(state);
    int place = block.firstRow[slotOf[state]] + row;
    for (int entry = block.firstEntry[place]; entry < block.firstEntry[place + 1]; entry++) {
      visitor.visit(block.targets[entry], block.chances[entry]);
    }
  }

  /** Adds the amount, shared out by a row's chances, to the masses of its next states. */
  public void spread(int state, int row, double amount, double[] masses) {
    Block block = block(state);
    int place = block.firstRow[slotOf[state]] + row;
    for (int entry = block.firstEntry[place]; entry < block.firstEntry[place + 1]; entry++) {
      masses[block.targets[entry]] += amount * block.chances[entry];
    }
  }

  /** Returns a row's gain, plus the discounted mean of its next states' values. */
  public double worth(int state, int row, double[] values, double discount) {
    return gain(state, row) + discount * mean(state, row, values);
  }

  /** Returns the mean of a figure of a row's next states. */
  public double mean(int state, int row, double[] figures) {
    Block block = block(state);
    return block.mean(block.firstRow[slotOf[state]] + row, figures);
  }

  /**
   * Returns the first row of greatest {@link #worth}. A huge gain adds to the error only as far as
   * it is likely, and only in a row that may be the best.
   *
   * @param errors by state: the error of its value, and {@link #rounding} times its size
   */
  public BestRow bestRow(int state, double[] values, double[] errors, double discount) {
    Block block = block(state);
    int first = block.firstRow[slotOf[state]];
    int chosen = first;
    double best = Double.NEGATIVE_INFINITY;
    double error = 0;
    for (int row = first; row < block.firstRow[slotOf[state] + 1]; row++) {
      double mean = 0;
      double meanError = 0;
      for (int entry = block.firstEntry[row], end = block.firstEntry[row + 1];
          entry < end;
          entry++) {
        mean += block.chances[entry] * values[block.targets[entry]];
        meanError += block.chances[entry] * errors[block.targets[entry]];
      }
      double worth = block.gains[row] + discount * mean;
      double own = rounding() * block.sizes[row] + discount * meanError;
      if (worth > best) {
        error = Math.max(own, error - (worth - best));
        best = worth;
        chosen = row;
      } else {
        error = Math.max(error, own - (best - worth));
      }
    }
    return new BestRow(chosen - first, best, error);
  }

  /**
   * Returns the table with the fall in some values added to each gain. Those falls telescope, so no
   * policy's total from the start changes, but the values that are left to find are far smaller.
   *
   * @param direction 1 to round the new gains up, and -1 to round them down
   */
  public Transitions shaped(double[] values, double discount, int direction) {
    Transitions shaped = new Transitions();
    shaped.blocks.clear();
    shaped.blockOf = blockOf;
    shaped.slotOf = slotOf;
    shaped.expanded = expanded;
    shaped.entries = entries;
    shaped.mostBranches = mostBranches;
    shaped.leastGain = leastGain;
    shaped.mostGain = mostGain;
    for (Block old : blocks) {
      Block block = new Block(old);
      shaped.blocks.add(block);
      for (int slot = 0; slot < block.stateCount; slot++) {
        double own = values[block.states[slot]];
        for (int row = block.firstRow[slot]; row < block.firstRow[slot + 1]; row++) {
          double gain = block.gains[row] - (1 - discount) * (own - values[0]);
          double size = block.sizes[row] + (1 - discount) * Math.abs(own - values[0]);
          for (int entry = block.firstEntry[row]; entry < block.firstEntry[row + 1]; entry++) {
            double rise = discount * block.chances[entry] * (values[block.targets[entry]] - own);
            gain += rise;
            size += Math.abs(rise);
          }
          block.gains[row] = gain + direction * 2 * rounding() * size;
          block.sizes[row] = Math.abs(block.gains[row]);
        }
      }
    }
    return shaped;
  }

  /**
   * Returns the states, each after all that it leads to.
   *
   * @param cycle makes what to throw for a state that leads back to itself
   */
  public int[] lastFirst(IntFunction<RuntimeException> cycle) {
    int[] order = new int[expanded];
    int[] stack = new int[expanded];
    // By state: one more than the next entry to try; zero if it is unseen, and -1 once it is
    // placed.
    int[] cursors = new int[expanded];
    for (int depth = 0, placed = 0; depth >= 0; ) {
      int state = stack[depth];
      Block block = block(state);
      int entry =
          cursors[state] == 0
              ? block.firstEntry[block.firstRow[slotOf[state]]]
              : cursors[state] - 1;
      int end = block.firstEntry[block.firstRow[slotOf[state] + 1]];
      while (entry < end && cursors[block.targets[entry]] < 0) {
        entry++;
      }
      cursors[state] = entry < end ? entry + 1 : -1;
      if (entry == end) {
        order[placed++] = stack[depth--];
      } else if (cursors[block.targets[entry]] > 0) {
        throw cycle.apply(block.targets[entry]);
      } else {
        stack[++depth] = block.targets[entry];
      }
    }
    return order;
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
  public int[] reachable(int from, IntUnaryOperator choice) {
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

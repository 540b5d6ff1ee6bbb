package org.dualbound.engine.run.paths;

import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A family of independent generators. Each is a pure function of the seed, the purposes that led to
 * the stream, and an index; so fitting never sees a reported path, and threads change nothing.
 */
public record RandomStream(long key) implements Serializable {
  /** Returns the stream that a seed devotes to one purpose. */
  public static RandomStream of(long seed, String purpose) {
    RandomStream stream = new RandomStream(mix(seed));
    for (int i = 0; i < purpose.length(); i++) {
      stream = stream.child(purpose.charAt(i));
    }
    return stream;
  }

  /** Returns an independent stream for each index. */
  public RandomStream child(long index) {
    return new RandomStream(mix(key + mix(index)));
  }

  /** Returns this stream's own generator, from its start. */
  public RandomGenerator generator() {
    return new SplittableRandom(key);
  }

  /** One step of SplitMix64 (Steele, Lea and Flood, 2014). */
  public static long mix(long value) {
    long bits = value + 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}

package org.dualbound.engine;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.dualbound.api.InputException;
import org.jspecify.annotations.Nullable;

/** How to run a study. It is immutable, and each setting has a default; see {@link Builder}. */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1;

  private final Builder values;

  private Settings(Builder values) {
    this.values = values;
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that holds these settings. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** Returns the ids of the policies to run; empty for the problem's defaults. */
  public List<String> policies() {
    return List.of(values.policies);
  }

  /** Returns the ids of the penalties to run; empty for the problem's defaults. */
  public List<String> penalties() {
    return List.of(values.penalties);
  }

  /** Returns the ids of penalties that run as well as {@link #penalties}. */
  public List<String> extraPenalties() {
    return List.of(values.extraPenalties);
  }

  /** Returns the number of paths; empty if the penalties or the precision decide it. */
  public OptionalLong paths() {
    return values.paths == 0 ? OptionalLong.empty() : OptionalLong.of(values.paths);
  }

  /** Returns the seed. */
  public long seed() {
    return values.seed;
  }

  /** Returns the number of threads. */
  public int threads() {
    return values.threads;
  }

  /** Returns the wanted margin of error of the relative gap. */
  public OptionalDouble precision() {
    return values.precision == 0 ? OptionalDouble.empty() : OptionalDouble.of(values.precision);
  }

  /** Returns the level of the one-sided confidence limits. */
  public double confidence() {
    return values.confidence;
  }

  /** Returns the relative tolerance of an inner solve; empty if the solver decides it. */
  public OptionalDouble tolerance() {
    return values.tolerance < 0 ? OptionalDouble.empty() : OptionalDouble.of(values.tolerance);
  }

  /** Returns the work limit of an inner solve; empty if the solver decides it. */
  public OptionalLong effort() {
    return values.effort < 0 ? OptionalLong.empty() : OptionalLong.of(values.effort);
  }

  /** Returns the number of nested samples; empty if the penalty decides it. */
  public OptionalInt nestedSamples() {
    return values.nestedSamples == 0 ? OptionalInt.empty() : OptionalInt.of(values.nestedSamples);
  }

  /** Returns the most states that an exact solve may visit. */
  public long stateLimit() {
    return values.stateLimit;
  }

  /** Returns the time budget of a whole run; empty if there is none. */
  public Optional<Duration> time() {
    return Optional.ofNullable(values.time);
  }

  /** Returns whether to visit every path with its probability. */
  public boolean enumerate() {
    return values.enumerate;
  }

  /** Returns whether to sample the default bounds even if the optimum is known without them. */
  public boolean everyBound() {
    return values.everyBound;
  }

  /** Returns a copy of the user's own paths; empty if there are none. */
  public List<double[]> scenarios() {
    return Arrays.stream(values.scenarios).map(double[]::clone).toList();
  }

  /** Returns the Spark master that runs the paths; empty for threads. */
  public Optional<String> spark() {
    return Optional.ofNullable(values.spark);
  }

  /** Collects settings. A value out of range throws {@link InputException}. */
  public static final class Builder implements Serializable {
    private static final long serialVersionUID = 1;

    // Arrays are replaced, never changed, so copies share them.
    private String[] policies = {};
    private String[] penalties = {};
    private String[] extraPenalties = {};
    private long paths;
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();
    private double precision;
    private double confidence = 0.95;
    private double tolerance = -1;
    private long effort = -1;
    private int nestedSamples;
    private long stateLimit = 1_000_000;
    private boolean enumerate;
    private boolean everyBound;
    private double[][] scenarios = {};
    private @Nullable String spark;
    private @Nullable Duration time;

    private Builder() {}

    private Builder copy() {
      Builder copy = new Builder();
      copy.policies = policies;
      copy.penalties = penalties;
      copy.extraPenalties = extraPenalties;
      copy.paths = paths;
      copy.seed = seed;
      copy.threads = threads;
      copy.precision = precision;
      copy.confidence = confidence;
      copy.tolerance = tolerance;
      copy.effort = effort;
      copy.nestedSamples = nestedSamples;
      copy.stateLimit = stateLimit;
      copy.enumerate = enumerate;
      copy.everyBound = everyBound;
      copy.scenarios = scenarios;
      copy.spark = spark;
      copy.time = time;
      return copy;
    }

    /** Runs these policies in place of the problem's defaults. */
    public Builder policies(List<String> ids) {
      policies = ids.toArray(String[]::new);
      return this;
    }

    /** Runs these penalties in place of the problem's defaults. */
    public Builder penalties(List<String> ids) {
      penalties = ids.toArray(String[]::new);
      return this;
    }

    /** Runs these penalties as well as the chosen or default ones. */
    public Builder extraPenalties(List<String> ids) {
      extraPenalties = ids.toArray(String[]::new);
      return this;
    }

    /** Sets the number of paths. The default is 10,000, or fewer if a penalty asks for that. */
    public Builder paths(long count) {
      require(count >= 1, "paths", count, "at least 1, such as 10000");
      paths = count;
      return this;
    }

    /** Sets the seed, 1 by default. The same seed gives the same digits. */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** Sets the number of threads, by default one a core. It does not change the result. */
    public Builder threads(int count) {
      require(count >= 1 && count <= 4096, "threads", count, "a number from 1 to 4096");
      threads = count;
      return this;
    }

    /** Lets a pilot run choose the number of paths, for this margin on the relative gap. */
    public Builder precision(double margin) {
      require(margin > 0 && margin < 1, "precision", margin, "a share between 0 and 1, like 0.001");
      precision = margin;
      return this;
    }

    /** Sets the level of the confidence limits, 0.95 by default. */
    public Builder confidence(double level) {
      require(level >= 0.5 && level < 1, "confidence", level, "at least 0.5 and less than 1");
      confidence = level;
      return this;
    }

    /** Lets an inner solve stop within this share of its proven bound; 0 asks for the optimum. */
    public Builder tolerance(double share) {
      require(share >= 0 && share <= 1, "tolerance", share, "a share from 0 to 1, such as 1e-6");
      tolerance = share;
      return this;
    }

    /** Limits the work of one inner solve, in the solver's nodes or states. */
    public Builder effort(long work) {
      require(work >= 0, "effort", work, "0 or more");
      effort = work;
      return this;
    }

    /** Sets how many nested samples estimate a mean that has no exact form. */
    public Builder nestedSamples(int count) {
      require(count >= 1 && count <= 1_000_000, "nestedSamples", count, "from 1 to 1000000");
      nestedSamples = count;
      return this;
    }

    /** Sets the most states that an exact solve may visit, 1,000,000 by default. */
    public Builder stateLimit(long states) {
      require(states >= 1 && states <= 1e9, "stateLimit", states, "from 1 to 1000000000");
      stateLimit = states;
      return this;
    }

    /**
     * Budgets a whole run, fits included. Fits wrap up by half of it, and random paths end early if
     * it runs out. The digits then depend on the clock. It takes the place of the default limit of
     * two minutes, and a longer time raises the budget of work in proportion.
     */
    public Builder time(Duration budget) {
      require(budget.toMillis() > 0, "time", budget.toMillis() + " ms", "a time above zero");
      time = budget;
      return this;
    }

    /** Visits every path with its probability, so that means are exact. Noise must be finite. */
    public Builder enumerate(boolean all) {
      enumerate = all;
      return this;
    }

    /**
     * Samples the default bounds even if the optimum is known without them. Any setting that says
     * which paths to run does so too.
     */
    public Builder everyBound(boolean all) {
      everyBound = all;
      return this;
    }

    /** Runs these paths, each laid out as {@link Study#pathColumns}, in place of random ones. */
    public Builder scenarios(List<double[]> given) {
      scenarios = given.stream().map(double[]::clone).toArray(double[][]::new);
      return this;
    }

    /** Runs the paths on this Spark master. It needs {@code dualbound-spark} on the class path. */
    public Builder spark(String master) {
      require(!master.isBlank(), "spark", "empty", "a master, such as local[2]");
      spark = master;
      return this;
    }

    /** Returns the settings, or throws {@link InputException} if two of them conflict. */
    public Settings build() {
      List<String> choices = new ArrayList<>();
      if (paths > 0) {
        choices.add("the setting 'paths'");
      }
      if (precision > 0) {
        choices.add("the setting 'precision'");
      }
      if (enumerate) {
        choices.add("the setting 'enumerate'");
      }
      if (scenarios.length > 0) {
        choices.add("the setting 'scenarios'");
      }
      if (choices.size() > 1) {
        throw new InputException(
            "T"
                + String.join(" and ", choices).substring(1)
                + " each decide which paths run. Keep one of them.");
      }
      return new Settings(copy());
    }

    private static void require(boolean holds, String name, Object value, String remedy) {
      if (!holds) {
        throw new InputException(
            "The setting '" + name + "' is " + value + ". Use " + remedy + ".");
      }
    }
  }
}

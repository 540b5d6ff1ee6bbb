package org.dualbound.engine.use;

import com.google.common.hash.Hashing;
import com.google.common.hash.HashingOutputStream;
import com.google.common.reflect.TypeToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.Policy;
import org.dualbound.api.Vocabulary.Field;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.data.JsonText;
import org.dualbound.engine.data.PlainData;
import org.dualbound.engine.graph.PolicyCalls;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.binding.Binder;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.load.discovery.Registry;
import org.dualbound.engine.load.steps.Caution;
import org.dualbound.engine.method.Fits;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.plan.BestMember;
import org.dualbound.engine.plan.Candidates;
import org.jspecify.annotations.Nullable;

/**
 * A policy as a file of JSON. It holds the fits that the policy follows. What comes from the
 * instance alone, such as an exact solution, is worked out again from the stored seed, and held to
 * a few stored paths.
 */
public final class PolicyFile {
  private static final String FORMAT = "dualbound-policy";
  private static final int VERSION = 1;
  private static final int CHECKED_PATHS = 4;
  private static final int CHECKED_STEPS = 500;

  /** The settings that a policy may depend on. A zero stands for the default. */
  private record Making(
      long seed, int nestedSamples, double tolerance, long stateLimit, long milliseconds) {
    Making(Settings settings) {
      this(
          settings.seed(),
          settings.nestedSamples().orElse(0),
          settings.tolerance().orElse(0),
          settings.stateLimit(),
          settings.time().map(Duration::toMillis).orElse(0L));
    }

    Settings of(String policy) {
      Settings.Builder settings =
          Settings.builder().policies(List.of(policy)).seed(seed).stateLimit(stateLimit);
      Optional.of(nestedSamples).filter(count -> count > 0).ifPresent(settings::nestedSamples);
      Optional.of(tolerance).filter(share -> share > 0).ifPresent(settings::tolerance);
      Optional.of(milliseconds)
          .filter(time -> time > 0)
          .map(Duration::ofMillis)
          .ifPresent(settings::time);
      return settings.build();
    }
  }

  /**
   * What tells one instance from another.
   *
   * @param keys a digest of its keys' values; empty if it was built in code
   * @param noise the number of its draws, and sums of their means and spreads
   */
  private record Identity(String problem, String keys, List<Double> noise) {
    Identity(LoadedModel<?, ?, ?> loaded) {
      this(
          loaded.model().id(),
          loaded.instance().map(instance -> digest(instance, loaded.registry())).orElse(""),
          noiseOf(loaded.sources().columns()));
    }
  }

  private PolicyFile() {}

  /** Writes a policy of a run, with those of the run's fits that it needs. */
  public static <S, V, A> void write(RunSetup<S, V, A> run, String id, Writer into)
      throws IOException {
    if (run.loaded().policies().stream().anyMatch(given -> given.id().equals(id))) {
      throw new InputException(
          "The policy '"
              + id
              + "' was given to the run, so there is nothing to save. Name one that the run fits.");
    }
    Making making = new Making(run.settings());
    RunSetup<S, V, A> alone =
        setup(run.loaded(), run.roles().keySet(), making.of(id), run.fits().toSend());
    Plugin<Policy<V, A>> policy = make(alone, id);
    Map<String, @Nullable Object> file = new LinkedHashMap<>();
    file.put("format", FORMAT);
    file.put("formatVersion", VERSION);
    file.put("policy", id);
    file.put("instance", PlainData.of(new Identity(run.loaded()), false));
    file.put("settings", PlainData.of(making, false));
    file.put("cautions", PlainData.of(run.structure().cautions(), false));
    file.put("totals", totals(alone, policy));
    Map<String, @Nullable Object> fits = new LinkedHashMap<>();
    alone.fits().toSend().forEach((name, fit) -> fits.put(name, fit.data()));
    file.put("fits", fits);
    file.put("checksum", checksum(file));
    JsonText.write(file, into);
    into.write('\n');
  }

  /**
   * Reads a policy for a model, or throws {@link InputException} with the reason why it cannot
   * serve.
   */
  public static <S, V, A> Plugin<Policy<V, A>> read(
      Path path, LoadedModel<S, V, A> loaded, Collection<GeneralMethod> methods) {
    try (BufferedReader text =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(path), StandardCharsets.UTF_8))) {
      text.mark(1);
      if (text.read() != 0xfeff) {
        text.reset();
      }
      return read(new Field("", whole(text)), loaded, methods);
    } catch (IOException unreadable) {
      throw new InputException(
          path
              + " cannot be read ("
              + unreadable.getClass().getSimpleName()
              + "). Check its name and its rights.",
          unreadable);
    } catch (InputException refused) {
      throw new InputException(path + ": " + refused.getMessage(), refused);
    }
  }

  private static Map<?, ?> whole(Reader text) throws IOException {
    Object plain;
    try {
      plain = JsonText.read(text);
    } catch (InputException syntax) {
      throw new InputException(
          "The file is damaged, or is no saved policy. "
              + syntax.getMessage()
              + " Save the policy again.",
          syntax);
    }
    if (!(plain instanceof Map<?, ?> file) || !FORMAT.equals(file.get("format"))) {
      throw new InputException("This is no saved policy. 'run --save-policy' writes one.");
    }
    if (!(file.get("formatVersion") instanceof Long version && version == VERSION)) {
      throw new InputException(
          "It has the format version %s, and this release reads %d. Use a later release."
              .formatted(file.get("formatVersion"), VERSION));
    }
    Object stated = file.remove("checksum");
    if (!checksum(file).equals(stated)) {
      throw new InputException(
          "The file is damaged or was edited: its checksum does not match. Save the policy again.");
    }
    return file;
  }

  private static <S, V, A> Plugin<Policy<V, A>> read(
      Field file, LoadedModel<S, V, A> given, Collection<GeneralMethod> methods) {
    LoadedModel<S, V, A> loaded =
        given.with(List.of(), List.of()).with(Set.of(as(Caution[].class, file.get("cautions"))));
    Identity made = as(Identity.class, file.get("instance"));
    Identity own = new Identity(loaded);
    boolean keyed = !made.keys().isEmpty() && !own.keys().isEmpty();
    if (keyed && !made.problem().equals(own.problem())) {
      throw another("it is for the problem '" + made.problem() + "'");
    }
    if ((keyed && !made.keys().equals(own.keys())) || !agree(made.noise(), own.noise())) {
      throw another(
          keyed && !made.keys().equals(own.keys())
              ? "the values of its keys differ"
              : "its distributions or its periods differ");
    }
    String id = as(String.class, file.get("policy"));
    Map<String, Fits.Stored> fits = new HashMap<>();
    ((Map<?, ?>) Objects.requireNonNull(file.get("fits").value()))
        .forEach((name, data) -> fits.put(name.toString(), new Fits.Stored(data)));
    RunSetup<S, V, A> setup =
        setup(loaded, methods, as(Making.class, file.get("settings")).of(id), fits);
    try {
      Plugin<Policy<V, A>> policy = make(setup, id);
      if (!agree(totals(setup, policy), List.of(as(Double[].class, file.get("totals"))))) {
        throw another(
            "it earns other amounts on the paths that were saved with it, so the model has changed");
      }
      return policy;
    } catch (RunException failed) {
      throw another("it fails on this one (" + failed.getMessage() + ")");
    }
  }

  private static <T> T as(Class<T> type, Field field) {
    return type.cast(PlainData.to(TypeToken.of(type), field));
  }

  private static InputException another(String why) {
    return new InputException(
        "The policy was made for another instance: "
            + why
            + ". Use that instance, or fit and save a policy for this one.");
  }

  private static <S, V, A> RunSetup<S, V, A> setup(
      LoadedModel<S, V, A> loaded,
      Collection<GeneralMethod> methods,
      Settings settings,
      Map<String, Fits.Stored> fits) {
    return new RunSetup<>(
        loaded,
        settings,
        methods,
        RunClock.of(Settings.builder().build(), new RunListener() {}),
        fits);
  }

  private static <S, V, A> Plugin<Policy<V, A>> make(RunSetup<S, V, A> setup, String id) {
    return BestMember.of(setup, new Candidates<>(setup).policy(id).make());
  }

  /** Returns what the policy earns at the start of a few paths. */
  private static <S, V, A> List<Double> totals(
      RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    DecisionProcess<S, V, A> model = setup.process();
    RandomGenerator random = new SplittableRandom(0);
    return DoubleStream.generate(
            () -> {
              double total = 0;
              S state = model.start();
              for (int step = 0;
                  step < CHECKED_STEPS && !model.isFinal(model.view(state));
                  step++) {
                A action = PolicyCalls.decide(model, policy, model.view(state), random);
                Draw draw = setup.sources().sample(model.source(state, action), random);
                total += (1 + step / 7.0) * model.reward(state, action, draw);
                state = model.next(state, action, draw);
              }
              return total;
            })
        .limit(CHECKED_PATHS)
        .boxed()
        .toList();
  }

  private static boolean agree(List<Double> one, List<Double> other) {
    return one.size() == other.size()
        && IntStream.range(0, one.size())
            .allMatch(i -> Math.abs(one.get(i) - other.get(i)) <= 1e-9 * Math.abs(one.get(i)));
  }

  private static List<Double> noiseOf(List<Distribution> laws) {
    ToDoubleFunction<ToDoubleFunction<Distribution>> sum =
        figure ->
            IntStream.range(0, laws.size())
                .mapToDouble(i -> (1 + i % 7) * Math.abs(figure.applyAsDouble(laws.get(i))))
                .sum();
    return List.of(
        (double) laws.size(),
        sum.applyAsDouble(Distribution::mean),
        sum.applyAsDouble(law -> law.expectedExcess(law.mean())));
  }

  /** A key that has its default counts as left out, and numbers by their values. */
  private static String digest(Instance instance, Registry registry) {
    List<Parameter<?>> parameters = registry.problem(instance.problem()).value().parameters();
    return checksum(
        List.of(
            instance.scale(),
            values(parameters, Binder.bind(parameters, instance.values(), warning -> {}))));
  }

  private static List<Object> values(List<Parameter<?>> parameters, Arguments arguments) {
    return parameters.stream()
        .filter(
            parameter -> !parameter.defaultValue().equals(Optional.of(arguments.get(parameter))))
        .<Object>map(
            parameter -> List.of(parameter.key(), value(parameter, arguments.get(parameter))))
        .toList();
  }

  private static Object value(Parameter<?> parameter, Object value) {
    if (value instanceof List<?> list) {
      return list.stream()
          .map(
              each ->
                  value(
                      parameter.kind() == Parameter.Kind.LIST
                          ? parameter.parts().get(0)
                          : parameter,
                      each))
          .toList();
    }
    if (value instanceof Distribution law) {
      return List.of(
          (float) law.mean(), String.valueOf((float) law.variance()), (float) law.quantile(0.3));
    }
    return value instanceof Arguments group ? values(parameter.parts(), group) : value;
  }

  private static String checksum(Object plain) {
    var hash = new HashingOutputStream(Hashing.sha256(), OutputStream.nullOutputStream());
    try (Writer text = new OutputStreamWriter(hash, StandardCharsets.UTF_8)) {
      JsonText.write(plain, text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return hash.hash().toString();
  }
}

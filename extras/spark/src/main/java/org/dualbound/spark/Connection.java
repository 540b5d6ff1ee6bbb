package org.dualbound.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.dualbound.api.Model;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.engine.RunException;
import org.dualbound.engine.run.batch.Cluster;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * Finds the one Spark context that a JVM can have. A calling program's own is used as it is, and
 * never stopped. One that is opened here is kept for later runs, until the JVM exits.
 */
final class Connection {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

  /** Spark itself would try a silent standalone master for a minute. */
  private static final int STANDALONE_SECONDS = 40;

  private static @Nullable JavaSparkContext opened;

  private Connection() {}

  static synchronized JavaSparkContext to(String url) {
    JavaSparkContext context = contextFor(url);
    for (String jar : libraries()) {
      String name = jar.substring(jar.lastIndexOf('/'));
      if (!context.sc().listJars().exists(added -> added.endsWith(name))) {
        context.addJar(jar);
      }
    }
    return context;
  }

  static synchronized void close() {
    if (opened != null) {
      opened.close();
      opened = null;
    }
  }

  private static JavaSparkContext contextFor(String url) {
    Option<SparkContext> active = SparkContext$.MODULE$.getActive();
    if (active.isDefined() && !active.get().isStopped()) {
      SparkContext running = active.get();
      if (running.master().equals(url)) {
        return new JavaSparkContext(running);
      }
      if (opened == null || !running.equals(opened.sc())) {
        LOG.warn(
            "The paths run on this program's SparkContext, whose master is {} and not {}.",
            running.master(),
            url);
        return new JavaSparkContext(running);
      }
    }
    Master master = Master.of(url);
    master.requireClient();
    master.requireReachable();
    close();
    opened = open(master);
    return opened;
  }

  private static JavaSparkContext open(Master master) {
    SparkConf configuration =
        new SparkConf()
            .setMaster(master.url())
            .setIfMissing("spark.app.name", "dualbound")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (master.isOnThisMachine()) {
      configuration
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    FutureTask<JavaSparkContext> opening =
        new FutureTask<>(() -> new JavaSparkContext(configuration));
    Thread thread = new Thread(opening, "dualbound-spark");
    thread.setDaemon(true);
    thread.start();
    try {
      return master.addresses().isEmpty()
          ? opening.get()
          : opening.get(STANDALONE_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException silent) {
      opening.cancel(true);
      throw master.unreachable("no answer in " + STANDALONE_SECONDS + " seconds");
    } catch (ExecutionException failed) {
      throw master.unreachable(Objects.requireNonNullElse(failed.getCause(), failed).toString());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new RunException("The run was stopped while it connected to Spark.", interrupted);
    }
  }

  /** Returns the JARs of the API, the engine, this extra, and the plugins on the class path. */
  private static Set<String> libraries() {
    Set<String> jars = new LinkedHashSet<>();
    for (Class<?> type : List.of(Model.class, Cluster.class, Connection.class)) {
      addJarsWith(type.getName().replace('.', '/') + ".class", jars);
    }
    for (Class<?> type :
        List.of(ProblemProvider.class, PolicyProvider.class, PenaltyProvider.class)) {
      addJarsWith("META-INF/services/" + type.getName(), jars);
    }
    return jars;
  }

  private static void addJarsWith(String resource, Set<String> jars) {
    try {
      for (URL url : Collections.list(Connection.class.getClassLoader().getResources(resource))) {
        if (url.openConnection() instanceof JarURLConnection jar) {
          jars.add(jar.getJarFileURL().toString());
        }
      }
    } catch (IOException unreadable) {
      throw new UncheckedIOException("Cannot read the class path: " + unreadable, unreadable);
    }
  }
}

package org.dualbound.spark;

import com.google.common.net.HostAndPort;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.dualbound.api.InputException;
import org.dualbound.engine.RunException;

/**
 * A Spark master.
 *
 * @param addresses those of a standalone master and its stand-bys; empty for any other kind
 */
record Master(String url, List<HostAndPort> addresses) {
  private static final String STANDALONE = "spark://";
  private static final int CONNECT_MILLISECONDS = 10_000;

  static Master of(String url) {
    if (url.matches("local(\\[.+])?|yarn|k8s://.+")) {
      return new Master(url, List.of());
    }
    if (!url.matches("spark://[^,]+:\\d+(,[^,]+:\\d+)*")) {
      throw malformed(url);
    }
    try {
      return new Master(
          url,
          Arrays.stream(url.substring(STANDALONE.length()).split(",", -1))
              .map(HostAndPort::fromString)
              .toList());
    } catch (IllegalArgumentException invalid) {
      throw malformed(url);
    }
  }

  private static InputException malformed(String url) {
    return new InputException(
        "'" + url + "' is not a Spark master. Use local[N], spark://HOST:PORT, yarn or k8s://URL.");
  }

  boolean isOnThisMachine() {
    return addresses.isEmpty()
        ? url.startsWith("local")
        : addresses.stream().allMatch(each -> each.getHost().matches("localhost|127\\.[\\d.]+"));
  }

  /** Fails if this kind of master needs JARs that only a full Spark installation has. */
  void requireClient() {
    if (!addresses.isEmpty() || url.startsWith("local")) {
      return;
    }
    String manager = url.equals("yarn") ? "YarnClusterManager" : "k8s/KubernetesClusterManager";
    if (SparkConf.class.getResource("scheduler/cluster/" + manager + ".class") == null) {
      throw new InputException(
          "The Spark master '%s' needs client JARs that are not on the class path. Start Dualbound with your cluster's spark-submit, as docs/spark.md shows."
              .formatted(url));
    }
  }

  /** Fails at once if nothing listens where a standalone master should. */
  void requireReachable() {
    String reason = "";
    for (HostAndPort address : addresses) {
      try (Socket socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(address.getHost(), address.getPort()),
            CONNECT_MILLISECONDS / addresses.size());
        return;
      } catch (IOException refused) {
        reason = refused.toString();
      }
    }
    if (!addresses.isEmpty()) {
      throw unreachable(reason);
    }
  }

  RunException unreachable(String reason) {
    return new RunException(
        "Cannot reach the Spark master %s (%s). Check the address and that the master runs, or leave out the setting 'spark'."
            .formatted(url, reason));
  }
}

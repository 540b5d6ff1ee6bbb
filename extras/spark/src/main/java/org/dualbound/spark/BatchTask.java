package org.dualbound.spark;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.dualbound.api.InputException;
import org.dualbound.engine.RunException;
import org.dualbound.engine.run.batch.PathJob;

/**
 * Runs one batch on an executor. A fault of the plugin or the input comes back as a value: another
 * attempt would only repeat it, and Spark would bury its message.
 */
final class BatchTask implements Function<long[], byte[]> {
  private static final long serialVersionUID = 1;
  private static final int MOST_OPEN_JOBS = 2;

  /** The jobs that this executor has made, oldest first, since making one may mean a long fit. */
  private static final Map<String, PathJob> OPEN = new LinkedHashMap<>();

  private final String key;
  private final Broadcast<byte[]> shipment;

  BatchTask(String key, Broadcast<byte[]> shipment) {
    this.key = key;
    this.shipment = shipment;
  }

  /** Takes the first path and the number of paths. */
  @Override
  public byte[] call(long[] range) {
    return Bytes.of(run(range[0], (int) range[1]));
  }

  private Serializable run(long first, int count) {
    try {
      return job().run(first, count);
    } catch (InputException fault) {
      return new InputException(String.valueOf(fault.getMessage()));
    } catch (RunException fault) {
      // Its cause stays here: the driver may not be able to load a plugin's exception class.
      return new RunException(String.valueOf(fault.getMessage()));
    }
  }

  private PathJob job() {
    synchronized (OPEN) {
      PathJob job =
          OPEN.computeIfAbsent(key, absent -> ((Shipment) Bytes.read(shipment.value())).open());
      if (OPEN.size() > MOST_OPEN_JOBS) {
        OPEN.remove(OPEN.keySet().iterator().next());
      }
      return job;
    }
  }
}

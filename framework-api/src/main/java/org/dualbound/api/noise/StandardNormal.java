package org.dualbound.api.noise;

import org.apache.commons.math3.special.Erf;

/** The normal distribution with mean zero and variance one. */
final class StandardNormal {
  // Wichura (1988), algorithm AS 241: eight coefficients of a numerator, then of a denominator.
  private static final double[] CENTER = {
    3.3871328727963665,
    133.14166789178438,
    1971.5909503065513,
    13731.69376550946,
    45921.95393154987,
    67265.7709270087,
    33430.57558358813,
    2509.0809287301227,
    1.0,
    42.31333070160091,
    687.1870074920579,
    5394.196021424751,
    21213.794301586597,
    39307.89580009271,
    28729.085735721943,
    5226.495278852546
  };
  private static final double[] TAIL = {
    1.4234371107496835,
    4.630337846156546,
    5.769497221460691,
    3.6478483247632045,
    1.2704582524523684,
    0.2417807251774506,
    0.022723844989269184,
    0.0007745450142783414,
    1.0,
    2.053191626637759,
    1.6763848301838038,
    0.6897673349851,
    0.14810397642748008,
    0.015198666563616457,
    0.0005475938084995345,
    1.0507500716444169e-09
  };
  private static final double[] FAR = {
    6.657904643501103,
    5.463784911164114,
    1.7848265399172913,
    0.29656057182850487,
    0.026532189526576124,
    0.0012426609473880784,
    2.7115555687434876e-05,
    2.0103343992922881e-07,
    1.0,
    0.599832206555888,
    0.1369298809227358,
    0.014875361290850615,
    0.0007868691311456133,
    1.8463183175100548e-05,
    1.421511758316446e-07,
    2.0442631033899397e-15
  };

  private StandardNormal() {}

  static double density(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  static double cdf(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  /** Returns the quantile to about 16 digits, far into the lower tail too. */
  static double quantile(double p) {
    double offset = p - 0.5;
    if (Math.abs(offset) <= 0.425) {
      return offset * ratio(CENTER, 0.180625 - offset * offset);
    }
    double tail = offset < 0 ? p : 1 - p;
    if (tail <= 0) {
      return offset * Double.POSITIVE_INFINITY;
    }
    double r = Math.sqrt(-Math.log(tail));
    return Math.copySign(r <= 5 ? ratio(TAIL, r - 1.6) : ratio(FAR, r - 5), offset);
  }

  private static double ratio(double[] coefficients, double r) {
    double numerator = coefficients[7];
    double denominator = coefficients[15];
    for (int i = 6; i >= 0; i--) {
      numerator = numerator * r + coefficients[i];
      denominator = denominator * r + coefficients[i + 8];
    }
    return numerator / denominator;
  }
}

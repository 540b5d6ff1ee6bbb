package org.example.bermudan;

import java.util.Arrays;
import org.dualbound.api.noise.Draw;

/** Independent, identical assets that follow geometric Brownian motion. Rates are per year. */
public record Market(int assets, double spot, double rate, double dividend, double volatility) {
  /** Moves log prices on by so many years, and sorts them: the assets are interchangeable. */
  double[] move(double[] logPrices, Draw shocks, double years) {
    double drift = (rate - dividend - volatility * volatility / 2) * years;
    double spread = volatility * Math.sqrt(years);
    double[] moved = new double[assets];
    for (int asset = 0; asset < assets; asset++) {
      moved[asset] = logPrices[asset] + drift + spread * shocks.get(asset);
    }
    Arrays.sort(moved);
    return moved;
  }
}

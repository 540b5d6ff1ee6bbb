package org.dualbound.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.revenue.Product;
import org.dualbound.revenue.Resource;
import org.dualbound.revenue.RevenueModel;

/** Reads one of Topaloglu's hub-and-spoke networks, in which location 0 is the hub. */
final class AirlineFile {
  private static final Pattern PROBABILITY = Pattern.compile("]\\s*(\\S+)");

  private AirlineFile() {}

  static RevenueModel read(Path file) throws IOException {
    var lines =
        Files.readAllLines(file).stream()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .iterator();
    int periods = Integer.parseInt(lines.next());
    List<Resource> legs = new ArrayList<>();
    for (int left = Integer.parseInt(lines.next()); left > 0; left--) {
      String[] leg = lines.next().split("\\s+", -1);
      legs.add(new Resource(leg[0] + "-" + leg[1], Integer.parseInt(leg[2])));
    }
    List<String[]> trips = new ArrayList<>();
    List<List<Double>> chances = new ArrayList<>();
    for (int left = Integer.parseInt(lines.next()); left > 0; left--) {
      trips.add(lines.next().split("\\s+", -1));
      chances.add(new ArrayList<>());
    }
    for (int period = 0; period < periods; period++) {
      Matcher found = PROBABILITY.matcher(lines.next());
      for (int trip = 0; found.find(); trip++) {
        chances.get(trip).add(Double.parseDouble(found.group(1)));
      }
    }
    List<String> names = legs.stream().map(Resource::name).toList();
    List<Product> products = new ArrayList<>();
    for (String[] trip : trips) {
      String route = trip[0] + "-" + trip[1];
      List<String> flown =
          names.contains(route) ? List.of(route) : List.of(trip[0] + "-0", "0-" + trip[1]);
      products.add(
          new Product(
              route + " class " + trip[2],
              Double.parseDouble(trip[3]),
              flown.stream().map(names::indexOf).toList(),
              chances.get(products.size())));
    }
    return new RevenueModel(periods, legs, products);
  }
}

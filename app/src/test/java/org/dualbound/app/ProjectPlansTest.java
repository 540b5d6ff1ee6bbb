package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Scheduling with predecessors, from files. */
class ProjectPlansTest extends CommandFixture {
  private double optimum(Path instance) throws IOException {
    return dualbound("exact", instance, "--format=json")
        .succeeded()
        .json()
        .required("optimum")
        .asDouble();
  }

  @Test
  void exactMatchesOptimaFoundByASeparateBruteForce() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/projects/tiny.jsonl"));
    assertThat(lines).hasSize(6);
    for (String line : lines) {
      JsonNode known = new ObjectMapper().readTree(line);
      assertThat(optimum(file("tiny.json", known.required("instance").toString())))
          .isCloseTo(known.required("optimum").asDouble(), within(1e-9));
    }
  }

  @Test
  void aColumnOfReleasesIsReadWithAWordSinceItMayHoldVersions() throws IOException {
    file("jobs.csv", "name,time,Release\na,3,1.2");
    Path plan = instance("{problem: scheduling, machines: 1, jobs: jobs.csv}");
    assertThat(optimum(plan)).isCloseTo(4.2, within(1e-12));
    assertThat(dualbound("exact", plan).out()).contains("is read as 'release'");
  }

  private Path plan(String link) throws IOException {
    file(
        "plan.csv",
        "ID,Name,Duration,Predecessors\n1,Dig,5,\n2,Pour,3,1\n4,Frame,7,%s\n5,Wire,2,\"2,4\"\n"
            .formatted(link));
    return instance(
        "{problem: scheduling, machines: 2, objective: makespan, jobs: {file: plan.csv, time: {column: Duration}}}");
  }

  @Test
  void aTablesPredecessorsAreKeptOrRefusedWithTheirPlace() throws IOException {
    assertThat(optimum(plan("2FS"))).isEqualTo(5 + 3 + 7 + 2);
    assertThat(dualbound("run", plan("2FS+1 day")).err())
        .contains("row 4", "'2FS+1 day' has a lag");
  }
}

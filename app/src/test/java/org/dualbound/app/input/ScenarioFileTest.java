package org.dualbound.app.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dualbound.app.input.scenario.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioFileTest extends FileFixture {
  private final List<String> notes = new ArrayList<>();

  private List<double[]> paths(String csv, String... names) {
    Scenarios read = scenarios(write("s.csv", csv), names);
    notes.addAll(read.notes());
    return read.paths();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,2\n3,4",
        "\ufeff1,5;2\r\n\r\n3;4\r\n",
        "1,5\t2\n3\t4",
        "\"1,5\",2,\n3,4,",
        "x,y\n1.5,2\n3,4",
        "item0,item1\n1.5,2\n3,4",
        "Item 2;ITEM_1\n2;1,5\n4;3",
        "Scenarios,2024,May\n\npath,item 2,item 1\nlow,2,1.5\nhigh,4,3",
        "My scenarios\n1.5,2\n3,4"
      })
  void layoutsGiveTheSamePaths(String csv) {
    assertThat(paths(csv, "item 1", "item 2"))
        .containsExactly(new double[] {1.5, 2}, new double[] {3, 4});
  }

  @Test
  void namesThatLookAlikeOrLikeNumbersAreToldApart() {
    assertThat(paths("job 11,job 1 #1\n1,2", "job 1 #1", "job 11"))
        .containsExactly(new double[] {2, 1});
    assertThat(paths("28055,28110\n1,2", "28110", "28055")).containsExactly(new double[] {2, 1});
    assertThat(notes).singleElement().asString().contains("for a header");
  }

  @Test
  void oneColumnOrVeryManyAreRead() {
    assertThat(paths("1.5\n2", "a")).containsExactly(new double[] {1.5}, new double[] {2});
    assertThat(paths("a\n1,5", "a")).containsExactly(new double[] {1.5});
    String[] names = Collections.nCopies(20_000, "a").toArray(String[]::new);
    assertThat(paths("7,".repeat(20_000), names).get(0)).hasSize(20_000).containsOnly(7);
  }

  @Test
  void noRowIsDroppedOrMisread() {
    refused(() -> paths("1,x\n3,4", "a", "b"), "row 1, column 2 ('b')", "'x'");
    refused(() -> paths("1O\n3", "a"), "row 1", "'1O'");
    refused(() -> paths("1,2\n3", "a", "b"), "row 2", "1 value, but a path has 2");
    refused(() -> paths("1,2,3\n4,5,6", "a", "b"), "row 1", "3 values");
    refused(() -> paths("1,2\n3,4", "a"), "row 1", "one number or two");
    refused(() -> paths("b,c\n1,2", "a", "b"), "'b' out of order", "lacks 'a'");
    refused(() -> paths("a,b,a\n1,2,3", "a", "b"), "twice");
    refused(() -> paths("id,a\nx,1\ny,2\nTotal,3", "a"), "row 4", "summary");
    refused(() -> paths("1,234;2", "a", "b"), "ambiguous");
    refused(() -> paths("a,b\n", "a", "b"), "no row of numbers");
  }
}

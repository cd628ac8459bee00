package dev.hoplab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hoplab.InputException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A refusal names a setting only if that reading gives a plausible network. */
class AdviceTest {
  private static final Pattern OPTION = Pattern.compile("--set ([\\w.-]+=[\\w-]+)|--range METRES");

  private static String refusal(String file) {
    return catchThrowableOfType(InputException.class, () -> Networks.read(Networks.sample(file)))
        .getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
source,target,quality / a,b,85 / b,c,40 | input.quality=percent | a b c
a b 4 / b c 300 | input.weight=etx | a b c
a b c / b c / c d | input.format=adjacency-list | a b c d
von,nach / 1,2 / 2,3 | input.header=yes | 1 2 3
0 0 0 / 1 1 0 / 2 2 0 | input.format=positions propagation.range=9 | 0 1 2
id,x,y / a,"1,500",0 / b,2,0 | input.decimal=point propagation.range=9 | a b
""")
  void theFirstAdviceIsWholeAndWorks(String file, String settings, String nodes) {
    String first =
        Stream.of(refusal(file).split("; ", -1))
            .filter(OPTION.asPredicate())
            .findFirst()
            .orElseThrow();
    assertThat(
            OPTION
                .matcher(first)
                .results()
                .map(option -> option.group(1) == null ? "propagation.range=9" : option.group(1)))
        .containsExactly(settings.split(" ", -1));
    assertThat(Networks.names(Networks.read(Networks.sample(file), settings, note -> {})))
        .containsExactly(nodes.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
source,target,quality / a,b,0.5 / b,c,1.5 | between 0 and 1
source,target,quality / a,b,85 / b,c,4000 | between 0 and 1
20 7 8 / 40 7 8 / 40 8 9 | contact trace
20 7 8 1A 1B / 40 7 8 1A 1B / 60 8 9 1B 1B | contact trace
t i j / 20 7 8 / 40 7 8 / 40 8 9 | contact trace
0 1 0 1 / 1 0 1 0 / 0 1 0 1 | must be square
a -> b / b -> c | not a number
[nodes] / a / b / [links] / a b / [end] | sections
time,action,node / 30,fail,4 / 60,fail,5 | looks like a header
<cnml><network/></cnml> | CNML
id,x,y / a,0,0 / b,1O,0 | not a number
""")
  void noSettingIsNamedThatLeadsToNonsense(String file, String cause) {
    assertThat(refusal(file)).contains(cause).doesNotContain("--set", "--range", "input.");
  }
}

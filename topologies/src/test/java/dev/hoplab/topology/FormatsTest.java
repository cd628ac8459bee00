package dev.hoplab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.InputException;
import dev.hoplab.Rng;
import dev.hoplab.Settings;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  private static final Set<String> EXPECTED =
      Set.of("Zürich Hbf>B 0.85", "B>Zürich Hbf 0.6", "B>C 1.0", "C>B 1.0");
  private static final List<String> FORMATS = List.of("json", "graphml", "dot", "csv");

  static Stream<String> spellings() {
    return Stream.of(
        "source,target,quality,reverse_quality\nZürich Hbf,B,0.85,0.6\nB,C,,\n",
        "Zürich Hbf,B,0.85,0.6\rB,C",
        "Survey of May\r\n\r\n"
            + "TO;From;Quality;Reverse Quality;Remark\r\n"
            + "B;Zürich Hbf;0,85;0,6;roof\r\n"
            + ";;;;\r\n"
            + "C;B;1;1;\r\n",
        "# measured\nsrc\tdst\tquality\treverse_quality\nZürich Hbf\tB\t85%\t60 %\nB\tC\t100%\n",
        "\"Zürich Hbf\" B 0.85 0.6\nB   C\n",
        "{\"nodes\":[{\"id\":\"B\"}],\"links\":[{\"source\":\"Zürich"
            + " Hbf\",\"target\":\"B\",\"source_tq\":0.85,\"target_tq\":0.6},{\"source\":\"B\",\"target\":\"C\"}]}",
        "digraph { \"Zürich Hbf\" -> B [quality=0.85]; B -> \"Zürich Hbf\" [quality=0.6]; B -> C ->"
            + " B }");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingAndEncodingGivesTheSameNetwork(String text) {
    List<byte[]> encodings =
        List.of(
            text.getBytes(StandardCharsets.UTF_8),
            ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
            text.getBytes(StandardCharsets.UTF_16),
            ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
            text.getBytes(Charset.forName("windows-1252")));
    for (byte[] bytes : encodings) {
      assertThat(Networks.directions(Networks.read(bytes, Settings.DEFAULTS, note -> {})))
          .isEqualTo(EXPECTED);
    }
  }

  @Test
  void aDirectedGraphGivesOneWayLinks() {
    Topology topology =
        Networks.read(
            "{\"directed\":true,\"nodes\":[{\"id\":0},{\"id\":1}],\"edges\":[{\"source\":0,\"target\":1}]}");
    assertThat(Networks.directions(topology)).containsExactly("0>1 1.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,x,y\na,0,0\nb,90,0\nc,300,0\n",
        "name;latitude;longitude\na;52,0;13,0\nb;52,0008;13,0\nc;52,01;13,0\n"
      })
  void positionsAndARangeGiveLinks(String text) {
    Topology topology =
        Networks.read(
            text.getBytes(StandardCharsets.UTF_8),
            Settings.DEFAULTS.with("propagation.range", "100"),
            note -> {});
    assertThat(Networks.directions(topology)).containsExactly("a>b 1.0", "b>a 1.0");
    assertThat(topology.nodeCount()).isEqualTo(3);
  }

  @Test
  void whatWasDroppedIsOneNote() {
    List<String> notes = new ArrayList<>();
    Networks.read(
        "source,target,colour\nA,A,red\nA,B,red\nB,A,blue\n".getBytes(StandardCharsets.UTF_8),
        Settings.DEFAULTS,
        notes::add);
    assertThat(notes).singleElement().asString().contains("self-link", "colour");
  }

  @Test
  void aWeightIsNoQualityUnlessTheUserSaysSo() {
    byte[] file = "source,target,weight\nA,B,0.5\n".getBytes(StandardCharsets.UTF_8);
    List<String> notes = new ArrayList<>();
    assertThat(Networks.read(file, Settings.DEFAULTS, notes::add).quality(0)).isOne();
    assertThat(notes).singleElement().asString().contains("input.weight=quality");
    assertThat(
            Networks.read(file, Settings.DEFAULTS.with("input.weight", "quality"), notes::add)
                .quality(0))
        .isEqualTo(0.5);
  }

  static Stream<List<String>> badFiles() {
    return Stream.of(
        List.of("source,target,quality\nA,B,0.5\nB,C,1.5\n", "line 3", "1.5"),
        List.of("source,target,quality\nA,B,85\n", "line 2", "input.quality=percent"),
        List.of("{\"nodes\":[\n{\"id\":1},\n{\"id\"", "line 3"),
        List.of("", "empty"),
        List.of("id,x,y\na,0,0\n", "--range"),
        List.of("{\"nodes\":" + "[".repeat(5000), "100"));
  }

  @ParameterizedTest
  @MethodSource("badFiles")
  void badInputNamesThePlaceAndTheCause(List<String> textAndWords) {
    assertThatThrownBy(() -> Networks.read(textAndWords.get(0)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(textAndWords.stream().skip(1).toArray(String[]::new));
  }

  @Test
  void xmlNeverReadsAnExternalEntity(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "classified");
    String xml =
        "<?xml version='1.0'?><!DOCTYPE graphml [<!ENTITY e SYSTEM '"
            + secret.toUri()
            + "'>]><graphml><key id='l' for='node' attr.name='label'/><graph><node id='a'><data"
            + " key='l'>&e;</data></node></graph></graphml>";
    assertThatThrownBy(() -> Networks.read(xml))
        .isInstanceOf(InputException.class)
        .message()
        .doesNotContain("classified");
  }

  private static Topology awkward(long seed) {
    Rng random = new Rng(seed, "test", 0);
    List<String> names =
        List.of(
            "=cmd()",
            "a,b",
            "say \"hi\"",
            "</graph>",
            "東京",
            "007",
            "back\\slash",
            "# not a comment",
            "source",
            "-1",
            "lonely");
    TopologyBuilder builder = new TopologyBuilder(names);
    for (int node = 1; node < names.size() - 1; node++) {
      builder.link(node, random.nextInt(node), random.nextInt(5) / 4.0, random.nextDouble());
    }
    IntStream.range(0, names.size())
        .forEach(node -> builder.position(node, random.gaussian(), node));
    return builder.build();
  }

  @Property(tries = 30, seed = "1")
  void whatIsWrittenReadsBackTheSame(@ForAll long seed) throws IOException {
    Topology original = awkward(seed);
    for (String format : FORMATS) {
      Topology back = Networks.read(Networks.written(original, format));
      assertThat(Networks.directions(back)).as(format).isEqualTo(Networks.directions(original));
      assertThat(Networks.names(back)).as(format).isEqualTo(Networks.names(original));
      if (!format.equals("csv")) {
        assertThat(back.positions().orElseThrow().x(3))
            .as(format)
            .isEqualTo(original.positions().orElseThrow().x(3));
      }
    }
  }

  @Property(tries = 3000, seed = "1")
  void aMutatedFileLoadsOrIsRefusedClearly(@ForAll long seed) throws IOException {
    Rng random = new Rng(seed, "mutation", 0);
    List<String> samples = new ArrayList<>(spellings().toList());
    samples.add(
        "graph [ directed 0 node [ id 0 label \"a\" ] node [ id 1 ] edge [ source 0 target 1 id"
            + " \"e1\" ] ]");
    samples.add(
        "<simconf><simulation><radiomedium>UDGM<transmitting_range>50</transmitting_range></radiomedium><mote><interface_config><x>0</x><y>0</y></interface_config><interface_config><id>1</id></interface_config></mote></simulation></simconf>");
    for (String format : FORMATS) {
      samples.add(Networks.written(awkward(1), format));
    }
    byte[] bytes = samples.get(random.nextInt(samples.size())).getBytes(StandardCharsets.UTF_8);
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      bytes[random.nextInt(bytes.length)] =
          random.chance(0.7) ? bytes[random.nextInt(bytes.length)] : (byte) random.nextInt(256);
    }
    try {
      assertThat(
              Networks.read(
                      Arrays.copyOf(
                          bytes, random.chance(0.3) ? random.nextInt(bytes.length) : bytes.length),
                      Settings.DEFAULTS,
                      note -> {})
                  .nodeCount())
          .isPositive();
    } catch (InputException refused) {
      assertThat(refused)
          .hasMessageContaining("network")
          .message()
          .doesNotContain("Exception", "\n");
    }
  }
}

package dev.hoplab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Logging is set up once in a JVM, so each of these starts its own. */
class LoggingTest {
  private static final String TALKATIVE =
      """
      import dev.hoplab.protocol.*;
      public class Talkative implements ProtocolProvider {
        public String name() { return "talkative"; }
        public Plan plan(Deployment deployment) {
          System.out.println("printed");
          org.slf4j.LoggerFactory.getLogger("talkative").info("chatter");
          org.slf4j.LoggerFactory.getLogger("talkative").warn("be {}", "\\033careful");
          return new dev.hoplab.protocols.aodv.AodvProvider().plan(deployment);
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void aQuietRunLogsNothingAndDoesNotStartLogback() throws Exception {
    Path classes = folder.resolve("classes.txt");
    Cli run = Cli.finish(Cli.process("-Xlog:class+load:file=" + classes, "run")).succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(classes)
        .content()
        .contains("dev.hoplab.emulation.Emulation")
        .doesNotContain("LoggerContext");
  }

  @Test
  void aPlugInsWarningsAndPrintingGoToStandardErrorAlone() throws Exception {
    Path plugin = Files.writeString(folder.resolve("Talkative.java"), TALKATIVE);
    Cli run = Cli.finish(Cli.process("", "run --json --plugin", plugin)).succeeded();
    assertThat(run.out()).startsWith("{");
    assertThat(run.err())
        .contains("printed", "WARN  talkative: be ?careful")
        .doesNotContain("chatter");
  }

  @Test
  void twoVsLogEachRunOfAStressTest() throws Exception {
    Cli stress =
        Cli.finish(Cli.process("", "stress -vv --runs 1 --json --out", folder)).succeeded();
    assertThat(stress.out()).startsWith("{");
    assertThat(stress.err())
        .contains("DEBUG Search: stress test of pico-dv", "TRACE Search: stress run 0");
  }

  @Test
  void aUsersFileIsHonouredAndOneVGoesNoLowerThanDebug() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("mine.xml"),
            """
            <configuration>
              <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
                <encoder><pattern>mine %level %msg%n</pattern></encoder>
              </appender>
              <root level="ERROR"><appender-ref ref="out"/></root>
            </configuration>
            """);
    Cli stress =
        Cli.finish(
                Cli.process(
                    "-Dlogback.configurationFile=" + file,
                    "-v stress --runs 1 --json --out",
                    folder))
            .succeeded();
    assertThat(stress.out()).startsWith("{");
    assertThat(stress.err()).contains("mine DEBUG stress test of pico-dv").doesNotContain("TRACE");
    Cli.finish(Cli.process("-Dlogback.configurationFile=absent.xml", "run"))
        .refused("no file 'absent.xml'");
  }

  @Test
  void aUsersFileThatIsNotXmlIsRefused() throws Exception {
    Path file = Files.writeString(folder.resolve("cut.xml"), "<configuration>\n<appender");
    Cli.finish(Cli.process("-Dlogback.configurationFile=" + file, "run"))
        .refused("logback.configurationFile", "line 2");
  }
}

package dev.hoplab.cluster.internal;

import akka.actor.typed.ActorSystem;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Json;
import dev.hoplab.internal.JsonRecords;
import dev.hoplab.internal.run.Batch;
import dev.hoplab.internal.run.Guest;
import dev.hoplab.internal.run.Site;
import dev.hoplab.protocol.ProtocolProvider;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A worker's side of one link: whole runs, or one shard. All of it ends when the link does. */
public final class Service implements Link.Handler {
  private final ActorSystem<?> system;
  private final List<ProtocolProvider> protocols;
  private final int cores = Runtime.getRuntime().availableProcessors();
  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          cores,
          work -> {
            Thread thread = new Thread(work, "hoplab-service");
            thread.setDaemon(true);
            return thread;
          });
  private @Nullable LinkPipes pipes;

  private Service(ActorSystem<?> system, List<ProtocolProvider> protocols) {
    this.system = system;
    this.protocols = protocols;
  }

  public static void open(
      ActorSystem<?> system, String clientsEnd, List<ProtocolProvider> protocols) {
    Link.answer(system, clientsEnd, new Service(system, protocols));
  }

  /** What is done with a scenario once its files are in place. Returns the JSON to send back. */
  private interface Work {
    String perform(Job job, Scenario scenario);
  }

  @Override
  public void message(Link link, Letter letter) {
    switch (letter.kind()) {
      case OFFER ->
          IntStream.range(0, cores).forEach(core -> link.send(new Letter(Letter.Kind.WANT, 0, "")));
      case RUN -> threads.execute(() -> attempt(link, letter, (job, scenario) -> run(scenario)));
      case SHARD -> {
        LinkPipes client = new LinkPipes(handler -> link);
        pipes = client;
        threads.execute(
            () ->
                attempt(
                    link,
                    letter,
                    (job, scenario) -> host(job, scenario, letter.number(), client.pipes())));
      }
      default -> Objects.requireNonNull(pipes).message(link, letter);
    }
  }

  private String run(Scenario scenario) {
    try (Hoplab hoplab =
        new Site() {
          @Override
          public ActorSystem<?> system() {
            return system;
          }

          @Override
          public boolean servesClient() {
            return true;
          }
        }.open()) {
      return Json.compact(hoplab.run(scenario));
    }
  }

  /** Returns only by throwing: a shard works until it fails, or the link's end interrupts it. */
  private String host(Job job, Scenario scenario, int index, Site.Pipes client) {
    Guest.serve(system, scenario, job.details(), index, job.shards(), client);
    return "";
  }

  private void attempt(Link link, Letter letter, Work work) {
    UnaryOperator<String> renamed = UnaryOperator.identity();
    Path folder = null;
    try {
      Job job = JsonRecords.read(letter.text(), Job.class);
      Path own = Files.createTempDirectory("hoplab-job").toAbsolutePath().normalize();
      folder = own;
      renamed = text -> job.withOwnNames(text, own, UnaryOperator.identity());
      link.send(
          new Letter(
              Letter.Kind.RESULT,
              letter.number(),
              job.withOwnNames(work.perform(job, job.unpack(own, protocols)), own, Json::compact)));
    } catch (Exception | OutOfMemoryError e) {
      link.send(new Letter(Letter.Kind.FAILURE, letter.number(), renamed.apply(Batch.explain(e))));
    } finally {
      if (folder != null) {
        Stream.ofNullable(folder.toFile().listFiles())
            .flatMap(Arrays::stream)
            .forEach(File::delete);
        folder.toFile().delete();
      }
    }
  }

  @Override
  public void lost(Link link) {
    threads.shutdownNow();
  }
}

package dev.hoplab.internal.code;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.analysis.ISourceFileCoverage;
import org.jacoco.core.data.ExecutionData;
import org.jacoco.core.data.ExecutionDataStore;
import org.jacoco.core.instr.Instrumenter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A provider's classes with JaCoCo's probes, of which each run under way has a copy to itself. */
public final class ProbedCode {

  /** The branches on one line of source. */
  public record Line(String file, int number, int branches, int missed) {}

  /** A class with probes, in the order of their bits. */
  private record Probed(String internalName, long id, int probes) {}

  /** A copy that is in use. */
  public final class Lease {
    private final ProbeLoader loader;

    private Lease(ProbeLoader loader) {
      this.loader = loader;
    }

    public <T> T provider(T original, Class<T> type) {
      return type.cast(Providers.copy(original, loader));
    }

    /** Gives the copy back once its run is closed, and returns the probes that the run passed. */
    public List<Long> end() {
      long[] passed = Arrays.copyOf(loader.takeProbes().toLongArray(), probeWords());
      idle.add(loader);
      return Arrays.stream(passed).boxed().toList();
    }
  }

  private static final int MOST_KEPT = 8;

  /** Soft, so that it keeps no caller's class loader from being unloaded. */
  private static SoftReference<Map<Class<?>, ProbedCode>> kept = new SoftReference<>(null);

  private final OwnClasses originals;
  private final SortedMap<String, byte[]> files = new TreeMap<>();
  private final List<Probed> classes = new ArrayList<>();
  private final Queue<ProbeLoader> idle = new ConcurrentLinkedQueue<>();

  private ProbedCode(Class<?> provider) {
    originals = OwnClasses.of(provider);
    Instrumenter instrumenter = new Instrumenter(this::callForProbes);
    try {
      for (String name : originals.reachable()) {
        files.put(name, instrumenter.instrument(originals.file(name).orElseThrow(), name));
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new NotCopyableException("JaCoCo cannot read its classes: " + e.getMessage(), e);
    }
  }

  /** Thousands of runs share it, or each would be compiled by the JIT anew. */
  public static synchronized ProbedCode of(Object provider) {
    Map<Class<?>, ProbedCode> known = kept.get();
    if (known == null || known.size() > MOST_KEPT) {
      known = new HashMap<>();
      kept = new SoftReference<>(known);
    }
    return known.computeIfAbsent(provider.getClass(), ProbedCode::new);
  }

  /**
   * Makes sure that a copy can stand in for the provider.
   *
   * @throws NotCopyableException if it cannot
   */
  public static void requireFit(Object provider) {
    ProbedCode code = of(provider);
    Providers.requireUnchanging(provider, code.originals);
    Lease lease = code.lease();
    Providers.copy(provider, lease.loader);
    lease.end();
  }

  /** Writes the call by which a class gets its probes, and returns the stack that it needs. */
  private int callForProbes(long id, String internalName, int probes, MethodVisitor method) {
    Probed probed = new Probed(internalName, id, probes);
    if (!classes.contains(probed)) {
      classes.add(probed);
    }
    method.visitLdcInsn(Type.getObjectType(internalName));
    method.visitLdcInsn(classes.indexOf(probed));
    method.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(ProbeLoader.class),
        "probesOf",
        "(Ljava/lang/Class;I)[Z",
        false);
    return 2;
  }

  /** How many longs it takes to hold a bit for each probe. */
  public int probeWords() {
    return classes.stream().mapToInt(Probed::probes).sum() / Long.SIZE + 1;
  }

  public Lease lease() {
    ProbeLoader loader = idle.poll();
    return new Lease(
        loader != null
            ? loader
            : new ProbeLoader(originals, files, classes.stream().map(Probed::probes).toList()));
  }

  /** Every line that has branches, with how many of them these probes leave untaken. */
  public List<Line> lines(BitSet passed) {
    ExecutionDataStore store = new ExecutionDataStore();
    int bit = 0;
    for (Probed each : classes) {
      boolean[] probes = new boolean[each.probes];
      for (int probe = 0; probe < probes.length; probe++) {
        probes[probe] = passed.get(bit++);
      }
      store.put(new ExecutionData(each.id, each.internalName, probes));
    }
    CoverageBuilder coverage = new CoverageBuilder();
    Analyzer analyzer = new Analyzer(store, coverage);
    try {
      for (String name : files.keySet()) {
        analyzer.analyzeClass(originals.file(name).orElseThrow(), name);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Line> lines = new ArrayList<>();
    for (ISourceFileCoverage file : coverage.getSourceFiles()) {
      for (int number = Math.max(1, file.getFirstLine()); number <= file.getLastLine(); number++) {
        ICounter branches = file.getLine(number).getBranchCounter();
        if (branches.getTotalCount() > 0) {
          lines.add(
              new Line(
                  file.getName(), number, branches.getTotalCount(), branches.getMissedCount()));
        }
      }
    }
    lines.sort(Comparator.comparing(Line::file).thenComparingInt(Line::number));
    return lines;
  }
}

package dev.hoplab.internal.code;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** A copy of a provider's classes with JaCoCo's probes in them. It serves one run at a time. */
public final class ProbeLoader extends CopyLoader {

  private final boolean[][] probes;

  /** Those that the classes' static initialisers pass, which count for every run. */
  private final BitSet passedAtStart;

  ProbeLoader(OwnClasses originals, Map<String, byte[]> probed, List<Integer> probeCounts) {
    super(originals, probed::getOrDefault);
    probes = probeCounts.stream().map(count -> new boolean[count]).toArray(boolean[][]::new);
    // Else the first run on each thread would seem to reach more than the others.
    for (String name : probed.keySet()) {
      try {
        Class.forName(name, true, this);
      } catch (ClassNotFoundException | LinkageError e) {
        throw new NotCopyableException("the class " + name + " cannot be loaded again", e);
      }
    }
    passedAtStart = takeProbes(new BitSet());
  }

  /** The probed code calls this, once for each class. */
  public static boolean[] probesOf(Class<?> type, int index) {
    return ((ProbeLoader) type.getClassLoader()).probes[index];
  }

  /** The probes that were passed since the last call. */
  BitSet takeProbes() {
    return takeProbes((BitSet) passedAtStart.clone());
  }

  private BitSet takeProbes(BitSet passed) {
    int bit = 0;
    for (boolean[] ofClass : probes) {
      for (int probe = 0; probe < ofClass.length; probe++, bit++) {
        if (ofClass[probe]) {
          passed.set(bit);
          ofClass[probe] = false;
        }
      }
    }
    return passed;
  }
}

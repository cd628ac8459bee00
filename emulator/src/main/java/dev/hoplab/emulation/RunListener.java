package dev.hoplab.emulation;

/** Learns how each of many runs came out: once per run, one call at a time, in any order. */
public interface RunListener {
  void finished(int index, Result result);

  /** The run was refused or broke down. The others go on. */
  void failed(int index, String error);
}

package dev.hoplab.internal.run;

import dev.hoplab.emulation.Result;
import dev.hoplab.emulation.RunListener;

/** Learns how each run of a batch came out: once per run, one call at a time, in any order. */
public interface BatchListener<T> {

  /** Throwing gives up the rest of the batch. */
  void finished(int index, T outcome);

  void failed(int index, String error);

  static BatchListener<Result> of(RunListener listener) {
    return new BatchListener<>() {
      @Override
      public void finished(int index, Result result) {
        listener.finished(index, result);
      }

      @Override
      public void failed(int index, String error) {
        listener.failed(index, error);
      }
    };
  }
}

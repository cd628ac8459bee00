package dev.hoplab.internal.medium;

import dev.hoplab.internal.radio.Radio;
import dev.hoplab.internal.radio.RadioRequest;

/** The radios of one group of nodes. When a shard splits, a group moves as a whole. */
final class RadioGroup {

  private final ShardRadioContext context;
  private final Radio radio;

  RadioGroup(EngineConfig config, Shard shard) {
    context = new ShardRadioContext(config, shard);
    radio = config.radio().create(context);
  }

  Radio radio() {
    return radio;
  }

  RadioGroup movedTo(Shard shard) {
    context.moveTo(shard);
    return this;
  }

  void submit(int node, RadioRequest request) {
    if (request instanceof RadioRequest.Delayed delayed) {
      context.later(node, delayed.delay(), () -> submit(node, delayed.frame()));
    } else if (!(request instanceof RadioRequest.Send frame) || context.admits(node, frame)) {
      radio.submit(node, request);
    }
  }
}

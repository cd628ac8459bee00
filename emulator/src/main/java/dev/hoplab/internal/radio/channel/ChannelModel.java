package dev.hoplab.internal.radio.channel;

import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.internal.radio.phy.PhyModel;

/** A kind of radio whose link layer works over the physical layer. */
public interface ChannelModel extends RadioModel {
  PhyModel phy();

  @Override
  default boolean sharesChannel() {
    return true;
  }
}

package dev.affina.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Numbered random streams of one seed, so that work can be split without changing its result. */
public final class Streams {

  private Streams() {}

  public static UniformRandomProvider of(long seed, long index) {
    SplitMix64 mixer =
        new SplitMix64(new SplitMix64(new SplitMix64(seed).nextLong() + index).nextLong());
    return new XoShiRo256PlusPlus(
        mixer.nextLong(), mixer.nextLong(), mixer.nextLong(), mixer.nextLong());
  }
}

package dev.fieldfix.estimate.energy;

import java.util.ArrayList;
import java.util.List;

/**
 * What an estimator has learnt of a site.
 *
 * @param gains those of the sensors in use
 */
public record SiteKnowledge(List<Path> paths, List<SensorGain> gains) {
  /** How one channel's energy spreads: power falls as range to the minus {@code exponent}. */
  public record Path(int channel, double exponent, double noiseDecibels) {}

  static SiteKnowledge of(Sensors sensors) {
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < sensors.channelCount(); i++) {
      Channel channel = sensors.channel(i);
      double exponent =
          channel.exponents.weight() > 0 ? channel.exponents.mean() : channel.exponent;
      paths.add(new Path(channel.key, exponent, Math.sqrt(channel.noiseVariance)));
    }
    List<SensorGain> gains = new ArrayList<>();
    for (int i = 0; i < sensors.size(); i++) {
      Sensor sensor = sensors.get(i);
      if (sensor.usable()) {
        gains.add(new SensorGain(sensor.node, sensor.channelKey, sensor.gain));
      }
    }
    return new SiteKnowledge(List.copyOf(paths), List.copyOf(gains));
  }
}

package dev.fieldfix.estimate.energy;

/**
 * How much louder than its peers one channel of one sensor reads.
 *
 * @param node the key of the sensor's node
 * @param channel the key of the channel's name
 */
public record SensorGain(int node, int channel, double decibels) {}

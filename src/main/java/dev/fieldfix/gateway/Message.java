package dev.fieldfix.gateway;

/**
 * An MQTT message.
 *
 * @param assured whether it goes at least once (QoS 1) and not at most once (QoS 0)
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying would cost throughput.
record Message(String topic, byte[] payload, boolean assured, boolean retained) {
  static Message assured(String topic, byte[] payload) {
    return new Message(topic, payload, true, false);
  }

  static Message retained(String topic, byte[] payload) {
    return new Message(topic, payload, true, true);
  }

  static Message fleeting(String topic, byte[] payload) {
    return new Message(topic, payload, false, false);
  }
}

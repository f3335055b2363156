package dev.fieldfix.driver.radio;

/** What an XBee module runs. It decides the API frames, the payload and the air time to ask for. */
public enum XbeeFirmware {
  /** 802.15.4 on an XBee 3, or on an S2C with current firmware. */
  IEEE802154(94, 1),
  /** 802.15.4 with the older frames, which are all that Series 1 modules know. */
  SERIES1(94, 1),
  /** Sends each broadcast four times. It takes 73 bytes, but only 65 when it encrypts. */
  DIGIMESH(64, 4),
  /** Sends each broadcast three times, and takes about one a second in the whole network. */
  ZIGBEE(64, 3);

  final int payloadBytes;
  final int repeats;

  XbeeFirmware(int payloadBytes, int repeats) {
    this.payloadBytes = payloadBytes;
    this.repeats = repeats;
  }
}

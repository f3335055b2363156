/** Links that broadcast whole frames: UDP, XBee modules and the SX1276 LoRa chip. */
@NullMarked
package dev.fieldfix.driver.radio;

import org.jspecify.annotations.NullMarked;

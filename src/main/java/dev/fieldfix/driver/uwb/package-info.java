/** UWB ranging: modules that report over a serial line, and the DW1000 itself over SPI. */
@NullMarked
package dev.fieldfix.driver.uwb;

import org.jspecify.annotations.NullMarked;

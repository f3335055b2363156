/**
 * The site's picture, its history, MQTT and the web map.
 *
 * <p>One thread listens to the radio, and appends each fix to a ring in memory. The store, the
 * broker and every web client follow that ring at their own pace, so none can hold up the radio.
 */
@NullMarked
package dev.fieldfix.gateway;

import org.jspecify.annotations.NullMarked;

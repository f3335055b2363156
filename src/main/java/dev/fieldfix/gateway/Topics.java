package dev.fieldfix.gateway;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** The topics of one gateway, all under {@code PREFIX/GATEWAY/}. */
final class Topics {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private final String prefix;
  private final String own;

  Topics(String prefix, String gateway) {
    this.prefix = prefix + "/";
    own = this.prefix + escape(gateway) + "/";
  }

  /** Percent-encodes an id, so that it is one level of a topic and never a wildcard. */
  static String escape(String id) {
    StringBuilder level = new StringBuilder();
    for (byte b : id.getBytes(StandardCharsets.UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || "-._:".indexOf(b) >= 0)) {
        level.append((char) b);
      } else {
        level.append('%').append(HEX.toHexDigits(b));
      }
    }
    return level.toString();
  }

  String status() {
    return own + "status";
  }

  String site() {
    return own + "site";
  }

  String fix(String node) {
    return own + "fix/" + escape(node);
  }

  String nodeStatus(String node) {
    return own + "node/" + escape(node);
  }

  String everyFix() {
    return prefix + "+/fix/+";
  }

  String everySite() {
    return prefix + "+/site";
  }

  boolean isOwn(String topic) {
    return topic.startsWith(own);
  }

  /** Returns the gateway of a topic that matches {@link #everyFix} or {@link #everySite}. */
  String gatewayOf(String topic) {
    String level = topic.substring(prefix.length(), topic.indexOf('/', prefix.length()));
    return URLDecoder.decode(level, StandardCharsets.UTF_8);
  }

  boolean isFix(String topic) {
    return topic.startsWith("/fix/", topic.indexOf('/', prefix.length()));
  }
}

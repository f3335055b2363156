package dev.fieldfix.gateway;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttClientSslConfigBuilder;
import dev.fieldfix.io.Config;
import dev.fieldfix.io.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The table [mqtt]. */
record MqttSettings(
    String host,
    int port,
    @Nullable MqttClientSslConfig tls,
    String username,
    String password,
    String prefix,
    boolean dwm1001,
    boolean merge) {
  private static final Pattern URL =
      Pattern.compile("mqtt(s?)://(?:([\\w.-]+)|\\[([0-9a-fA-F:.]+)])(?::([0-9]{1,5}))?/?");

  static MqttSettings read(Config table) {
    table.allow(
        "url", "username", "password", "password_file", "ca_file", "prefix", "dwm1001", "merge");
    Matcher url = URL.matcher(table.string("url"));
    if (!url.matches() || (url.group(4) != null && Integer.parseInt(url.group(4)) > 65_535)) {
      throw table.refuse("url", "must be mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS");
    }
    boolean secure = !url.group(1).isEmpty();
    if (!secure && table.has("ca_file")) {
      throw table.refuse("ca_file", "is for TLS; start the url with mqtts://");
    }
    String username = table.string("username", "");
    String password = Secrets.read(table, "password");
    if (username.isEmpty() && !password.isEmpty()) {
      throw table.refuse("username", "is missing, and a password needs one; add it");
    }
    if (!username.matches("\\P{Cc}{0,1000}") || password.length() > 10_000) {
      throw table.refuse("username", "and password must each be one short line");
    }
    String prefix = table.string("prefix", "fieldfix");
    if (prefix.length() > 200 || !prefix.matches("[\\w.-]+(/[\\w.-]+)*")) {
      throw table.refuse("prefix", "must be words with / between them, such as plant/hall-2");
    }
    return new MqttSettings(
        url.group(2) != null ? url.group(2) : url.group(3),
        url.group(4) != null ? Integer.parseInt(url.group(4)) : secure ? 8883 : 1883,
        secure ? tls(table) : null,
        username,
        password,
        prefix,
        table.bool("dwm1001", false),
        table.bool("merge", false));
  }

  /** The broker's certificate and name are always checked: by ca_file, or by the system's store. */
  private static MqttClientSslConfig tls(Config table) {
    MqttClientSslConfigBuilder tls = MqttClientSslConfig.builder();
    if (!table.has("ca_file")) {
      return tls.build();
    }
    try (InputStream in = InputFile.of(table.path("ca_file")).open()) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate authority :
          CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("authority" + store.size(), authority);
      }
      if (store.size() == 0) {
        throw new CertificateException("it is empty");
      }
      var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      return tls.trustManagerFactory(trust).build();
    } catch (IOException | GeneralSecurityException e) {
      throw table.refuse("ca_file", "must name a file of PEM certificates: " + e.getMessage());
    }
  }

  /** Leaves the password out. */
  @Override
  public String toString() {
    return host + ":" + port;
  }
}

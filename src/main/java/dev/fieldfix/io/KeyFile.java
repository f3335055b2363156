package dev.fieldfix.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The file that holds a site key: a line with its version, and a line of 64 hex digits. */
public final class KeyFile {
  private static final int SECRET_BYTES = 32;
  private static final int LONGEST_FILE_BYTES = 1024;
  private static final Pattern LAYOUT =
      Pattern.compile("\\s*fieldfix-key (\\d{1,9})\\s+(.*?)\\s*", Pattern.DOTALL);

  private KeyFile() {}

  /** Writes a new random key to a file that only its owner can ever have read. */
  public static void create(Path file) throws IOException {
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    String text = "fieldfix-key 1\n" + HexFormat.of().formatHex(secret) + "\n";
    try (FileChannel channel = createOwnerOnly(file)) {
      try {
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(ISO_8859_1));
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
        channel.force(true);
      } catch (IOException e) {
        Files.deleteIfExists(file);
        throw new IOException(file + ": " + e.getMessage() + "; no key was made", e);
      }
    }
  }

  /**
   * Returns the secret. No message quotes the file.
   *
   * @param log is warned if the file's group may read it
   * @throws BadInputException if it is missing, malformed, or open to other users
   */
  public static byte[] read(Path file, Log log) {
    try {
      PosixFileAttributes attributes = Files.readAttributes(file, PosixFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new BadInputException(file + " is not a file; name the one from 'fieldfix keygen'");
      }
      requirePrivate(file, PosixFilePermissions.toString(attributes.permissions()), log);
      try (InputStream in = Decoding.originalBytes(Files.newInputStream(file))) {
        return parse(file, new String(in.readNBytes(LONGEST_FILE_BYTES), ISO_8859_1));
      }
    } catch (NoSuchFileException e) {
      throw new BadInputException(
          file
              + ": no such key file, and a radio does not start without the site key;"
              + " copy it here, or make one for a new site with 'fieldfix keygen'",
          e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(
          file + ": this user may not read the site key; make it the file's owner", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot read the site key (" + e.getMessage() + ")", e);
    }
  }

  private static FileChannel createOwnerOnly(Path file) throws IOException {
    try {
      return FileChannel.open(
          file,
          Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          file + " exists, and a site may depend on it; name another file, or remove it first", e);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": its folder does not exist; make that first", e);
    } catch (AccessDeniedException e) {
      throw new IOException(file + ": this user may not write there; use sudo or another place", e);
    }
  }

  private static void requirePrivate(Path file, String mode, Log log) {
    String remedy = " (" + mode + "); run: chmod 600 " + file;
    if (mode.charAt(4) == 'w' || mode.charAt(6) == 'r' || mode.charAt(7) == 'w') {
      throw new BadInputException(file + ": the site key is open to other users" + remedy);
    }
    if (mode.charAt(3) == 'r') {
      log.warning(file + ": the file's group can read the site key" + remedy);
    }
  }

  private static byte[] parse(Path file, String text) {
    Matcher parts = LAYOUT.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(
          file + ", line 1: this is no site key; make one with 'fieldfix keygen'");
    }
    if (!parts.group(1).equals("1")) {
      throw new BadInputException(
          file + ", line 1: key version " + parts.group(1) + " is unknown; upgrade fieldfix");
    }
    if (!parts.group(2).matches("\\p{XDigit}{" + 2 * SECRET_BYTES + "}")) {
      throw new BadInputException(file + ", line 2: a key has 64 hex digits; copy the file again");
    }
    return HexFormat.of().parseHex(parts.group(2));
  }
}

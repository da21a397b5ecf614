package dev.sluice.study;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Decodes a text file the ways YAML allows: UTF-8, UTF-16 or UTF-32, with or without a mark. */
public final class Encodings {
  /** Stands for bytes that could not be decoded. */
  static final char UNDECODED = '\ufffd';

  private Encodings() {}

  public static String decode(byte[] bytes) {
    String text = new String(bytes, charset(bytes));
    return text.replaceFirst("^\ufeff+", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The table of YAML 1.2, section 5.2. */
  public static Charset charset(byte[] bytes) {
    String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (head.matches("0000feff|000000..")) {
      return Charset.forName("UTF-32BE");
    }
    if (head.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.matches("(feff|00).*")) {
      return StandardCharsets.UTF_16BE;
    }
    return head.matches("(fffe|..00).*") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }
}

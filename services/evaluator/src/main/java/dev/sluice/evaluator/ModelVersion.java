package dev.sluice.evaluator;

import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The version of a study's model: the one that it names, or a digest of the simulator's files. */
public final class ModelVersion {
  private static final int DIGITS = 12;

  /** Of a larger file, which is data, the beginning must do. */
  private static final int MOST_BYTES = 64 << 20;

  private ModelVersion() {}

  /** Empty if the study names none, and its command no file. {@code folder} holds the study. */
  public static String of(Study study, Path folder) {
    SimulatorSpec spec = study.simulator();
    if (spec.version() != null) {
      return spec.version();
    }
    List<String> arguments = new ArrayList<>();
    if (spec.program() instanceof SimulatorSpec.Command command) {
      arguments.addAll(command.command());
    } else if (spec.program() instanceof SimulatorSpec.Exec exec) {
      arguments.addAll(exec.exec());
      // These are written anew for each evaluation.
      arguments.removeIf(it -> exec.files().containsKey(it) || it.equals(exec.resultFile()));
      arguments.addAll(exec.files().values());
    }
    MessageDigest digest = sha256();
    boolean any = false;
    for (int i = 0; i < arguments.size(); i++) {
      any |= add(digest, folder, arguments.get(i), i == 0);
    }
    return any ? HexFormat.of().formatHex(digest.digest()).substring(0, DIGITS) : "";
  }

  private static boolean add(
      MessageDigest digest, Path folder, String argument, boolean isProgram) {
    try {
      Path file = folder.resolve(argument);
      if (!Files.isRegularFile(file) || (isProgram && isInterpreter(file, folder))) {
        return false;
      }
      try (InputStream in = Files.newInputStream(file)) {
        byte[] block = new byte[1 << 16];
        for (int left = MOST_BYTES, read = 1; left > 0 && read > 0; left -= read) {
          read = in.readNBytes(block, 0, block.length);
          digest.update(block, 0, read);
        }
      }
      return true;
    } catch (IOException | InvalidPathException noFileToRead) {
      return false;
    }
  }

  /** An installed program, or a Python environment's, differs between machines with one model. */
  private static boolean isInterpreter(Path program, Path folder) throws IOException {
    return !program.toRealPath().startsWith(folder.toRealPath())
        || Files.exists(program.resolveSibling("../pyvenv.cfg"));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}

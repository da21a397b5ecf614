package dev.sluice.evaluator.process;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Linux tells about a process. Elsewhere, each answer is the one that assumes least. */
final class Procfs {
  private static final File ROOT = new File("/proc");
  private static final Pattern STAT = Pattern.compile("\\) (\\S) \\d+ \\d+ (\\d+) [^)]*+$");

  // The fields of /proc/PID/syscall: its number, then the arguments.
  private static final int READ_DESCRIPTOR = 1;
  private static final int FUTEX_TIMEOUT = 4;

  private Procfs() {}

  /**
   * The living members of the session that this process leads or led.
   *
   * @param young whether it began too recently for process ids to have come full circle. Looking
   *     only at later ids then saves more time than a quick program takes to run.
   */
  static List<ProcessHandle> session(long leader, boolean young) {
    String newest = young ? read(new File(ROOT, "sys/kernel/ns_last_pid")).strip() : "";
    boolean inOrder = !newest.isEmpty() && Long.parseLong(newest) >= leader;
    long lowest = inOrder ? leader : 0;
    long highest = inOrder ? Long.parseLong(newest) : Long.MAX_VALUE;
    List<ProcessHandle> members = new ArrayList<>();
    for (String pid : list(ROOT)) {
      long number = Character.isDigit(pid.charAt(0)) ? Long.parseLong(pid) : -1;
      if (number >= lowest && number <= highest) {
        Matcher stat = STAT.matcher(read(new File(ROOT, pid + "/stat")));
        if (stat.find() && Long.parseLong(stat.group(2)) == leader && !stat.group(1).equals("Z")) {
          ProcessHandle.of(number).ifPresent(members::add);
        }
      }
    }
    return members;
  }

  static boolean mayHaveUnreadInput(long pid) {
    try (InputStream input = new FileInputStream(new File(ROOT, pid + "/fd/0"))) {
      return input.available() > 0;
    } catch (IOException unknown) {
      return true;
    }
  }

  /** Whether one thread reads standard input, while any others wait with no time limit. */
  static boolean onlyAwaitsInput(long pid) {
    File threads = new File(ROOT, pid + "/task");
    boolean reading = false;
    for (String thread : list(threads)) {
      String waitsIn = read(new File(threads, thread + "/wchan"));
      if (waitsIn.contains("pipe_read") && isZero(threads, thread, READ_DESCRIPTOR)) {
        reading = true;
      } else if (!waitsIn.contains("futex") || !isZero(threads, thread, FUTEX_TIMEOUT)) {
        return false;
      }
    }
    return reading;
  }

  private static boolean isZero(File threads, String thread, int argument) {
    String[] call = read(new File(threads, thread + "/syscall")).split(" ", -1);
    return call.length > argument && call[argument].equals("0x0");
  }

  private static String[] list(File folder) {
    String[] names = folder.list();
    return names == null ? new String[0] : names;
  }

  private static String read(File file) {
    try (InputStream content = new FileInputStream(file)) {
      byte[] bytes = new byte[1024];
      return new String(bytes, 0, Math.max(0, content.read(bytes)), StandardCharsets.ISO_8859_1);
    } catch (IOException gone) {
      return "";
    }
  }
}

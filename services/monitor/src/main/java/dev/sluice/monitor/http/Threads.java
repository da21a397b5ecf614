package dev.sluice.monitor.http;

import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Each kind of blocking work has its own threads, so a long download never delays a scrape. */
final class Threads {
  private static final int MOST_THREADS = 64;
  private static final int MOST_WAITING_TASKS = 1000;
  private static final int IDLE_SECONDS = 60;

  static final Scheduler ROUTES = pool("routes");
  static final Scheduler SCRAPES = pool("scrapes");
  static final Scheduler EVENTS = pool("events");
  static final Scheduler DOWNLOADS = pool("downloads");

  private Threads() {}

  private static Scheduler pool(String name) {
    return Schedulers.newBoundedElastic(
        MOST_THREADS, MOST_WAITING_TASKS, "sluice-" + name, IDLE_SECONDS, true);
  }
}

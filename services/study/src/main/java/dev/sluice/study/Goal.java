package dev.sluice.study;

/** Whether lower or higher values are better. */
public enum Goal {
  MINIMIZE,
  MAXIMIZE
}

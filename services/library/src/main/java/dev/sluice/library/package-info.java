/**
 * Sluice's public Java API; start at {@link dev.sluice.library.Optimization}. Every other package
 * is internal, and may change in any release.
 */
package dev.sluice.library;

package org.jalsolve.solve.settings;

/** When a search over integers ends. */
public record IntegerSettings(double relativeGap, double absoluteGap, long mostNodes) {}

/**
 * Finds equations that are too many, and variables that they leave open, and says so in the message.
 *
 * <p>Read {@link org.jalsolve.analysis.structure.StructureCheck} first.
 */
package org.jalsolve.analysis.structure;

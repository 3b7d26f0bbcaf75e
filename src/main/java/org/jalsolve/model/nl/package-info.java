/**
 * Reads AMPL's .nl files, text and binary, with their .row and .col names. The format is described
 * in D. M. Gay, "Writing .nl Files" (2005).
 *
 * <p>{@link org.jalsolve.model.nl.NlReader} validates a whole file, so that the ASL, which can crash on a
 * bad one, only ever sees good ones. Nothing recurses, and no array is larger than the file could
 * justify.
 */
package org.jalsolve.model.nl;

/**
 * The resident process, which keeps compiled code between solves. Its client is in native/client. Start with
 * {@link org.jalsolve.front.resident.Server}.
 */
package org.jalsolve.front.resident;

/**
 * What a solve takes from the process that it runs in: files, threads and processor time. Start with
 * {@link org.jalsolve.numerics.host.Host}.
 */
package org.jalsolve.numerics.host;

/**
 * Names rows and bounds that cannot all hold. {@link org.jalsolve.search.conflict.Obstacles} reads them from a certificate,
 * and {@link org.jalsolve.search.conflict.ConflictFinder} searches for them.
 */
package org.jalsolve.search.conflict;

/** Names rows and bounds that cannot all hold. */
package org.jalsolve.search.conflict;

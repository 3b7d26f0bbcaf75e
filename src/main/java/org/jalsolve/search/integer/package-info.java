/** Branch and bound over integers and special ordered sets. Start with {@link org.jalsolve.search.integer.IntegerSearch}. */
package org.jalsolve.search.integer;

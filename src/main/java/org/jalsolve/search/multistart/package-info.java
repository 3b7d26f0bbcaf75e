/** Local solves from many starts, which prove nothing. */
package org.jalsolve.search.multistart;

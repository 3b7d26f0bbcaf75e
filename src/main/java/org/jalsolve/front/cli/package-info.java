/**
 * The command line: arguments, the console, signals and the exit status. {@link org.jalsolve.front.cli.Main}
 * answers the clients' usual calls without loading picocli, which takes longer than a small solve.
 */
package org.jalsolve.front.cli;

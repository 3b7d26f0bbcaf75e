/** What can be learned about a point once it is found. {@link org.jalsolve.analysis.Subgradients} checks one at a kink. */
package org.jalsolve.analysis;

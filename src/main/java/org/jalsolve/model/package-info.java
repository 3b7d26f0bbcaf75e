/** What is to be solved: its expressions, its evaluators and the .nl reader. A {@link org.jalsolve.model.Formulation} joins them. */
package org.jalsolve.model;

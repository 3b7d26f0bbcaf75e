/**
 * Expression graphs. Read {@link org.jalsolve.expr.Operator}, the table of what each operation means, then {@link
 * org.jalsolve.expr.Graph} and {@link org.jalsolve.expr.Functions}. {@link org.jalsolve.expr.Call} explains imported functions.
 */
package org.jalsolve.expr;

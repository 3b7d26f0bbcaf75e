/**
 * Expression graphs. Read {@link org.jalsolve.model.expr.Operator}, the table of what each operation means, then {@link
 * org.jalsolve.model.expr.Graph} and {@link org.jalsolve.model.expr.Functions}. {@link org.jalsolve.model.expr.Call} explains imported functions.
 */
package org.jalsolve.model.expr;

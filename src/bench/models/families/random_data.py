"""Models with random data, the same on every run."""

from collections.abc import Callable
from math import inf
from typing import Any

import numpy as np

from .arrays import Array, Model, exp, fix, log, product, tanh, total


def qcqp(m: Model, n: int, convex: bool) -> None:
    """n variables in a box, n sparse linear rows, and n / 10 quadratic rows of 100 products each."""
    random = np.random.RandomState(1)
    x, feasible = m.variables(n, 0, -10, 10), random.uniform(-1, 1, n)

    def form(terms: int) -> Callable[[Array], Any]:
        (i, j), (a, b, c) = random.randint(n, size=(2, terms)), random.normal(size=(3, terms))
        return lambda z: total(((a * z[i] + b * z[j]) ** 2 if convex else a * z[i] * z[j]) + c * z[i])

    matrix = random.normal(size=(n, n)) * (random.uniform(size=(n, n)) < 10 / n) + np.eye(n)
    slack = np.where(np.arange(n) % 10, random.uniform(size=n), 0)
    m.rows(product(matrix, x), np.where(slack, -inf, matrix @ feasible), matrix @ feasible + slack)
    for row in (form(100) for _ in range(n // 10)):
        m.rows([row(x)], -inf, row(feasible) + 1)
    m.objective(form(20 * n)(x) + total(20 * random.normal(size=n) * x))


def logistic(m: Model, n: int) -> None:
    """Logistic regression with an l1 penalty on 10 n dense samples of n correlated features."""
    random = np.random.RandomState(2)
    features = (random.normal(size=(10 * n, n)) + random.normal(size=(10 * n, 1))).round(3)
    truth = random.normal(size=n) * (random.uniform(size=n) < 0.3) * 4 / n**0.5
    labels = np.sign(features @ truth + random.logistic(size=10 * n))
    w, size = m.variables(n), m.variables(n, 1)
    m.rows(np.array([size - w, size + w]), 0, inf)
    m.objective(total(log(1 + exp(product(-labels[:, None] * features, w)))) + 5 * total(size))


def portfolio(m: Model, n: int) -> None:
    """Rebalancing n assets under a limit on 30-factor risk, with 3/2-power trading costs. The mean holding is 1."""
    random = np.random.RandomState(3)
    loadings = (random.normal(0.2, 1, (30, n)) * (random.uniform(size=(30, n)) < 0.3)).round(3)
    held, specific, gain = random.exponential(size=n), random.uniform(0.01, 0.2, n), random.normal(0.05, 0.03, n)
    x, exposure = m.variables(n, held, 0, 10), m.variables(30)
    buy, sell = m.variables((2, n), 0, low=0)
    m.rows(x - buy + sell, held, held)
    m.rows([total(x)], n, n)
    m.rows(product(loadings, x) / n**0.5 - exposure)
    m.rows([0.04 * total(exposure**2) + total(specific / n * x**2)], -inf, 0.3 + 0.002 * n)
    m.objective(total(gain * x - 0.002 * (buy + sell) - 0.01 * (buy + sell + 1e-4) ** 1.5), maximise=True)


def surrogate(m: Model, n: int) -> None:
    """Tracking over n steps, where the plant is a 6-20-20-4 tanh network with a variable for every neuron."""
    random = np.random.RandomState(4)
    x, u = m.variables((n + 1, 4), 0, -2, 2), m.variables((n, 2), 0, -1, 1)
    fix(x[0], 0)
    layer = np.hstack([x[:-1], u])
    for _ in range(2):
        weights = random.normal(size=(20, layer.shape[1])) * 1.5 / layer.shape[1] ** 0.5
        before, after = m.variables((2, n, 20))
        m.rows(np.array([product(weights, z) for z in layer]) + 0.2 * random.normal(size=20) - before)
        m.rows(after - tanh(before))
        layer = after
    weights = 0.05 * random.normal(size=(4, 20))
    m.rows(x[1:] - 0.8 * x[:-1] - np.array([product(weights, z) for z in layer]))
    target = 0.7 * np.sin(np.outer(np.arange(n + 1), [0.05, 0.083]))
    m.objective(total((x[:, :2] - target) ** 2) + 0.1 * total(np.diff(u, axis=0) ** 2) + 0.01 * total(u**2))

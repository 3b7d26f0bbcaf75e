"""Gauss collocation on n intervals. The measurements are those of COPS 3 (Dolan, Moré and Munson, 2004)."""

from collections.abc import Callable, Sequence
from math import factorial

import numpy as np
from numpy.polynomial import Polynomial

from .arrays import Array, Model, fix, total


def gauss(count: int) -> Array:
    return (np.polynomial.legendre.leggauss(count)[0] + 1) / 2


def powers(t: float, first: int, count: int) -> Array:
    """t^k / k! for `count` values of k."""
    return np.array([t**k / factorial(k) for k in range(first, first + count)])


def collocate(
    m: Model, start: Array, h: float, points: int, rate: Callable[[Array, int], Sequence[Array]]
) -> Callable[[int, float], Array]:
    """Adds x' = rate(x, point). Returns x as a function of the interval and of the fraction of it."""
    v, w = m.variables(start.shape, start), m.variables((*start.shape, points))
    for j, t in enumerate(gauss(points)):
        m.rows(w @ powers(t, 0, points) - np.array(rate(m.named(v + w @ (h * powers(t, 1, points))), j)))
    m.rows(v[:, :-1] + w[:, :-1] @ (h * powers(1, 1, points)) - v[:, 1:])
    return lambda i, t: v[:, i] + w[:, i] @ (h * powers(t, 1, points))


def estimate(
    m: Model,
    n: int,
    points: int,
    measured: str,
    initial: Sequence[float] | None,
    rate: Callable[[Array, int], Sequence[Array]],
) -> None:
    """Fits an ODE to `measured`: the times, then one series for each state, with semicolons between."""
    times, *series = (np.array(part.split(), float) for part in measured.split(";"))
    data, h = np.array(series), times[-1] / n
    cell = np.minimum(times // h, n - 1).astype(int)
    x = collocate(m, data[:, np.searchsorted(cell, np.arange(n))], h, points, rate)
    if initial:
        m.rows(x(0, 0), initial, initial)
    m.objective(sum(total((x(i, t / h - i) - z) ** 2) for i, t, z in zip(cell, times, data.T, strict=True)))


def gasoil(m: Model, n: int) -> None:
    """Rates of the catalytic cracking of gas oil."""
    k = m.variables((3, 1), low=0)
    estimate(
        m,
        n,
        4,
        """
        0 .025 .05 .075 .1 .125 .15 .175 .2 .225 .25 .3 .35 .4 .45 .5 .55 .65 .75 .85 .95;
        1 .8105 .6208 .5258 .4345 .3903 .3342 .3034 .2735 .2405 .2283 .2071 .1669 .153 .1339 .1265 .12 .099 .087 .077
        .069;
        0 .2 .2886 .301 .3215 .3123 .2716 .2551 .2258 .1959 .1789 .1457 .1198 .0909 .0719 .0561 .046 .028 .019 .014 .01
        """,
        [1, 0],
        lambda x, _: [-(k[0] + k[2]) * x[0] ** 2, k[0] * x[0] ** 2 - k[1] * x[1]],
    )


def methanol(m: Model, n: int) -> None:
    """Rates of the conversion of methanol to hydrocarbons."""
    k = m.variables((5, 1), 1, low=0)

    def rate(x: Array, _: int) -> list[Array]:
        share = k[0] * x[0] / ((k[1] + k[4]) * x[0] + x[1])
        return [
            share * x[1] - (2 * k[1] + k[2] + k[3]) * x[0],
            share * (k[1] * x[0] - x[1]) + k[2] * x[0],
            share * (x[1] + k[4] * x[0]) + k[3] * x[0],
        ]

    estimate(
        m,
        n,
        3,
        """
        0 .05 .065 .08 .123 .233 .273 .354 .397 .418 .502 .553 .681 .75 .916 .937 1.122;
        1 .7085 .5971 .5537 .3684 .1712 .1198 .0747 .0529 .0415 .0261 .0208 .0085 .0053 .0019 .0018 .0006;
        0 .1621 .1855 .1989 .2845 .3491 .3098 .3576 .3347 .3388 .3557 .3483 .3836 .3611 .3609 .3485 .3698;
        0 .0811 .0965 .1198 .1535 .2097 .2628 .2467 .2884 .2757 .3167 .2954 .295 .2937 .2831 .2846 .2899
        """,
        [1, 0, 0],
        rate,
    )


def pinene(m: Model, n: int) -> None:
    """Rates of the isomerisation of alpha-pinene."""
    k = m.variables((5, 1), low=0)
    estimate(
        m,
        n,
        3,
        """
        1230 3060 4920 7800 10680 15030 22620 36420; 88.35 76.4 65.1 50.4 37.5 25.9 14 4.5;
        7.3 15.6 23.1 32.9 42.7 49.1 57.4 63.1; 2.3 4.5 5.3 6 6 5.9 5.1 3.8; .4 .7 1.1 1.5 1.9 2.2 2.6 2.9;
        1.75 2.8 5.8 9.3 12 17 21 25.7""",
        [100, 0, 0, 0, 0],
        lambda x, _: [
            -(k[0] + k[1]) * x[0],
            k[0] * x[0],
            k[1] * x[0] - (k[2] + k[3]) * x[2] + k[4] * x[4],
            k[2] * x[2],
            k[3] * x[2] - k[4] * x[4],
        ],
    )


def marine(m: Model, n: int) -> None:
    """Growth and death rates of the eight stages of a marine population."""
    growth, death = m.variables((7, 1), low=0), m.variables((8, 1), low=0)
    estimate(
        m,
        n,
        1,
        """
        0 .5 1 1.5 2 2.5 3 3.5 4 4.5 5 5.5 6 6.5 7 7.5 8 8.5 9 9.5 10;
        20000 12445 7705 4664 2977 1769 943 581 355 223 137 87 49 32 17 11 7 4 2 1 1;
        17000 15411 13074 8579 7053 5054 3907 2624 1744 1272 821 577 337 228 168 99 65 44 27 20 12;
        10000 13040 14623 12434 11219 10065 9473 7421 5369 4713 3451 2649 2058 1440 1178 919 647 509 345 231 198;
        15000 13338 11976 12603 11340 11232 10334 10297 7748 6869 6050 5454 4115 3790 3087 2596 1873 1571 1227 934 707;
        12000 13484 12453 11738 13665 12112 11115 12427 10057 9564 8671 8430 7435 6474 6524 5360 4556 4009 3677 3197
        2562;
        9000 8426 9272 9710 8534 9600 8826 8747 8698 8766 8291 7411 7627 6658 5880 5762 5058 4527 4229 3695 3163;
        7000 6615 6891 6821 6242 6647 6842 7199 6542 6810 6827 6423 6268 5859 5562 4480 4944 4233 3805 3159 3232;
        3000 4022 5020 5722 5695 7034 7348 7684 7410 6961 7525 8388 7189 7467 7144 7256 7538 6649 6378 6454 5566
        """,
        None,
        lambda x, _: -death * x - np.diff(growth * x[:-1], axis=0, prepend=0, append=0),
    )


def catmix(m: Model, n: int) -> None:
    """The best blend of two catalysts along a reactor; the control has a singular arc."""
    u = m.variables((3, n), 0, 0, 1)
    x = collocate(
        m,
        np.outer([1.0, 0.0], np.ones(n)),
        1 / n,
        3,
        lambda x, j: [u[j] * (10 * x[1] - x[0]), u[j] * (x[0] - 10 * x[1]) - (1 - u[j]) * x[1]],
    )
    m.rows(x(0, 0), [1, 0], [1, 0])
    m.objective(total(x(n - 1, 1)) - 1)


def channel(m: Model, n: int) -> None:
    """Flow in a channel at Reynolds number 10: a square system from a fourth-order ODE."""
    h, guess = 1 / n, Polynomial([0, 0, 3, -2])
    v, w = m.variables((n, 4), np.transpose([guess.deriv(d)(h * np.arange(n)) for d in range(4)])), m.variables((n, 4))

    def u(d: int, t: float) -> Array:
        return v[:, d:] @ powers(t * h, 0, 4 - d) + w @ (h ** (4 - d) * powers(t, 4 - d, 4))

    for t in gauss(4):
        m.rows(w @ powers(t, 0, 4) - 10 * (u(1, t) * u(2, t) - u(0, t) * u(3, t)))
    ends = np.array([u(d, 1) for d in range(4)]).T
    m.rows(ends[:-1] - v[1:])
    fix(v[0, :2], 0)
    m.rows(ends[-1, :2], [1, 0], [1, 0])
    m.objective(1)

"""The sets of problems. `auto` was developed on the gauntlet and the wide suite."""

from __future__ import annotations

from problem import Problem, placed
from simulations import newsvendor, regulator

SUITES: dict[str, list[Problem]] = {
    "gauntlet": [
        placed("sphere", 2, "gaussian", 1),
        placed("sphere", 15, "gaussian", 10),
        placed("ellipsoid", 10, "gaussian", 10, rotate=True),
        placed("rastrigin", 10, "gaussian", 1),
        placed("rosenbrock", 5, "gaussian", 1),
        placed("rosenbrock", 5, "gaussian", 0, name="rosenbrock-5-quiet"),
        placed("lopsided", 8, "gaussian", 1, rotate=True),
        placed("sphere", 15, "proportional", 1, name="multiplicative-15"),
        placed("ellipsoid", 5, "student", 5, name="heavy-tail-5", rotate=True),
        placed("failure-rate", 5, "bernoulli", 0),
        regulator("regulator-6"),
        newsvendor("newsvendor-8", 8),
    ],
    "wide": [
        placed("lopsided", 1, "gaussian", 1),
        placed("absolute", 6, "gaussian", 1),
        placed("hinge", 4, "gaussian", 1),
        placed("hinge", 10, "gaussian", 0.1, rotate=True),
        placed("quartic", 8, "exponential", 2),
        placed("ackley", 6, "gaussian", 0.5),
        placed("stairs", 5, "gaussian", 0.5),
        placed("ellipsoid", 10, "gaussian", 10, name="on-bounds-10", rotate=True, reach=7),
        placed("four-matter", 20, "gaussian", 1, rotate=True),
        placed("raised-lopsided", 6, "lognormal", 0.8, name="lognormal-6"),
        placed("cone", 4, "poisson", 0, name="counts-4"),
        placed("ellipsoid", 8, "input", 0.3, name="shaken-8", rotate=True),
        placed("ellipsoid", 30, "gaussian", 10, rotate=True),
        placed("needle", 12, "gaussian", 0.1, rotate=True),
        placed("ridge", 6, "gaussian", 0.3, rotate=True),
        placed("well", 3, "gaussian", 0.1),
        placed("cliff", 4, "gaussian", 1, rotate=True),
        placed("rosenbrock", 2, "gaussian", 0.1),
        placed("rosenbrock", 12, "gaussian", 0.01),
        placed("root", 5, "gaussian", 0.02),
        placed("queue", 5, "proportional", 0.3),
        placed("sphere", 3, "risky", 40, name="risky-3"),
        placed("cone", 5, "spiky", 50, name="spikes-5"),
        placed("plateau", 10, "bernoulli", 0),
        placed("softened", 25, "gaussian", 0.3, rotate=True),
        placed("sphere", 100, "gaussian", 10),
        placed("absolute", 8, "gaussian", 0, name="absolute-8-quiet", rotate=True),
        placed("softened", 20, "gaussian", 0, name="softened-20-quiet", rotate=True),
    ],
    # Written after the last change to `auto`. Tuning on these would spoil them.
    "held-out": [
        placed("griewank", 10, "gaussian", 0.1),
        placed("zakharov", 6, "gaussian", 1),
        placed("double-well", 4, "gaussian", 0.3),
        placed("huber", 15, "student", 0.5, rotate=True),
        placed("discus", 8, "proportional", 0.2, rotate=True),
        placed("saturating", 12, "exponential", 0.3),
        placed("powell", 8, "gaussian", 0.5),
        placed("error-rate", 7, "bernoulli", 0, rotate=True),
        placed("staffing", 9, "poisson", 0),
        placed("cusp", 7, "lognormal", 0.1),
        placed("parabolic-chain", 10, "gaussian", 0, name="parabolic-chain-10-quiet"),
        placed("springs", 30, "gaussian", 2, reach=6),
    ],
}

"""Finds the best parameters of a noisy function.

import sluice

def cost(params, seed): ...
result = sluice.minimize(cost, {"x": (-5.0, 5.0)}, evaluations=2000)
"""

from ._errors import SluiceError, StudyError, StudyFailedError
from ._optimize import maximize, minimize
from ._result import Result
from ._study import Study, Trial

__all__ = [
    "Result",
    "SluiceError",
    "Study",
    "StudyError",
    "StudyFailedError",
    "Trial",
    "maximize",
    "minimize",
]

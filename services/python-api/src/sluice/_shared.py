"""The code of sluice-evaluator, by which a function gives the same values in both packages.

A wheel has its own copy, so that either can be installed, upgraded or removed alone.
"""

from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING or find_spec("sluice._evaluator") is None:
    from sluice_evaluator import serve
    from sluice_evaluator._evaluation import Params, failure_of
    from sluice_evaluator._values import Outcome, Value, outcome_of
    from sluice_evaluator._wire import encode_reply
else:
    from ._evaluator import serve
    from ._evaluator._evaluation import Params, failure_of
    from ._evaluator._values import Outcome, Value, outcome_of
    from ._evaluator._wire import encode_reply

__all__ = ["Outcome", "Params", "Value", "encode_reply", "failure_of", "outcome_of", "serve"]

"""Runs a study with the function on the caller's own thread."""

import time
from collections.abc import Callable

from ._engine import Message, log
from ._result import Result, unless_failed
from ._session import Session
from ._shared import Outcome, Params, Value, failure_of
from ._watch import Watch

Function = Callable[[Params, int], Value]

# A crash loses the values of one turn at most, and a callback is heard after each.
_TURN_SECONDS = 0.04
_MOST_PER_TURN = 64


def run(function: Function, session: Session, watch: Watch) -> Result:
    evaluator = _Evaluator(function, session)
    try:
        count = 1
        while not session.is_over:
            session.ask(max(0, count - len(session.requests)))
            if watch.is_due() and not session.is_over and watch.stops_at(session.result()):
                break
            count = evaluator.take_turn(count)
    except KeyboardInterrupt:
        pass
    finally:
        session.close()
    return unless_failed(session.result(), evaluator.last_exception)


class _Evaluator:
    def __init__(self, function: Function, session: Session) -> None:
        self._function = function
        self._session = session
        self._shown: set[type] = set()
        self._has_worked = False
        self.last_exception: BaseException | None = None

    def take_turn(self, count: int) -> int:
        """Evaluates for one turn, and says how many requests the next should have."""
        began = now = time.perf_counter()
        while self._session.requests:
            if now - began > _TURN_SECONDS:
                return max(1, count // 2)
            request = self._session.requests.popleft()
            outcome = self._evaluate(request)
            before, now = now, time.perf_counter()
            self._session.tell(request["id"], outcome, now - before)
        return min(count + 1, _MOST_PER_TURN) if now - began < _TURN_SECONDS else count

    def _evaluate(self, request: Message) -> Outcome:
        params, seed = request["params"], request["seeds"][0]
        try:
            value = self._function(params, seed)
        except (Exception, SystemExit) as error:
            self.last_exception = error
            return self._show_first(type(error), failure_of(error), request)
        outcome = self._session.outcome_of(value)
        if outcome.error is None:
            self._has_worked = True
            return outcome
        if not self._has_worked:
            # A wrong return type is wrong everywhere, and should not use up the budget.
            self._session.check_shape(value, outcome)
        return self._show_first(type(value), outcome, request)

    def _show_first(self, kind: type, outcome: Outcome, request: Message) -> Outcome:
        if kind not in self._shown:
            self._shown.add(kind)
            event = "lacks an output" if isinstance(outcome.value, dict) else "failed"
            place = f"{request['params']!r:.300}, seed {request['seeds'][0]}"
            log.warning("An evaluation %s at %s: %s", event, place, outcome.error)
        return outcome

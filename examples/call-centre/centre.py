"""One day of a call centre: three shifts, each with its own agents and its own queue."""

import random
from collections.abc import Mapping
from typing import Any

import simpy
from simpy.events import ProcessGenerator
from sluice_evaluator import serve

SHIFT_MINUTES = 240
CALLS_PER_MINUTE = (0.8, 1.6, 1.1)
WAGES = (40, 40, 55)
MINUTES_PER_CALL = 5.5
LATE_AFTER_MINUTES = 1
PRIORITY_PER_MINUTE = {"fifo": 0, "short-first": 1, "long-first": -1}


def waits(agents: int, rule: str, rate: float, dice: random.Random) -> list[float]:
    """How long each caller of one shift waits."""
    centre = simpy.Environment()
    desk = simpy.PriorityResource(centre, agents)
    waited = []

    def call(minutes: float) -> ProcessGenerator:
        arrived = centre.now
        with desk.request(priority=round(PRIORITY_PER_MINUTE[rule] * minutes)) as turn:
            yield turn
            waited.append(centre.now - arrived)
            yield centre.timeout(minutes)

    def arrivals() -> ProcessGenerator:
        while centre.now < SHIFT_MINUTES:
            # A call's length is drawn on arrival, so a seed means the same calls under any rule.
            centre.process(call(dice.expovariate(1 / MINUTES_PER_CALL)))
            yield centre.timeout(dice.expovariate(rate))

    centre.process(arrivals())
    centre.run()
    return waited


def day(params: Mapping[str, Any], seed: int) -> dict[str, float]:
    """The wages, and the share of callers who wait over a minute."""
    dice = random.Random(seed)
    demand = dice.gammavariate(50, 1 / 50)
    waited = [
        wait
        for agents, rate in zip(params["staff"], CALLS_PER_MINUTE, strict=True)
        for wait in waits(agents, params["rule"], rate * demand, dice)
    ]
    return {
        "cost": sum(wage * agents for wage, agents in zip(WAGES, params["staff"], strict=True)),
        "late": sum(wait > LATE_AFTER_MINUTES for wait in waited) / len(waited),
    }


if __name__ == "__main__":
    serve(day)

"""One day of a walk-in clinic. Each patient queues at four stations, one after the other."""

import random
from collections.abc import Mapping

import simpy
from simpy.events import ProcessGenerator
from sluice_evaluator import serve

OPEN_MINUTES = 480
MINUTES_BETWEEN_ARRIVALS = 6
MINUTES_OF_SERVICE = {"clerks": 8, "nurses": 18, "doctors": 30, "pharmacists": 12}
DAILY_WAGE = {"clerks": 150, "nurses": 250, "doctors": 600, "pharmacists": 300}
COST_PER_PATIENT_MINUTE = 1


def cost(staff: Mapping[str, int], seed: int) -> float:
    """The day's wages, plus a price on the time that patients spend in the clinic."""
    dice = random.Random(seed)
    clinic = simpy.Environment()
    stations = {role: simpy.Resource(clinic, staff[role]) for role in MINUTES_OF_SERVICE}
    stays = []

    def visit(needs: dict[str, float]) -> ProcessGenerator:
        arrived = clinic.now
        for role, minutes in needs.items():
            with stations[role].request() as turn:
                yield turn
                yield clinic.timeout(minutes)
        stays.append(clinic.now - arrived)

    def arrivals() -> ProcessGenerator:
        while clinic.now < OPEN_MINUTES:
            # All of a patient's needs are drawn on arrival, so a seed means the same patients
            # whatever the staffing. That is what lets commonSeeds cancel the noise.
            needs = {role: dice.expovariate(1 / mean) for role, mean in MINUTES_OF_SERVICE.items()}
            clinic.process(visit(needs))
            yield clinic.timeout(dice.expovariate(1 / MINUTES_BETWEEN_ARRIVALS))

    clinic.process(arrivals())
    clinic.run()
    wages = sum(DAILY_WAGE[role] * count for role, count in staff.items())
    return wages + COST_PER_PATIENT_MINUTE * sum(stays)


if __name__ == "__main__":
    serve(cost)

"""Ten years of a mill whose bearing wears faster at speed, and is replaced on a schedule."""

import argparse
import random

DAYS = 3650
INCOME_PER_DAY = 100
SERVICE_COST = 500
BREAKDOWN_COST = 5000

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--speed", type=float, default=1, help="relative to the rated speed")
parser.add_argument("--service-every", type=float, default=90, metavar="DAYS")
parser.add_argument("--seed", type=int)
arguments = parser.parse_args()

wear = random.Random(arguments.seed)
day, services, breakdowns = 0.0, 0, 0
while day < DAYS:
    life = wear.weibullvariate(120 / arguments.speed**3, 3)
    day += min(life, arguments.service_every)
    if life < arguments.service_every:
        breakdowns += 1
    else:
        services += 1

upkeep = (services * SERVICE_COST + breakdowns * BREAKDOWN_COST) / day
print(f"profit per day: {INCOME_PER_DAY * arguments.speed - upkeep:8.2f}")
print(f"services:       {services:8}")
print(f"breakdowns:     {breakdowns:8}")

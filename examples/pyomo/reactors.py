"""Which reactors to build for two products. It writes reactors.nl, a model with integers, functions and products."""

import pyomo.environ as pyo

DEMAND = {"A": 9, "B": 14}
KINDS = {"tank": (0.5, 7, 3.0), "tube": (0.9, 12, 4.5), "bed": (1.4, 20, 5.0), "loop": (0.7, 9, 4.0)}
MOST_FEED, MOST_VOLUME = 30, 8

m = pyo.ConcreteModel("reactors")
m.Lines = pyo.Set(initialize=[(p, k) for p in DEMAND for k in KINDS])
m.build = pyo.Var(m.Lines, within=pyo.Binary)
m.feed = pyo.Var(m.Lines, bounds=(0, MOST_FEED))
m.volume = pyo.Var(m.Lines, bounds=(0, MOST_VOLUME))
m.utility = pyo.Var(bounds=(0, 0.95))


def made(m, p, k):
    return m.feed[p, k] * (1 - pyo.exp(-KINDS[k][0] * m.volume[p, k]))


def capital(m, p, k):
    _, fixed, scale = KINDS[k]
    return fixed * m.build[p, k] + scale * m.volume[p, k] ** 0.6


m.total = pyo.Var()
m.cost = pyo.Objective(expr=m.total)
m.accounts = pyo.Constraint(
    expr=m.total
    == sum(capital(m, p, k) + 2 * m.feed[p, k] + pyo.log(1 + m.feed[p, k]) for p, k in m.Lines)
    + 5 * m.utility / (1 - m.utility)
)
m.demand = pyo.Constraint(DEMAND.keys(), rule=lambda m, p: sum(made(m, p, k) for k in KINDS) >= DEMAND[p])
m.fed = pyo.Constraint(m.Lines, rule=lambda m, p, k: m.feed[p, k] <= MOST_FEED * m.build[p, k])
m.sized = pyo.Constraint(m.Lines, rule=lambda m, p, k: m.volume[p, k] <= MOST_VOLUME * m.build[p, k])
m.supply = pyo.Constraint(KINDS.keys(), rule=lambda m, k: sum(m.build[p, k] for p in DEMAND) <= 1)
m.strain = pyo.Constraint(expr=sum(m.feed.values()) == 40 * m.utility)

m.write("reactors.nl")

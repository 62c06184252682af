"""Three methods, five runs each. pandas.DataFrame(rows) would take the rows as they are."""

import statistics

import numpy as np

import swarmtsp

points = np.random.default_rng(1).random((100, 2))
methods = ["as", "mmas:local_search=2opt", "pso"]
rows = swarmtsp.compare([points], methods, runs=5, iterations=50)

lengths: dict[str, list[float]] = {}
for row in rows:
    lengths.setdefault(row["algorithm"], []).append(row["length"])
print("best:", min(lengths, key=lambda name: statistics.mean(lengths[name])))  # prints best: mmas

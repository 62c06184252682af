"""Invents an update rule in NumPy, and compares it with mmas for as many tours."""

import time

import numpy as np

import swarmtsp

points = np.random.default_rng(1).random((100, 2))
ANTS, ITERATIONS, RUNS = 32, 100, 10


def soft_elite(seed: int) -> float:
    """Each ant lays trail, by a softmax of how short its tour is."""
    colony = swarmtsp.Colony(points, agents=ANTS, seed=seed)
    for _ in range(ITERATIONS):
        tours, lengths = colony.construct()
        shares = np.exp(-3 * (lengths - lengths.min()) / (lengths.std() + 1e-12))
        laid = np.zeros_like(colony.pheromone)
        np.add.at(laid, (tours, np.roll(tours, -1, axis=1)), (shares / shares.sum())[:, None])
        colony.pheromone = np.maximum(0.8 * colony.pheromone + laid + laid.T, 0.005)
    return colony.best.length


runs = []
for run in range(RUNS):
    start, length = time.perf_counter(), soft_elite(seed=run + 1)
    figures = {"run": run, "length": length, "seconds": time.perf_counter() - start}
    runs.append({"instance": "points", "algorithm": "soft elite"} | figures)

budget = ANTS * ITERATIONS
found = swarmtsp.compare([points], "mmas", runs=RUNS, agents=ANTS, tours=budget, include=runs)
print(found.tables())  # prints Mann-Whitney tests on each instance
found.report("soft_elite.html")

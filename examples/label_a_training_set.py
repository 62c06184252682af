"""Optimal tours for a batch of random instances, as a learned solver is trained on."""

import numpy as np

import swarmtsp

points = np.random.default_rng(1).random((64, 50, 2))
results = swarmtsp.solve_many(points, prove=True)
np.savez("labelled.npz", points=points, tours=results.tours, proved=results.proved)
print(results.tours.shape)  # prints (64, 50)

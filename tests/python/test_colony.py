"""The colony that Python steps, heuristics, and batches of tours."""

import numpy as np
import pytest

import swarmtsp
from support import distances, points

POINTS = points(30)
APART = distances(POINTS)
CLOSENESS = 1 / (APART + np.eye(30))


def ends(tours):
    return tours, np.roll(tours, -1, axis=1)


@pytest.mark.parametrize(
    "given", [{}, {"heuristic": CLOSENESS**2}, {"start": 3, "end": 7, "fix": [(1, 2)]}]
)
def test_steps_give_the_tours_of_solve(given):
    given = given | {"algorithm": "mmas", "agents": 8, "seed": 3}
    colony = swarmtsp.Colony(POINTS, **given)
    route = {key: given[key] for key in given.keys() & {"start", "end"}}
    for _ in range(20):
        tours, lengths = colony.construct()
        assert lengths == pytest.approx(swarmtsp.lengths(POINTS, tours, **route), rel=1e-10)
        colony.update()
        colony.pheromone *= 1
    assert colony.best.tour == swarmtsp.solve(POINTS, iterations=20, **given).tour


@pytest.mark.parametrize(("deposit", "one_way"), [(0, 0), (0, 1), (1, 0), (2, 0)])
def test_each_deposit_is_its_formula_in_the_papers_units(deposit, one_way):
    rule = {"deposit": deposit, "one_way": one_way, "q": 7, "tau0": 0.5, "rho": 0.25}
    colony = swarmtsp.Colony(POINTS, algorithm="as", agents=5, candidates=0, **rule)
    expected = 0.5 * (1 - np.eye(30))
    assert colony.pheromone == pytest.approx(expected)
    tours, lengths = colony.construct()
    colony.update()
    laid = np.zeros((30, 30))
    np.add.at(laid, ends(tours), 7 / [lengths[:, None], 1, APART[ends(tours)]][deposit])
    assert colony.pheromone == pytest.approx(0.75 * expected + laid + (1 - one_way) * laid.T, 1e-5)


def test_pheromone_that_is_changed_in_place_leads_the_ants():
    colony = swarmtsp.Colony(POINTS, agents=4, candidates=0)
    cities = np.arange(30)
    colony.pheromone[cities, (cities + 1) % 30] *= 1e20
    assert (np.diff(colony.construct()[0]) % 30 == 1).all()


def test_a_heuristic_of_inverse_distances_is_the_usual_one_in_either_form():
    given = {"algorithm": "acs", "iterations": 10, "candidates": 8}
    usual = swarmtsp.solve(POINTS, **given).tour
    nearest = APART.argsort()[:, 1:9][:, ::-1]
    listed = (nearest, np.take_along_axis(CLOSENESS, nearest, 1))
    for heuristic in (CLOSENESS, listed):
        assert swarmtsp.solve(POINTS, heuristic=heuristic, **given).tour == usual


def test_a_heuristic_chooses_the_default_solvers_candidates():
    cities = points(400)
    best = swarmtsp.solve(cities, iterations=100)
    hint = np.empty((400, 1), int)
    hint[best.tour, 0] = np.roll(best.tour, 1)
    guided = swarmtsp.solve(cities, heuristic=(hint, np.ones((400, 1))), iterations=1)
    assert guided.length < swarmtsp.solve(cities, iterations=1).length


@pytest.mark.parametrize(
    ("heuristic", "cause"),
    [
        (CLOSENESS[1:], r"shape \(30, 30\)"),
        (np.where(APART > 1, np.nan, 1), "it is nan"),
        (-CLOSENESS, "not negative"),
        ((np.full((30, 2), 30), np.ones((30, 2))), "the city 30"),
        ((np.ones((30, 2), int), np.ones((30, 3))), r"shape \(30, k\)"),
    ],
)
def test_a_bad_heuristic_is_refused(heuristic, cause):
    for call in (swarmtsp.Colony, swarmtsp.solve):
        with pytest.raises(ValueError, match=cause):
            call(POINTS, heuristic=heuristic)


def test_bad_steps_are_refused_and_cost_nothing():
    colony = swarmtsp.Colony(POINTS)
    with pytest.raises(ValueError, match="call construct before"):
        colony.update()
    with pytest.raises(ValueError, match=r"shape \(30, 30\)"):
        colony.pheromone = np.ones(30)
    first, second = colony.edges[0]
    colony.pheromone[first, second] = -1
    with pytest.raises(ValueError, match=f"from {first} to {second} it is -1"):
        colony.construct()
    colony.pheromone[first, second] = 1
    assert colony.construct()[1].min() == pytest.approx(colony.best.length)
    with pytest.raises(ValueError, match="bco cannot be stepped: choose one of as"):
        swarmtsp.Colony(POINTS, algorithm="bco")
    with pytest.raises(ValueError, match="pso takes no heuristic"):
        swarmtsp.solve(POINTS, algorithm="pso", heuristic=CLOSENESS)


@pytest.mark.parametrize("search", ["2opt", "oropt", "3opt"])
def test_anyones_tours_are_measured_and_improved(search):
    tours = np.random.default_rng(1).permuted(np.tile(np.arange(30), (9, 1)), axis=1)
    given = tours.copy()
    before = swarmtsp.lengths(POINTS, tours)
    assert before == pytest.approx(APART[ends(tours)].sum(1))
    improved = swarmtsp.improve(POINTS, tours, local_search=search)
    assert (swarmtsp.lengths(matrix=APART, tours=improved) < 0.5 * before).all()
    assert (tours == given).all()
    tours[4, 0] = tours[4, 1]
    with pytest.raises(ValueError, match=r"tour 4: .* twice"):
        swarmtsp.improve(POINTS, tours)


def test_a_ring_that_reaches_every_particle_is_the_whole_swarm_and_a_small_one_settles_later():
    def spread(ring):
        means = []
        given = {"algorithm": "pso", "agents": 20, "inertia": 0, "iterations": 30, "ring": ring}
        found = swarmtsp.solve(POINTS, callback=lambda now: means.append(now.mean_length), **given)
        return means[-1] / found.length

    assert spread(1) > spread(0) == spread(10)

"""Short tours for the travelling salesman problem, by swarm methods.

>>> import swarmtsp
>>> swarmtsp.solve([(0, 0), (3, 4), (3, 0), (0, 4)]).length
14.0
"""

from swarmtsp._batch_progress import BatchProgress
from swarmtsp._colony import Colony, improve, lengths
from swarmtsp._compare import Comparison, compare
from swarmtsp._core import version as _version
from swarmtsp._errors import NoTourError
from swarmtsp._many import Results, solve_many
from swarmtsp._result import Progress, Result
from swarmtsp._solve import solve

__all__ = [
    "BatchProgress",
    "Colony",
    "Comparison",
    "NoTourError",
    "Progress",
    "Result",
    "Results",
    "compare",
    "improve",
    "lengths",
    "solve",
    "solve_many",
]
__version__: str = _version()

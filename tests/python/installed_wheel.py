"""Run by scripts/test-wheel, in an environment with the wheel and NVIDIA's runtime."""

import ctypes
import json
import subprocess
import sys
import sysconfig
from pathlib import Path

import swarmtsp

file = sys.argv[1]
command = Path(sys.executable).parent / "swarmtsp"
printed = json.loads(subprocess.check_output([command, "solve", file, "--json"]))
assert [city + 1 for city in swarmtsp.solve(file).tour] == printed["tour"]
assert (Path(swarmtsp.__file__).parent / "py.typed").exists()
loaded = {line.split()[-1] for line in Path("/proc/self/maps").read_text().splitlines()}
# The runtime is linked in, and none of its functions can be taken for another library's.
assert not [one for one in loaded if "cudart" in one]
assert not list(Path(swarmtsp.__file__).parent.rglob("*cudart*"))
assert not hasattr(ctypes.CDLL(swarmtsp._core.__file__), "cudaMalloc")

# PyTorch loads its runtime by its path, with global symbols, and its libraries then ask for it by
# name. They must get that one, whether swarmtsp came first or not.
(theirs,) = Path(sysconfig.get_path("platlib")).glob("nvidia/*/lib/libcudart.so.13")
LOAD = f"runtime = ctypes.CDLL({str(theirs)!r}, ctypes.RTLD_GLOBAL)"
USE = """
assert ctypes.CDLL("libcudart.so.13")._handle == runtime._handle
points = [(city % 7, city * city % 23) for city in range(40)]
try:
    print(swarmtsp.solve(points, backend="cuda", agents=4, iterations=2).length)
except RuntimeError as error:
    assert "no NVIDIA" in str(error), error
"""
for order in ([LOAD, "import swarmtsp"], ["import swarmtsp", LOAD]):
    subprocess.check_call([sys.executable, "-c", "\n".join(["import ctypes", *order, USE])])

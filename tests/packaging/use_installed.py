"""Run in a new virtual environment that holds minmove and nothing else."""

import importlib.metadata
import subprocess
import sys
from pathlib import Path

import minmove

package = Path(minmove.__file__).parent
assert package.is_relative_to(sys.prefix)
assert (package / "py.typed").exists()
assert (package / "_core.pyi").exists()
assert minmove.solve("path.edges", ["a", "d"], goal="connected", minimize="sum").cost == 2

version = subprocess.check_output([Path(sys.prefix, "bin/minmove"), "--version"], text=True)
assert version.split()[1] == minmove.__version__ == importlib.metadata.version("minmove")

# The machine that built the wheel has the solver libraries too, but they must not be the ones used.
mapped = {Path(line.split()[-1]) for line in Path("/proc/self/maps").read_text().splitlines()}
solvers = [path for path in mapped if path.name.startswith(("libClp", "libCoin", "liblapack"))]
assert solvers
assert all(path.is_relative_to(package) for path in solvers), solvers

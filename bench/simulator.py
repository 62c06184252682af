"""Runs a program under the PTX simulator gpusim, and reads its counts and its estimates."""

import json
import re
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Profile = dict[str, Any]
Command = Sequence[str | Path]


@dataclass
class Estimate:
    seconds: float  # of kernels, launches and copies, as if none overlapped
    saturated: float  # of the kernels, if other blocks like theirs kept the card full
    overheads: float  # of launches and copies


@dataclass
class Simulator:
    run: Path

    def profile(self, command: Command) -> Profile:
        """The command prints JSON, which becomes the profile's "result"."""
        with tempfile.NamedTemporaryFile() as file:
            done = subprocess.run(
                [self.run, "--memory", "8192", "--profile", file.name, *command],
                capture_output=True,
                text=True,
                check=False,
            )
            if done.returncode != 0:
                raise SystemExit(done.stderr)
            profile: Profile = json.loads(Path(file.name).read_text())
        return profile | {"result": json.loads(done.stdout)}

    def estimate(self, profile: Profile, card: str, blocks_times: int = 1) -> Estimate:
        with tempfile.NamedTemporaryFile("w") as file:
            json.dump(profile, file)
            file.flush()
            command: Command = [self.run.with_name("estimate"), file.name, "--card", card, "--json"]
            answer = json.loads(
                subprocess.check_output([*command, f"--blocks-times={blocks_times}"])
            )
        kernels = answer["kernels"].values()
        return Estimate(
            sum(kernel["seconds"] for kernel in kernels) + sum(answer["overheads"].values()),
            sum(kernel["saturated_seconds"] for kernel in kernels),
            sum(answer["overheads"].values()),
        )


def short_name(kernel: str) -> str:
    name = re.sub(r"\(anonymous namespace\)::|\w+::|^void ", "", kernel).split("(")[0]
    return re.sub(r"^single_run<(\w+Step<)?|[ >]+$", "", name)[:44]

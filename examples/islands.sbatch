#!/bin/bash
# Sixteen islands, one on each GPU of four machines: sbatch islands.sbatch FILE [SECONDS]
# For CPUs alone, drop the line for GPUs and give each task more cores.
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=4
#SBATCH --gpus-per-node=4
#SBATCH --cpus-per-task=8
#SBATCH --time=1:00:00
set -euo pipefail

# The time limit is below the job's, so that the result is written. Unbound, a rank can use all the
# cores that it is given.
mpirun -np "$SLURM_NTASKS" --bind-to none \
  swarmtsp solve "$1" --algorithm mmas --local-search 2opt --agents 1024 \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --time-limit "${2:-3300}" --output best.tour --json >result.json

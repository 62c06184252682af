#include "cli/ranks.hpp"

#include <dlfcn.h>

#include <array>
#include <cstdlib>
#include <filesystem>

#include "cuda/backend.hpp"
#include "support/words.hpp"

namespace swarmtsp::cli {

// Open MPI; MPICH, Intel MPI and srun with PMI-2; MVAPICH; srun with PMIx. A plain srun starts
// tasks that are no ranks.
Address launched_address() {
  constexpr std::array<std::array<const char*, 2>, 4> launchers = {
      {{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
       {"PMI_RANK", "PMI_SIZE"},
       {"MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"},
       {"PMIX_RANK", "SLURM_STEP_NUM_TASKS"}}};
  if (std::getenv("SWARMTSP_ALONE") != nullptr) return {};
  Address address;
  for (const auto& [rank_name, size_name] : launchers) {
    const char* rank = std::getenv(rank_name);
    const char* size = std::getenv(size_name);
    if (rank == nullptr) continue;
    address = {parse_number<int>(rank_name, rank), unknown_size};
    if (size != nullptr) return {address.rank, parse_number<int>(size_name, size)};
  }
  return address;
}

namespace {

std::unique_ptr<Communicator> start_mpi() {
  const std::filesystem::path folder =
      std::filesystem::read_symlink("/proc/self/exe").parent_path();
  // In a build folder, and installed.
  for (const auto& place : {folder, folder / SWARMTSP_PRIVATE_LIBRARIES}) {
    const std::filesystem::path plug_in = place / "libswarmtsp_mpi.so";
    if (!exists(plug_in)) continue;
    // MPI's own plug-ins look for its functions among the global ones.
    void* library = dlopen(plug_in.c_str(), RTLD_NOW | RTLD_GLOBAL);
    void* join = library == nullptr ? nullptr : dlsym(library, "swarmtsp_join_ranks");
    if (join == nullptr) throw Error(std::string("MPI cannot be loaded: ") + dlerror());
    return std::unique_ptr<Communicator>(reinterpret_cast<Communicator* (*)()>(join)());
  }
  throw Error("this build has no MPI; install libopenmpi-dev and build from source");
}

}  // namespace

// Under another MPI's launcher, each process starts a world of its own, and takes itself for rank
// 0.
std::unique_ptr<Communicator> join_ranks(const Address& launched) {
  std::unique_ptr<Communicator> ranks = start_mpi();
  const Address& joined = ranks->address();
  if (joined.size != launched.size) {
    throw Error(
        "the launcher belongs to another MPI than this build does. Use the mpirun of that MPI, or "
        "srun with the --mpi that it supports");
  }
  keep_to_own_gpu(joined.rank_on_machine, joined.size_on_machine);
  return ranks;
}

}  // namespace swarmtsp::cli

#include "helpers/rig.hpp"

#include <algorithm>
#include <cstdlib>

#include "backend/cpu/vector_targets.hpp"
#include "solve/backends.hpp"

namespace swarmtsp::test {

Variant reference_variant() { return {"reference", "reference"}; }

std::vector<Variant> tuned_variants() {
  std::vector<Variant> variants;
  for (const std::int64_t target : cpu::usable_vector_targets()) {
    variants.push_back({std::string("cpu_") + hwy::TargetName(target), "cpu", target});
  }
  for (const int threads : {2, 3})
    variants.push_back({"cpu_threads" + std::to_string(threads), "cpu", 0, threads});
  variants.push_back({"cuda", "cuda"});
  variants.push_back({"cuda_global", "cuda", 0, 1, {.shared_bytes = 0}});
  return variants;
}

std::vector<Variant> all_variants() {
  std::vector<Variant> variants = tuned_variants();
  variants.insert(variants.begin(), reference_variant());
  return variants;
}

void require_gpu() {
  const DeviceInfo gpu = chosen_cuda_device();
  if (gpu.usable) return;
  ASSERT_EQ(std::getenv("SWARMTSP_REQUIRE_GPU"), nullptr) << gpu.description;
  GTEST_SKIP() << gpu.description;
}

void OnVariant::SetUp() {
  if (GetParam().target != 0) cpu::vector_target = GetParam().target;
  if (GetParam().backend == "cuda") require_gpu();
}

void OnVariant::TearDown() { cpu::vector_target = cpu::usable_vector_targets().front(); }

Rig::Rig(const Variant& variant, const Instance& instance, int agents, int width,
         std::uint64_t seed, int spare_rows)
    : reduced(instance),
      problem(reduced),
      neighbours(problem, width == 0 ? instance.cities() : width),
      nearest_tour_(nearest_neighbour_tour(problem, neighbours)) {
  executor_ = make_executor(variant.backend, {variant.threads, {}, {.limits = variant.limits}});
  swarm_ =
      make_swarm(*executor_, {problem, neighbours, nearest_tour_, agents, seed, {}, spare_rows});
}

RunPlan Rig::run_plan(std::uint64_t iterations) const {
  return {.reduced = reduced,
          .problem = problem,
          .neighbours = neighbours,
          .nearest_tour = nearest_tour_,
          .seed = swarm_->plan().seed,
          .iterations = iterations};
}

std::ptrdiff_t Rig::edge(int trail_width, City from, City to) const {
  const City* listed = neighbours.view().of(from);
  const std::ptrdiff_t slot = std::find(listed, listed + trail_width, to) - listed;
  return slot == trail_width
             ? core::no_trail
             : std::ptrdiff_t{from} * core::round_up(trail_width, core::row_alignment) + slot;
}

void Rig::fill(core::TourRange rows, const Tour& tour) const {
  const Cost tour_length = problem.cost_of(tour);
  for (int row = rows.first; row < rows.end(); ++row)
    swarm_->write_measured_tour(row, tour, tour_length);
}

void Rig::finish_iteration(const std::vector<Tour>& tours, std::uint64_t restart_after) const {
  int row = 0;
  for (const Tour& tour : tours) swarm_->write_tour(row++, tour);
  swarm_->measure();
  swarm_->rank();
  swarm_->keep_best(restart_after);
}

}  // namespace swarmtsp::test

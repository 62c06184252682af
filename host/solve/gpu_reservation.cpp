#include "solve/gpu_reservation.hpp"

#include <condition_variable>
#include <map>
#include <mutex>

#include "cuda/backend.hpp"

namespace swarmtsp {
namespace {

struct MemoryBudget {
  int holders = 0;
  double left = 0;
};

std::mutex budget_mutex;
std::condition_variable budget_released;
std::map<int, MemoryBudget> budgets;  // by card

GpuRoom required_room(int gpu) {
  if (const std::optional<GpuRoom> room = gpu_room(gpu)) return *room;
  throw DeviceError(chosen_cuda_device(gpu).description);
}

}  // namespace

GpuReservation::GpuReservation(int gpu, double bytes, const Deadline& deadline)
    : card_(required_room(gpu).index), bytes_(bytes) {
  constexpr double usable_share = 0.75;  // the driver needs some too, as it loads kernels
  std::unique_lock lock(budget_mutex);
  MemoryBudget& budget = budgets[card_];
  while (budget.holders > 0 && budget.left < bytes && !deadline.reached())
    budget_released.wait_for(lock, std::chrono::milliseconds(20));
  // It is measured anew whenever it is whole, since other libraries take and free memory too.
  if (budget.holders == 0) budget.left = usable_share * required_room(gpu).free_bytes;
  ++budget.holders;
  budget.left -= bytes;
}

GpuReservation::~GpuReservation() {
  const std::scoped_lock lock(budget_mutex);
  MemoryBudget& budget = budgets.find(card_)->second;
  --budget.holders;
  budget.left += bytes_;
  budget_released.notify_all();
}

}  // namespace swarmtsp

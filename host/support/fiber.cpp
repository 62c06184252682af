#include "support/fiber.hpp"

#include <sys/mman.h>

#include <new>
#include <utility>
#include <vector>

namespace swarmtsp {
namespace {

// As large as a thread's, since a GPU's driver may compile on it. Only used pages cost memory.
constexpr std::size_t stack_bytes = 8 << 20;
constexpr std::size_t guard_bytes = 64 << 10;

// makecontext can pass no pointer.
thread_local Fiber* resumed_fiber = nullptr;

// Threads that map memory wait for each other, so each keeps its stacks for its next fibers.
thread_local struct Stacks {
  ~Stacks() {
    for (void* stack : spare) munmap(stack, stack_bytes);
  }

  void* take() {
    if (!spare.empty()) {
      void* stack = spare.back();
      spare.pop_back();
      return stack;
    }
    spare.reserve(++made);
    void* stack = mmap(nullptr, stack_bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (stack == MAP_FAILED) throw std::bad_alloc();
    madvise(stack, stack_bytes, MADV_NOHUGEPAGE);
    mprotect(stack, guard_bytes, PROT_NONE);
    return stack;
  }

  std::vector<void*> spare;
  std::size_t made = 0;
} stacks;

}  // namespace

Fiber::Fiber(std::function<void()> work) : work_(std::move(work)), stack_(stacks.take()) {
  getcontext(&own_);
  own_.uc_stack = {.ss_sp = stack_, .ss_flags = 0, .ss_size = stack_bytes};
  own_.uc_link = &caller_;
  makecontext(&own_, begin, 0);
}

Fiber::~Fiber() { stacks.spare.push_back(stack_); }

void Fiber::begin() {
  Fiber& fiber = *resumed_fiber;
  try {
    fiber.work_();
  } catch (...) {
    fiber.failure_ = std::current_exception();
  }
  fiber.ended_ = true;
}

void Fiber::resume() {
  resumed_fiber = this;
  swapcontext(&caller_, &own_);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Fiber::yield() { swapcontext(&own_, &caller_); }

}  // namespace swarmtsp

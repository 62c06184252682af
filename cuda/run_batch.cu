#include <algorithm>
#include <list>

#include "cuda/backend.hpp"
#include "run_batch.cuh"
#include "transfers.cuh"

namespace swarmtsp::gpu {
namespace {

// What is left of one run's list.
struct Remaining {
  const LaunchList* list;
  std::size_t next = 0;

  [[nodiscard]] std::size_t size() const { return list->calls.size() - next; }
  [[nodiscard]] const Call& front() const { return list->calls[next]; }
};

// The runs that make the next launch together. The run with most left leads. The others wait until
// it comes to their kernel, so runs that have parted fall into step again. Empty when nothing is
// left.
std::vector<Remaining*> next_group(std::vector<Remaining>& rests) {
  Remaining& leader =
      *std::max_element(rests.begin(), rests.end(),
                        [](const Remaining& a, const Remaining& b) { return a.size() < b.size(); });
  if (leader.size() == 0) return {};
  std::vector<Remaining*> group{&leader};
  for (Remaining& rest : rests) {
    if (&rest != &leader && rest.size() > 0 && rest.front().same_launch(leader.front()) &&
        std::ssize(group) < leader.front().most_runs)
      group.push_back(&rest);
  }
  return group;
}

std::size_t aligned(std::size_t bytes) { return LaunchList::words_for(bytes) * sizeof(uint4); }

// What the launches of one pass read: gathered on the host, and sent in one copy.
class Table {
 public:
  explicit Table(void* on_device) : on_device_(static_cast<char*>(on_device)) {}

  // Returns where the bytes will be on the GPU.
  char* add(const void* source, std::size_t count) {
    bytes_.resize(aligned(bytes_.size()));
    char* place = on_device_ + bytes_.size();
    append(source, count);
    return place;
  }
  void append(const void* source, std::size_t count) {
    const auto* first = static_cast<const char*>(source);
    bytes_.insert(bytes_.end(), first, first + count);
  }

  void send(Stream& stream) const {
    if (!bytes_.empty()) stream.copy_in(on_device_, bytes_.data(), bytes_.size());
  }

 private:
  char* on_device_;
  std::vector<char> bytes_;
};

void add_copies(const std::vector<Piece>& pieces, Table& table, LaunchList& merged) {
  if (pieces.empty()) return;
  const CopyPieces job{
      {}, reinterpret_cast<const Piece*>(table.add(pieces.data(), pieces.size() * sizeof(Piece)))};
  merged.add({"copy small arrays", kernels_of<CopyPieces>().single_run, nullptr,
              dim3(pieces.size()), dim3(CopyPieces::threads), 0},
             &job, sizeof(job));
}

void add_calls(const std::vector<LaunchList*>& lists, Table& table, LaunchList& merged) {
  std::vector<Remaining> rests;
  for (const LaunchList* list : lists) rests.push_back({list});
  for (std::vector<Remaining*> group; !(group = next_group(rests)).empty();) {
    Call call = group[0]->front();
    if (group.size() == 1) {
      merged.add(call, group[0]->list->job_of(call), call.bytes);
    } else {
      const char* first_job = table.add(nullptr, 0);
      for (const Remaining* rest : group)
        table.append(rest->list->job_of(rest->front()), call.bytes);
      call.kernel = call.shared_kernel;
      call.blocks.z = group.size();
      merged.add(call, &first_job, sizeof(first_job));
    }
    for (Remaining* rest : group) ++rest->next;
  }
}

}  // namespace

// The block has what is to be read first, and then the table.
void RunBatch::launch_together() {
  std::size_t read_bytes = 0;
  std::size_t table_bytes = 0;
  for (const LaunchList* list : waiting_) {
    read_bytes += aligned(list->read.bytes);
    table_bytes += list->words.size() * sizeof(uint4) + aligned(sizeof(Piece));
    for (const Write& write : list->writes)
      table_bytes += aligned(write.bytes.size()) + aligned(sizeof(Piece));
  }
  if (!block_ || block_.get_deleter().bytes < read_bytes + table_bytes) {
    block_.reset();
    memory_.free_spares();
    block_ = memory_.allocate(2 * (read_bytes + table_bytes));
  }
  char* const gathered = static_cast<char*>(block_.get());
  Table table(gathered + read_bytes);

  std::vector<Piece> writes;
  std::vector<Piece> reads;
  std::size_t offset = 0;
  for (const LaunchList* list : waiting_) {
    for (const auto& [target, bytes] : list->writes)
      writes.push_back(
          {static_cast<char*>(target), table.add(bytes.data(), bytes.size()), bytes.size()});
    if (list->read.bytes == 0) continue;
    reads.push_back(
        {gathered + offset, static_cast<const char*>(list->read.source), list->read.bytes});
    offset += aligned(list->read.bytes);
  }
  LaunchList merged;
  add_copies(writes, table, merged);
  add_calls(waiting_, table, merged);
  add_copies(reads, table, merged);
  table.send(stream_);
  stream_.launch(merged);

  if (read_bytes == 0) return stream_.wait();
  std::vector<char> results(read_bytes);
  stream_.copy_out(results.data(), gathered, read_bytes);
  offset = 0;
  for (const LaunchList* list : waiting_) {
    std::copy_n(results.data() + offset, list->read.bytes, static_cast<char*>(list->read.target));
    offset += aligned(list->read.bytes);
  }
}

void RunBatch::pass(LaunchList& list) {
  if (!failure_) {
    waiting_.push_back(&list);
    running_->yield();
  }
  list.clear();
  if (failure_) std::rethrow_exception(failure_);
}

// Every run is resumed until it ends, also after a failure, so that it frees what it has.
void RunBatch::run(const std::function<void(int)>& work) {
  const auto keeping_first_error = [](std::exception_ptr& error, auto act) {
    try {
      act();
    } catch (...) {
      if (!error) error = std::current_exception();
    }
  };
  std::exception_ptr uncaught;
  std::list<Fiber> fibers;
  for (int run = 0; run < runs_; ++run) fibers.emplace_back([&work, run] { work(run); });
  while (!fibers.empty()) {
    waiting_.clear();
    for (Fiber& fiber : fibers)
      keeping_first_error(uncaught, [&] { (running_ = &fiber)->resume(); });
    fibers.remove_if(std::mem_fn(&Fiber::ended));
    if (!fibers.empty()) keeping_first_error(failure_, [&] { launch_together(); });
  }
  if (uncaught) std::rethrow_exception(uncaught);
}

}  // namespace swarmtsp::gpu

namespace swarmtsp {

void run_together(int runs, int batches, int gpu, const std::stop_token& stop,
                  const std::function<void(int, SharedLaunches&)>& work) {
  gpu::RunBatch batch(runs, batches, gpu, stop);
  batch.run([&](int run) { work(run, batch); });
}

}  // namespace swarmtsp

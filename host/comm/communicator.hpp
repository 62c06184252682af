// Messages between the islands of one process, or between MPI's ranks. Nothing here waits.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace swarmtsp {

struct Message {
  enum class Kind : std::uint8_t {
    stop,
    failed,    // the text says why; it also means stop
    migrant,   // to the next island: a best tour, or nothing new
    finished,  // to the next island: no more migrants follow
    report,    // to rank 0: its last message
    ready,     // to rank 0: a study's worker is free
    batch,     // the answer: trials to run, or none
    outcome,   // to rank 0: one trial's
    proceed,   // from rank 0: all have ended one study, so the next may begin
  };

  Kind kind = Kind::stop;
  std::string text = {};
  int from = 0;
};

struct Address {
  int rank = 0;
  int size = 1;
  int rank_on_machine = 0;
  int size_on_machine = 1;
};

// One thread uses it. The messages of one sender to one rank stay in order.
class Communicator {
 public:
  explicit Communicator(Address address) : address_(address) {}
  Communicator(const Communicator&) = delete;
  Communicator& operator=(const Communicator&) = delete;
  virtual ~Communicator() = default;

  [[nodiscard]] const Address& address() const { return address_; }

  virtual void send(int to, Message message) = 0;
  virtual std::optional<Message> receive() = 0;
  // Whether an earlier message has yet to be received there.
  [[nodiscard]] virtual bool has_pending_message(int to) = 0;

  void send_to_all(const Message& message) {
    for (int rank = 0; rank < address_.size; ++rank) {
      if (rank != address_.rank) send(rank, message);
    }
  }

 private:
  Address address_;
};

// One for each of this many threads.
std::vector<std::unique_ptr<Communicator>> make_local_communicators(int size);

// A share of this machine's cores, unless a number is asked for.
int threads_at(const Address& address, int asked);

}  // namespace swarmtsp

// A file that may hold many instances, and gives them one by one.
#pragma once

#include <memory>
#include <optional>

#include "io/raw_instance.hpp"
#include "io/text_stream.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {

struct SetOptions {
  ReadOptions reading = {};  // whose format may also be "lines"
  std::string array = {};    // of a .npz file
};

struct SetEntry {
  std::string place;  // such as "set.npy[3]" or "set.txt:4"
  std::optional<Instance> instance = {};
  std::string fault = {};        // if there is no instance: why, with the place
  std::string coordinates = {};  // as a line of text had them
};

class InstanceSource {
 public:
  InstanceSource() = default;
  InstanceSource(const InstanceSource&) = delete;
  InstanceSource& operator=(const InstanceSource&) = delete;
  virtual ~InstanceSource() = default;

  [[nodiscard]] virtual std::size_t count() const = 0;
  // False at the end. Throws an Error if no more can be read.
  virtual bool advance() = 0;
  // Fills in the place first. Throws an Error if this one instance is bad.
  virtual void read(SetEntry& entry) = 0;
};

// These return null if the file is not of their kind.
// An array of the shape (count, n, 2), (count, n, 3) or (count, n, n), alone or in a .npz file.
std::unique_ptr<InstanceSource> open_arrays(const std::filesystem::path& file,
                                            const TextStream& head, const SetOptions& options);
// The neural solvers' text: "x y x y ...", and perhaps "output" and a tour.
std::unique_ptr<InstanceSource> open_lines(const std::filesystem::path& file,
                                           const SetOptions& options);

// Assembles one of a file's instances from what was read of it.
Instance instance_at(const std::string& place, RawInstance raw, const ReadOptions& options);

}  // namespace swarmtsp

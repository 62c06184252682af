// Writes the tours of a data set, one entry after another. docs/data-sets.md has the formats.
#pragma once

#include <fstream>

#include "io/sets/instance_source.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp {

enum class LabelFormat : std::uint8_t { npz, text, csv };

// By the name's ending. Throws an OptionError for any other.
LabelFormat label_format_of(const std::filesystem::path& file);
// Throws an Error if the format cannot hold the instance's label.
void require_label_format(LabelFormat format, const Instance& instance);

// Labels as text look like anyone's data set. Ours are known by an extended attribute, or, where
// the file system or a copy has not kept that, by being for the instance that a run begins with.
bool is_marked_as_labels(const std::filesystem::path& file);
bool has_text_labels_of(const std::filesystem::path& file, const SetEntry& first);

class LabelWriter {
 public:
  // It gathers the labels in files in `folder`, which it removes.
  LabelWriter(std::filesystem::path file, const std::filesystem::path& folder);
  LabelWriter(const LabelWriter&) = delete;
  LabelWriter& operator=(const LabelWriter&) = delete;
  ~LabelWriter();

  // The result is null for an entry with a fault.
  void add(const SetEntry& entry, const Result* result);
  // After the last entry.
  void finish();
  // Whether the file has more labels, and begins with the same one. The input has then most likely
  // been cut, which text does not show if it ends after a whole number of points.
  [[nodiscard]] bool would_drop_labels() const;
  // Only this changes the file.
  void write() const;

 private:
  void require_gathered() const;
  [[nodiscard]] const std::filesystem::path& finished() const {
    return format_ == LabelFormat::npz ? packed_ : gathered_;
  }

  std::filesystem::path file_;
  LabelFormat format_;
  std::filesystem::path gathered_;
  std::filesystem::path packed_;
  std::ofstream output_;
};

}  // namespace swarmtsp

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/containers/zip.hpp"
#include "io/read/readers.hpp"
#include "io/sets/instance_source.hpp"
#include "support/machine_memory.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

// Appends some bytes. False at the end.
using MoreBytes = std::function<bool(std::string&)>;

NpyHeader take_header(const std::string& file, const MoreBytes& more, std::string& bytes) {
  do {
    std::optional<NpyHeader> header = NpyHeader::from(file, bytes);
    if (!header) continue;
    bytes.erase(0, header->size);
    return *std::move(header);
  } while (more(bytes));
  NpyHeader::fail_as_cut(file);
}

bool is_stack_of_instances(const NpyHeader& header) {
  return header.shape.size() == 3 && ends_in_instance_shape(header.shape);
}

class ArraySource final : public InstanceSource {
 public:
  ArraySource(std::string file, MoreBytes more, const ReadOptions& options)
      : file_(std::move(file)),
        more_(std::move(more)),
        options_(options),
        header_(take_header(file_, more_, bytes_)) {
    header_.require_numbers(file_);
    if (!is_stack_of_instances(header_)) {
      fail_in(file_, 0,
              fmt::format("the array has the shape {}, not (count, n, 2), (count, n, 3) or "
                          "(count, n, n)",
                          header_.shape_text()));
    }
    check_array_options(options_, file_, header_.shape);
    // In Fortran's order each instance is spread over the whole file.
    held_ = header_.by_columns ? header_.shape[0] : 1;
    const std::size_t one = header_.entry_size() * header_.shape[1] * header_.shape[2];
    if (static_cast<double>(one) * static_cast<double>(held_) > usable_memory() / 4) {
      fail_in(file_, 0,
              header_.by_columns ? "the array is in Fortran's order, and too large to be read so"
                                 : "each instance is too large for the memory");
    }
    held_bytes_ = one * held_;
  }

  [[nodiscard]] std::size_t count() const override { return header_.shape[0]; }

  bool advance() override {
    if (taken_ > 0 && taken_ % held_ == 0) start_ += held_bytes_;
    if (taken_ == count()) {
      // The checksum of a packed file is at its end.
      if (bytes_.size() > start_ || more_(bytes_)) fail_in(file_, 0, "more follows the array");
      return false;
    }
    while (bytes_.size() < start_ + held_bytes_) {
      bytes_.erase(0, std::exchange(start_, 0));
      if (more_(bytes_)) continue;
      fail_in(file_, 0, fmt::format("it is cut short after {} of {} instances", taken_, count()));
    }
    ++taken_;
    return true;
  }

  void read(SetEntry& entry) override {
    entry.place = fmt::format("{}[{}]", file_, taken_ - 1);
    const NpyTable table(header_, std::string_view(bytes_).substr(start_), (taken_ - 1) % held_,
                         held_);
    entry.instance =
        instance_at(entry.place, read_array(entry.place, table, options_, {}), options_);
  }

 private:
  std::string file_;
  MoreBytes more_;
  const ReadOptions& options_;
  std::string bytes_;
  NpyHeader header_;
  std::size_t held_ = 1;  // how many instances must be in memory at once
  std::size_t held_bytes_ = 0;
  std::size_t start_ = 0;  // of those, in `bytes_`
  std::size_t taken_ = 0;
};

// The one that is asked for, or else the only one that holds instances. Empty if it has no arrays.
std::string chosen_array(ZipArchive& archive, const std::string& asked) {
  constexpr std::string_view ending = ".npy";
  std::vector<std::string> fitting;
  std::vector<std::string> all;
  for (const auto& [member, entry] : archive.members()) {
    if (!member.ends_with(ending)) continue;
    const std::string name = member.substr(0, member.size() - ending.size());
    if (name == asked) return member;
    archive.begin_member(member);
    std::string bytes;
    const NpyHeader header = take_header(
        archive.file(), [&](std::string& to) { return archive.more(to); }, bytes);
    if (is_stack_of_instances(header)) fitting.push_back(member);
    all.push_back(printable(name) + " " + header.shape_text());
  }
  if (all.empty()) return "";
  if (asked.empty() && fitting.size() == 1) return fitting[0];
  fail_in(archive.file(), 0,
          fmt::format("{}. It has {}",
                      !asked.empty()    ? "it has no array " + printable(asked)
                      : fitting.empty() ? "no array has the shape (count, n, 2) or (count, n, n)"
                                        : "several arrays could be meant, so choose with --array",
                      fmt::join(all, ", ")));
}

}  // namespace

std::unique_ptr<InstanceSource> open_arrays(const std::filesystem::path& file,
                                            const TextStream& head, const SetOptions& options) {
  MoreBytes more;
  if (head.binary() == TextStream::Binary::zip) {
    const auto archive = std::make_shared<ZipArchive>(file);
    const std::string member = chosen_array(*archive, options.array);
    if (member.empty()) return nullptr;
    archive->begin_member(member);
    more = [archive](std::string& bytes) { return archive->more(bytes); };
  } else {
    const std::optional<NpyHeader> header = NpyHeader::from(head.name(), head.text);
    if (!header || header->shape.size() < 3) return nullptr;
    more = [stream = std::make_shared<ByteStream>(file)](std::string& bytes) {
      return stream->more(bytes);
    };
  }
  return std::make_unique<ArraySource>(head.name(), std::move(more), options.reading);
}

}  // namespace swarmtsp

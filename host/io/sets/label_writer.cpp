#include "io/sets/label_writer.hpp"

#include <fmt/format.h>
#include <sys/xattr.h>

#include <array>
#include <cctype>
#include <cerrno>
#include <cmath>
#include <cstring>

#include "io/containers/npy.hpp"
#include "io/containers/zip.hpp"
#include "io/headings.hpp"
#include "io/sets/npz_labels.hpp"
#include "io/tour_marks.hpp"
#include "io/tour_text.hpp"
#include "io/write/output_file.hpp"
#include "io/write/overwriting.hpp"
#include "support/escapes.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

std::string coordinates_text(const SetEntry& entry) {
  std::string line = harmless(entry.coordinates, "\t");
  if (line.empty()) {
    for (const core::PlanePoint point : InstanceData::of(*entry.instance).points)
      fmt::format_to(std::back_inserter(line), "{}{} {}", line.empty() ? "" : " ", point.x,
                     point.y);
  }
  return line;
}

// An entry without a tour keeps its line, so that the others keep their numbers.
std::string text_label(const SetEntry& entry, const Result* result) {
  if (result == nullptr) return harmless(entry.coordinates, "\t") + '\n';
  Tour visits = result->tour;
  if (!entry.instance->route().open) visits.push_back(visits.front());
  return coordinates_text(entry) + " output " + positions_text(visits, ' ') + '\n';
}

std::string csv_label(const SetEntry& entry, const Result* result) {
  std::string line;
  append_csv_cell(line, harmless(entry.place, ""), ',', false);
  if (result == nullptr) {
    line += ",,,,false,,";
    append_csv_cell(line, harmless(entry.fault, ""), ',', false);
    return line + '\n';
  }
  return fmt::format("{},{},{},{},{},{},\n", line, result->tour.size(), result->length,
                     result->lower_bound ? fmt::format("{}", *result->lower_bound) : "",
                     result->proved, positions_text(result->tour, ' '));
}

struct LabelOutline {
  LabelOutline(const std::filesystem::path& file, LabelFormat format) {
    if (format == LabelFormat::npz) {
      std::string bytes;
      ZipArchive(file).unpack("lengths.npy", [&](std::string_view piece) { bytes += piece; });
      const std::optional<NpyHeader> header = NpyHeader::from(file.string(), bytes);
      if (!header) return;
      first = bytes.substr(header->size, sizeof(double));
      for (std::size_t at = header->size; at + sizeof(double) <= bytes.size();
           at += sizeof(double)) {
        double length = 0;
        std::memcpy(&length, &bytes[at], sizeof(double));
        if (!std::isnan(length)) ++count;
      }
      return;
    }
    std::ifstream lines(file);
    std::string line;
    if (format == LabelFormat::csv) std::getline(lines, line);
    while (std::getline(lines, line)) {
      if (first.empty()) first = line;
      // The last cell of a row is its error.
      if (format == LabelFormat::csv ? line.ends_with(',') : line.find(" output ") != line.npos)
        ++count;
    }
  }

  std::size_t count = 0;  // of the entries that have a tour
  std::string first;      // its line, or in an archive the bytes of its length
};

constexpr const char* mark_name = "user.swarmtsp.labels";

// It has the size, since a copy onto the file leaves the attribute there.
std::string mark_of(const std::filesystem::path& file) {
  std::error_code ignored;
  return std::to_string(file_size(file, ignored));
}

}  // namespace

bool is_marked_as_labels(const std::filesystem::path& file) {
  std::array<char, 32> mark{};
  return getxattr(file.c_str(), mark_name, mark.data(), mark.size() - 1) > 0 &&
         mark.data() == mark_of(file);
}

LabelFormat label_format_of(const std::filesystem::path& file) {
  const std::string ending = in_lower_case(file.extension().string());
  if (ending == ".npz") return LabelFormat::npz;
  if (ending == ".txt") return LabelFormat::text;
  if (ending == ".csv") return LabelFormat::csv;
  throw OptionError("--output needs a name that ends in .npz, .txt or .csv, not " + file.string());
}

void require_label_format(LabelFormat format, const Instance& instance) {
  const InstanceData& data = InstanceData::of(instance);
  if (format == LabelFormat::text && (data.points.empty() || !data.heights.empty()))
    throw Error("a .txt output needs two coordinates for each city: write .npz or .csv instead");
}

// Ours never have a blank at the end of a line, as the published data sets do.
bool has_text_labels_of(const std::filesystem::path& file, const SetEntry& first) {
  const std::string begins = coordinates_text(first) + " output ";
  const std::string head = first_bytes(file, 4 * begins.size());
  const std::size_t end = head.find('\n');
  return head.starts_with(begins) && end != head.npos && std::isdigit(head[end - 1] & 0x7F) != 0;
}

LabelWriter::LabelWriter(std::filesystem::path file, const std::filesystem::path& folder)
    : file_(std::move(file)),
      format_(label_format_of(file_)),
      gathered_(folder / "labels"),
      packed_(folder / "labels.npz"),
      output_(gathered_, std::ios::binary) {
  if (format_ == LabelFormat::csv) output_ << label_headings;
  require_gathered();
}

LabelWriter::~LabelWriter() {
  std::error_code ignored;
  remove(gathered_, ignored);
  remove(packed_, ignored);
}

void LabelWriter::require_gathered() const {
  if (!output_)
    fail_in(gathered_.string(), 0, "cannot write: " + std::generic_category().message(errno));
}

void LabelWriter::add(const SetEntry& entry, const Result* result) {
  output_ << (format_ == LabelFormat::npz    ? npz_record(result)
              : format_ == LabelFormat::text ? text_label(entry, result)
                                             : csv_label(entry, result));
  require_gathered();
}

void LabelWriter::finish() {
  output_.close();
  require_gathered();
  if (format_ == LabelFormat::npz) pack_npz_records(gathered_, packed_);
}

bool LabelWriter::would_drop_labels() const {
  if (!has_content(file_)) return false;
  const LabelOutline before(file_, format_);
  const LabelOutline now(finished(), format_);
  return before.first == now.first && before.count > now.count;
}

void LabelWriter::write() const {
  write_copy(file_, finished());
  const std::string mark = mark_of(file_);
  if (format_ == LabelFormat::text) setxattr(file_.c_str(), mark_name, mark.data(), mark.size(), 0);
}

}  // namespace swarmtsp

#include "io/containers/npy.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <charconv>

#include "io/byte_stream.hpp"
#include "io/rows.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

constexpr std::size_t npy_size_at = 8;

std::uint64_t bits_of(std::string_view bytes, bool big_endian) {
  std::uint64_t bits = 0;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte)
    bits =
        bits << 8 | static_cast<unsigned char>(bytes[big_endian ? byte : bytes.size() - 1 - byte]);
  return bits;
}

std::vector<std::size_t> extents_in(const std::string& file, std::string_view text) {
  const std::string_view tuple = text.substr(0, std::min<std::size_t>(text.find(')'), 100));
  std::vector<std::size_t> extents;
  for (const char* at = tuple.data(); at < tuple.data() + tuple.size(); ++at) {
    std::uint32_t extent = 0;
    const auto [end, error] = std::from_chars(at, tuple.data() + tuple.size(), extent);
    if (error == std::errc::result_out_of_range) NpyHeader::fail_as_cut(file);
    if (error == std::errc()) extents.push_back(extent);
    at = end;
  }
  return extents;
}

}  // namespace

std::optional<NpyHeader> NpyHeader::from(const std::string& file, std::string_view bytes) {
  constexpr std::size_t longest_header = 1 << 20;
  const std::size_t text_at = npy_size_at + (bytes.size() > 6 && bytes[6] == 1 ? 2 : 4);
  if (bytes.size() < text_at) return std::nullopt;
  NpyHeader header;
  header.size = text_at + bits_of(bytes.substr(npy_size_at, text_at - npy_size_at), false);
  if (!bytes.starts_with("\x93NUMPY") || header.size > longest_header) fail_as_cut(file);
  if (bytes.size() < header.size) return std::nullopt;

  // It is a dictionary in Python's syntax.
  const std::string_view text = bytes.substr(text_at, header.size - text_at);
  const auto value_of = [&](std::string_view key) {
    const std::size_t colon = text.find(':', text.find(key));
    if (colon == std::string_view::npos) fail_as_cut(file);
    return trimmed(text.substr(colon + 1));
  };
  const std::string& type = header.type_ = value_of("descr").substr(0, 5);
  if (type.size() == 5 && type[4] == type[0]) {
    header.big_endian_ = type[1] == '>';
    header.kind_ = type[2];
    header.entry_size_ = type[3] - '0';
  }
  header.shape = extents_in(file, value_of("shape"));
  header.by_columns = value_of("fortran_order").starts_with("True");
  return header;
}

std::string NpyHeader::bytes_for(std::string_view type, const std::vector<std::size_t>& shape) {
  constexpr std::size_t aligned_size = 128;
  const std::string text = fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({},)}}",
                                       type, fmt::join(shape, ", "));
  constexpr std::size_t text_size = aligned_size - npy_size_at - 2;
  return fmt::format("{}{}{:<{}}\n", std::string_view("\x93NUMPY\x01\x00", npy_size_at),
                     std::string{static_cast<char>(text_size), 0}, text, text_size - 1);
}

void NpyHeader::fail_as_cut(const std::string& file) {
  fail_in(file, 0, "the .npy file is damaged or cut short");
}

void NpyHeader::require_numbers(const std::string& file) const {
  const bool is_whole =
      (kind_ == 'i' || kind_ == 'u') && std::has_single_bit(entry_size_) && entry_size_ <= 8;
  if (is_whole || (kind_ == 'f' && (entry_size_ == 4 || entry_size_ == 8))) return;
  fail_in(file, 0,
          fmt::format("the array has the type {}, and only integers, float32 and float64 are read",
                      printable(type_)));
}

double NpyHeader::entry(std::string_view data, std::size_t index) const {
  const std::uint64_t bits = bits_of(data.substr(entry_size_ * index, entry_size_), big_endian_);
  const std::size_t unused = 64 - 8 * entry_size_;
  if (kind_ == 'u') return static_cast<double>(bits);
  if (kind_ == 'i') return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
  return entry_size_ == 8 ? std::bit_cast<double>(bits)
                          : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
}

std::string NpyHeader::shape_text() const { return fmt::format("({})", fmt::join(shape, ", ")); }

}  // namespace swarmtsp

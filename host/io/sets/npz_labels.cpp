#include "io/sets/npz_labels.hpp"

#include <minizip/zip.h>

#include <bit>
#include <cerrno>
#include <cmath>
#include <fstream>

#include "io/byte_stream.hpp"
#include "io/containers/npy.hpp"

namespace swarmtsp {
namespace {

static_assert(std::endian::native == std::endian::little, "the arrays' types say so");

// The tour follows it.
struct RecordHead {
  double length;
  std::int32_t cities;
  std::int32_t proved;
};

template <class T>
std::string_view bytes_of(const T* values, std::size_t count = 1) {
  return {reinterpret_cast<const char*>(values), count * sizeof(T)};
}

template <class Visit>
void for_records(const std::filesystem::path& file, Visit visit) {
  std::ifstream input(file, std::ios::binary);
  Tour tour;
  for (RecordHead head{}; input.read(reinterpret_cast<char*>(&head), sizeof(head));) {
    tour.resize(head.cities);
    if (!input.read(reinterpret_cast<char*>(tour.data()), std::ssize(tour) * 4)) break;
    visit(head, tour);
  }
  if (!input.eof()) fail_in(file.string(), 0, "cannot read it back");
}

class NpzFile {
 public:
  explicit NpzFile(const std::filesystem::path& file)
      : file_(file.string()), zip_(zipOpen64(file.c_str(), APPEND_STATUS_CREATE), [](void* zip) {
          return zipClose(zip, nullptr);
        }) {
    check(zip_ ? ZIP_OK : ZIP_ERRNO);
  }

  void begin_array(const std::string& name, std::string_view type,
                   const std::vector<std::size_t>& shape) {
    zip_fileinfo first_day{};
    first_day.tmz_date.tm_mday = 1;
    first_day.tmz_date.tm_year = 1980;
    constexpr int stored = 0;
    constexpr int may_be_large = 1;
    check(zipOpenNewFileInZip64(zip_.get(), (name + ".npy").c_str(), &first_day, nullptr, 0,
                                nullptr, 0, nullptr, stored, 0, may_be_large));
    write(NpyHeader::bytes_for(type, shape));
  }

  void write(std::string_view bytes) {
    if (!bytes.empty()) check(zipWriteInFileInZip(zip_.get(), bytes.data(), bytes.size()));
  }
  void end_array() { check(zipCloseFileInZip(zip_.get())); }
  void close() { check(zipClose(zip_.release(), nullptr)); }

 private:
  void check(int status) const {
    if (status != ZIP_OK)
      fail_in(file_, 0, "cannot write: " + std::generic_category().message(errno));
  }

  std::string file_;
  std::unique_ptr<void, int (*)(void*)> zip_;
};

}  // namespace

std::string npz_record(const Result* result) {
  Result none;
  none.length = NAN;
  const Result& own = result == nullptr ? none : *result;
  const RecordHead head{own.length, static_cast<std::int32_t>(own.tour.size()), own.proved ? 1 : 0};
  return std::string(bytes_of(&head)).append(bytes_of(own.tour.data(), own.tour.size()));
}

void pack_npz_records(const std::filesystem::path& records, const std::filesystem::path& npz) {
  std::size_t count = 0;
  std::size_t width = 0;
  for_records(records, [&](const RecordHead& /*head*/, const Tour& tour) {
    ++count;
    width = std::max(width, tour.size());
  });
  NpzFile file(npz);
  file.begin_array("tours", "<i8", {count, width});
  for_records(records, [&](const RecordHead& /*head*/, const Tour& tour) {
    std::vector<std::int64_t> row(tour.begin(), tour.end());
    row.resize(width, -1);
    file.write(bytes_of(row.data(), width));
  });
  file.end_array();
  file.begin_array("lengths", "<f8", {count});
  for_records(records, [&](const RecordHead& head, const Tour& /*tour*/) {
    file.write(bytes_of(&head.length));
  });
  file.end_array();
  file.begin_array("proved", "|b1", {count});
  for_records(records, [&](const RecordHead& head, const Tour& /*tour*/) {
    file.write(bytes_of(&head.proved).substr(0, 1));
  });
  file.end_array();
  file.close();
}

}  // namespace swarmtsp

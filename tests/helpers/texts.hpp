// Text as other programs would save it.
#pragma once

#include <iconv.h>
#include <zlib.h>

#include <string>

#include "helpers/instances.hpp"
#include "instance/instance_data.hpp"
#include "io/read/reading.hpp"
#include "io/rows.hpp"

namespace swarmtsp::test {

inline Instance instance_in(const std::string& bytes, const ReadOptions& options = {}) {
  TextStream stream("given", bytes, options.encoding);
  return read_instance(stream, "given", options);
}

// An exception would leave the trace of the test behind.
inline Instance expect_readable(const std::string& bytes, const ReadOptions& options = {}) {
  try {
    return instance_in(bytes, options);
  } catch (const Error& error) {
    ADD_FAILURE() << error.what();
    return Instance::from_points({{}});
  }
}

inline const std::string& reading_of(const Instance& instance) {
  return InstanceData::of(instance).source.reading;
}

inline std::string replaced(std::string text, const std::string& old, const std::string& with) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += with.size())
    text.replace(at, old.size(), with);
  return text;
}

inline std::string encoded(std::string utf8, const char* encoding) {
  std::string bytes(4 * utf8.size() + 4, '\0');
  char* from = utf8.data();
  char* to = bytes.data();
  std::size_t unread = utf8.size();
  std::size_t room = bytes.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  return bytes.substr(0, bytes.size() - room);
}

inline std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string bytes(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = bytes.size();
  deflate(&stream, Z_FINISH);
  deflateEnd(&stream);
  return bytes.substr(0, stream.total_out);
}

inline std::vector<double> all_distances(const Instance& instance) {
  std::vector<double> distances;
  for (int from = 0; from < instance.cities(); ++from) {
    for (int to = 0; to < instance.cities(); ++to) distances.push_back(instance.distance(from, to));
  }
  return distances;
}

}  // namespace swarmtsp::test

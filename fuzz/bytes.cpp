// gzip, encodings, and telling the format from the content. Packing must change nothing.
#include <zlib.h>

#include "checks.hpp"

using namespace swarmtsp;

namespace {

std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, 16 + 9, 1, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()) + 64, '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  fuzz::require(deflate(&stream, Z_FINISH) == Z_STREAM_END, "zlib could not pack it");
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string text = fuzz::text_of(bytes, size);
  const std::optional<Instance> plain = fuzz::checked_instance(text, {});
  if (!plain || text.starts_with("\x1F\x8B")) return 0;
  const std::optional<Instance> packed = fuzz::checked_instance(gzipped(text), {});
  const int last = plain->cities() - 1;
  fuzz::require(packed && packed->cities() == plain->cities() &&
                    packed->distance(0, last) == plain->distance(0, last),
                "packing changed it");
  return 0;
}

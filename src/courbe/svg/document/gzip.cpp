#include "courbe/svg/document/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>
#include <new>

#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"

namespace courbe::svg {
namespace {

constexpr int gzip_window = 16 + MAX_WBITS;

z_stream stream_over(std::string_view bytes) {
  if (bytes.size() > 2 * max_input_bytes) {
    throw Error("too large for gzip");
  }
  z_stream stream{};
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  return stream;
}

/// Hands each block of the content to `take`.
template <class Take>
void inflate_blocks(std::string_view bytes, const Take& take) {
  z_stream stream = stream_over(bytes);
  if (inflateInit2(&stream, gzip_window) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, inflateEnd);
  for (std::array<char, 65536> block;;) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw Error(status == Z_BUF_ERROR ? "the gzip data is cut short"
                                        : "the gzip data is damaged");
    }
    take(std::string_view(block.data(), block.size() - stream.avail_out));
    if (status == Z_STREAM_END) {
      if (!is_gzip(bytes.substr(bytes.size() - stream.avail_in))) {
        return;
      }
      inflateReset(&stream);  // Another member follows.
    }
  }
}

}  // namespace

std::string gunzip(std::string_view bytes) {
  // Counting first costs a second pass, but a small file can then never claim much memory in vain.
  std::size_t size = 0;
  inflate_blocks(bytes, [&](std::string_view block) {
    if ((size += block.size()) > max_input_bytes) {
      throw Error("larger than the limit of " + std::to_string(max_input_bytes >> 20U) +
                      " MiB after gunzip",
                  Error::Code::past_limit);
    }
  });
  std::string content;
  content.reserve(size);
  inflate_blocks(bytes, [&](std::string_view block) { content += block; });
  return content;
}

std::string gzip(std::string_view bytes) {
  z_stream stream = stream_over(bytes);
  if (deflateInit2(&stream, Z_BEST_COMPRESSION, Z_DEFLATED, gzip_window, MAX_MEM_LEVEL,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> owner(&stream, deflateEnd);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  if (deflate(&stream, Z_FINISH) != Z_STREAM_END) {
    throw Error("gzip failed");
  }
  packed.resize(stream.total_out);
  return packed;
}

}  // namespace courbe::svg

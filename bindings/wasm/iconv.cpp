// iconv for libxml2, over the JavaScript host's TextDecoder. The C library's own lacks characters
// of Shift_JIS, lets bad bytes through, and cannot write most encodings of East Asia.
//
// It must be given all of a text at once, and room for the result.

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <string>

#include "host.hpp"

namespace {

struct Converter {
  std::string from, to;
  std::string converted;
  std::size_t given = 0;  ///< of `converted`
  bool has_run = false;
  bool is_whole = true;
};

}  // namespace

iconv_t iconv_open(const char* to, const char* from) {
  return host_knows(from, to) ? new Converter{from, to} : reinterpret_cast<iconv_t>(-1);
}

std::size_t iconv(iconv_t handle, char** in, std::size_t* left, char** out, std::size_t* room) {
  Converter& self = *static_cast<Converter*>(handle);
  if (in == nullptr) {
    return 0;
  }
  if (!self.has_run) {
    self.converted.resize(host_convert(self.from.c_str(), self.to.c_str(), *in, *left));
    self.is_whole = host_take(self.converted.data());
    self.has_run = true;
  }
  const std::size_t size = std::min(*room, self.converted.size() - self.given);
  std::memcpy(*out, self.converted.data() + self.given, size);
  self.given += size;
  *out += size;
  *room -= size;
  if (self.given < self.converted.size() || !self.is_whole) {
    // After EILSEQ, libxml2 would write a character reference and go on.
    errno = self.given < self.converted.size() ? E2BIG : EINVAL;
    return static_cast<std::size_t>(-1);
  }
  *in += *left;
  *left = 0;
  return 0;
}

int iconv_close(iconv_t handle) {
  delete static_cast<Converter*>(handle);
  return 0;
}

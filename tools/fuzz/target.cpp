#include "target.hpp"

#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::fuzz {
namespace {

void (*chosen)(std::string_view) = nullptr;

}  // namespace

Target::Target(std::string_view name, void (*function)(std::string_view)) {
  const char* wanted = std::getenv("COURBE_FUZZ_TARGET");
  if (wanted != nullptr && name == wanted) {
    chosen = function;
  }
}

void expect(bool holds, const char* what, const std::string& detail) {
  if (!holds) {
    std::fprintf(stderr, "broken: %s\n%s\n", what, detail.c_str());
    std::abort();
  }
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  expect(chosen != nullptr, "COURBE_FUZZ_TARGET names a target");
  try {
    with_threads(1, [&] { chosen({reinterpret_cast<const char*>(data), size}); });
  } catch (const Error&) {
    return 0;
  }
  return 0;
}

}  // namespace courbe::fuzz

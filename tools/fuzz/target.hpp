#pragma once

#include <string>
#include <string_view>

namespace courbe::fuzz {

/// Making one, as a constant of a file, offers a function to the fuzzer under a name. The function
/// may throw `Error`; any other exception, a sanitizer's report or a broken `expect` is a fault.
struct Target {
  Target(std::string_view name, void (*function)(std::string_view bytes));
};

void expect(bool holds, const char* what, const std::string& detail = "");

}  // namespace courbe::fuzz

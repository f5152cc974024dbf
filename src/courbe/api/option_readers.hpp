#pragma once

#include <string>

#include "courbe/chain/option.hpp"
#include "courbe/support/text.hpp"

// Functions that read the value of a row of an `OptionTable`.
namespace courbe::api {

/// Reads into a member, whose type says how.
template <class Member>
auto into(Member member, Range range = {}) {
  return [=](auto& options, const std::string& text) { read_option(text, range, options.*member); };
}

/// Calls `read` with each item between commas.
template <class Read>
auto each_item(Read read) {
  return [=](auto& options, const std::string& list) {
    for (const std::string_view item : split(list, ',')) {
      read(options, trim(item));
    }
  };
}

}  // namespace courbe::api

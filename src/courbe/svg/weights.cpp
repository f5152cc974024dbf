#include "courbe/svg/weights.hpp"

#include <algorithm>

#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

std::size_t embedded_bytes(std::string_view text) {
  std::size_t bytes = 0;
  const auto take_until = [&](std::size_t& at, std::string_view end) {
    const std::size_t next = std::min(text.find(end, at), text.size());
    bytes += next - at;
    at = next;
  };
  // A colon is rare, unlike the letters before it.
  for (std::size_t at = 0; (at = text.find(':', at)) != std::string_view::npos; ++at) {
    const std::string_view before = text.substr(0, at);
    if (before.ends_with("\"data") || before.ends_with("'data")) {
      take_until(at, before.substr(at - sizeof("data"), 1));
    } else if (before.ends_with("(data") || before.ends_with("&quot;data")) {
      take_until(at, ")");
    }
  }
  for (std::size_t at = 0; (at = text.find("<font ", at)) != std::string_view::npos;) {
    take_until(at, "</font>");
  }
  return std::min(bytes, text.size());
}

std::size_t outline_bytes(std::string text) {
  const Document document(std::move(text));
  std::size_t bytes = 0;
  for (const NodeId id : document.shapes()) {
    bytes += document[id]["d"].size() + document[id]["points"].size();
  }
  return bytes;
}

}  // namespace courbe::svg

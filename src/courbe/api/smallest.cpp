#include "courbe/api/smallest.hpp"

namespace courbe::api {
namespace {

/// Comparing takes a second search, whose time would be felt on a larger file.
constexpr std::size_t most_bytes_compared = 32'000;

const std::string& text_of(const RewriteResult& result) { return result.files.front().bytes; }

bool is_no_larger(const RewriteResult& a, const RewriteResult& b) {
  return text_of(a) == text_of(b) || (text_of(a).size() <= text_of(b).size() &&
                                      gzip(text_of(a)).size() <= gzip(text_of(b)).size());
}

}  // namespace

RewriteResult no_larger_than_minified(std::string bytes, const SimplifySvg& simplify) {
  RewriteResult restructured = simplify(bytes, true);
  // Signed paths are not searched again, so comparing them costs little.
  const bool is_compared = restructured.was_simplified ||
                           (restructured.is_speculative && bytes.size() <= most_bytes_compared);
  if (!restructured.changed || !is_compared) {
    return restructured;
  }
  RewriteResult minified = simplify(std::move(bytes), false);
  if (is_no_larger(restructured, minified)) {
    return restructured;
  }
  if (!minified.changed) {
    return minified;
  }
  // A second run must find nothing to do, so what it would gain is taken now.
  RewriteResult again = simplify(text_of(minified), true);
  if (again.changed && is_no_larger(again, minified)) {
    if (minified.deviation + again.deviation > minified.tolerance) {
      return restructured;
    }
    minified.files = std::move(again.files);
    minified.deviation += again.deviation;
    minified.nodes_out = again.nodes_out;
  }
  return minified;
}

}  // namespace courbe::api

#include "courbe/api/max_size.hpp"

#include <fmt/format.h>

#include <cmath>

#include "courbe/pathdata/scanner.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/weights.hpp"

namespace courbe::api {
namespace {

constexpr double widest_share = 0.02;  ///< of the page; beyond it, little is left of a picture
constexpr double widening = 4;         ///< from one trial to the next, until a result fits
constexpr double near_enough = 0.9;    ///< of the size
constexpr double least_step = 1.05;    ///< between two tolerances that are both worth a trial

/// With three digits, so that the tolerance that is reported gives the same file again.
Distance share_of_page(double share) {
  return Distance::parse(fmt::format("{:.3g}%", 100 * share));
}

Error too_large(std::size_t most, const RewriteResult& result, double share) {
  std::size_t outlines = 0;
  for (const NamedBytes& file : result.files) {
    outlines += svg::outline_bytes(file.bytes);
  }
  const std::size_t named = std::min(result.bytes_out, outlines + result.bytes_embedded);
  return Error(fmt::format(
      "it does not fit in {} bytes: at a tolerance of {:.3g}% it takes {}, of which {} are path "
      "data, {} embedded images and fonts, and {} other markup",
      most, 100 * share, result.bytes_out, outlines, result.bytes_embedded,
      result.bytes_out - named));
}

}  // namespace

std::size_t parse_size(std::string_view text) {
  constexpr double largest = 2e9;
  Scanner in(trim(text));
  const double amount = in.number().value_or(0);
  const std::string unit = lower_case(trim(in.rest()));
  const double bytes = amount * (unit.empty() || unit == "b"   ? 1
                                 : unit == "kb" || unit == "k" ? 1e3
                                 : unit == "mb" || unit == "m" ? 1e6
                                 : unit == "kib"               ? 1024
                                 : unit == "mib"               ? 1024 * 1024
                                                               : 0);
  if (!(bytes >= 1)) {
    throw Error(fmt::format("'{}' is not a size such as 900, 20kB or 1.5MiB", text));
  }
  return static_cast<std::size_t>(std::round(std::min(bytes, largest)));
}

RewriteResult rewrite_to_size(std::size_t most, const RewriteAt& rewrite_at) {
  RewriteResult result = rewrite_at(std::nullopt);
  double fits = result.tolerance / result.page.size;
  double too_fine = fits;
  while (result.bytes_out > most) {
    if (!(fits > 0 && fits < widest_share) || result.bytes_embedded > most) {
      throw too_large(most, result, fits);
    }
    too_fine = fits;
    fits = std::min(widening * fits, widest_share);
    result = rewrite_at(share_of_page(fits));
  }
  while (static_cast<double>(result.bytes_out) < near_enough * static_cast<double>(most) &&
         fits > least_step * too_fine) {
    const double middle = std::sqrt(fits * too_fine);
    if (RewriteResult finer = rewrite_at(share_of_page(middle)); finer.bytes_out <= most) {
      result = std::move(finer);
      fits = middle;
    } else {
      too_fine = middle;
    }
  }
  return result;
}

}  // namespace courbe::api

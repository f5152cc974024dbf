#include "courbe/approximate/subdivide.hpp"

#include <map>

#include "courbe/approximate/flatten.hpp"
#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/length.hpp"
#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

struct SubdivideSettings {
  std::vector<double> t;
  std::optional<int> n;
  std::optional<Distance> length;
  bool extrema = false;
  bool inflections = false;
  bool crossings = false;

  [[nodiscard]] int equal_parts() const {
    return n.value_or(t.empty() && !length && !extrema && !inflections && !crossings ? 2 : 1);
  }
};

/// By contour and segment.
using Cuts = std::map<std::pair<std::size_t, std::size_t>, std::vector<double>>;

Cuts crossings_of(const Path& path, Job& job) {
  const PathIntersections found = self_intersections(path);
  if (!found.complete) {
    job.warn(Warning::Code::partly_done, "it has too many crossings to find them all");
  }
  Cuts cuts;
  for (const PathIntersection& crossing : found.points) {
    for (const PathPlace& place : {crossing.first, crossing.second}) {
      cuts[{place.contour, place.segment}].push_back(place.t);
    }
  }
  return cuts;
}

/// Lengths and extrema are those on the page; a parameter is the same there.
std::vector<double> cuts_of(const Segment& segment, const SubdivideSettings& options, Job& job) {
  const Segment shown = transformed(segment, job.outline().to_page());
  std::vector<double> cuts = options.t;
  const auto add = [&](const auto& more) { cuts.insert(cuts.end(), more.begin(), more.end()); };
  for (int i = 1; i < options.equal_parts(); ++i) {
    cuts.push_back(static_cast<double>(i) / options.equal_parts());
  }
  if (options.length) {
    const double count = std::ceil(length(shown) / options.length->on(job.page()) - 1e-9);
    if (count <= max_pieces_per_segment) {
      add(equal_length_cuts(shown, static_cast<std::size_t>(std::max(count, 1.0))));
    } else {
      job.warn(Warning::Code::partly_done,
               "a segment was not cut by length, as it needs too many pieces");
    }
  }
  add(options.extrema ? extrema(shown) : Few<double, 4>{});
  add(options.inflections ? inflections(segment) : Few<double, 2>{});
  return cuts;
}

Path cut(const Path& path, const SubdivideSettings& options, Job& job) {
  const Cuts crossings = options.crossings ? crossings_of(path, job) : Cuts{};
  Path result;
  for (std::size_t c = 0; c < path.size(); ++c) {
    Conversion parts;
    for (std::size_t s = 0; s < path[c].size(); ++s) {
      std::vector<double> cuts = cuts_of(path[c][s], options, job);
      if (const auto more = crossings.find({c, s}); more != crossings.end()) {
        cuts.insert(cuts.end(), more->second.begin(), more->second.end());
      }
      parts.append(subdivide(path[c][s], std::move(cuts)));
    }
    if (parts.segments.size() > path[c].size()) {
      warn_of_markers(job);
    }
    job.moved_by(parts.deviation);
    result.push_back(path[c].empty() ? path[c] : Contour(parts.segments, path[c].closure()));
  }
  return result;
}

}  // namespace

Filter subdivide_filter() {
  return FilterBuilder<SubdivideSettings>("subdivide",
                                          "Split each segment: in half, or where options say.")
      .option("t", &SubdivideSettings::t, "at these parameters", {0, 1})
      .option("n", &SubdivideSettings::n, "into this many equal steps of t", {1, 10'000})
      .option("length", &SubdivideSettings::length,
              "into equally long parts of at most this length")
      .option("extrema", &SubdivideSettings::extrema, "where x or y on the page turns back")
      .option("inflections", &SubdivideSettings::inflections, "where the curvature changes sign")
      .option("crossings", &SubdivideSettings::crossings,
              "where the outline crosses or touches itself")
      .for_each_path(cut);
}

}  // namespace courbe

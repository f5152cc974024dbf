#include "courbe/interpolate/blend.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace courbe {

bool are_compatible(const Contour& a, const Contour& b) {
  return a.closed() == b.closed() && a.size() == b.size() &&
         std::equal(a.begin(), a.end(), b.begin(), [](const Segment& one, const Segment& other) {
           return one.index() == other.index();
         });
}

bool are_compatible(const Path& a, const Path& b) {
  return std::ranges::equal(
      a, b, [](const Contour& one, const Contour& other) { return are_compatible(one, other); });
}

bool are_compatible(std::span<const Path> masters) {
  return masters.empty() || std::ranges::all_of(masters.subspan(1), [&](const Path& path) {
           return are_compatible(masters[0], path);
         });
}

Segment shifted(const Segment& a, const Segment& from, const Segment& to, double share) {
  return std::visit(
      [&]<class Kind>(Kind moved) -> Segment {
        const auto move = [&](Point Kind::*point) {
          moved.*point += share * (std::get<Kind>(to).*point - std::get<Kind>(from).*point);
        };
        move(&Kind::p0);
        move(&Kind::p1);
        if constexpr (requires { moved.p2; }) {
          move(&Kind::p2);
        }
        if constexpr (requires { moved.p3; }) {
          move(&Kind::p3);
        }
        return moved;
      },
      a);
}

Contour shifted(const Contour& a, const Contour& from, const Contour& to, double share) {
  if (a.empty()) {
    Contour dot(a.start_point() + share * (to.start_point() - from.start_point()));
    dot.close(a.closure());
    return dot;
  }
  std::vector<Segment> segments;
  segments.reserve(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    segments.push_back(shifted(a[i], from[i], to[i], share));
  }
  return {segments, a.closure()};
}

Path shifted(const Path& a, const Path& from, const Path& to, double share) {
  Path moved;
  moved.reserve(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    moved.push_back(shifted(a[i], from[i], to[i], share));
  }
  return moved;
}

Contour restarted(const Contour& contour, std::size_t node) {
  if (node == 0) {
    return contour;
  }
  std::vector<Segment> segments = contour.segments();
  std::rotate(segments.begin(), segments.begin() + static_cast<std::ptrdiff_t>(node),
              segments.end());
  return {segments, contour.closure()};
}

std::vector<std::vector<std::size_t>> master_sets(const Drawing& drawing) {
  std::vector<std::vector<std::size_t>> sets;
  std::unordered_map<std::uint32_t, std::size_t> places;
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    const auto& glyph = drawing.outlines[i].glyph;
    const std::size_t place = glyph && glyph->master_set
                                  ? places.emplace(*glyph->master_set, sets.size()).first->second
                                  : sets.size();
    sets.resize(std::max(sets.size(), place + 1));
    sets[place].push_back(i);
  }
  return sets;
}

std::string to_text(const Location& location) {
  std::string text;
  for (const auto& [tag, value] : location) {
    text += fmt::format("{}{}={:g}", text.empty() ? "" : ",", tag, value + 0.0);
  }
  return text;
}

}  // namespace courbe

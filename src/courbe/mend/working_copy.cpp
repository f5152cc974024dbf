#include "courbe/mend/working_copy.hpp"

#include <algorithm>

#include "courbe/inspect/checks/subject.hpp"
#include "courbe/interpolate/blend.hpp"

namespace courbe::mending {
namespace {

std::vector<NodeOrigin> origins_of(const Outline& outline, std::uint32_t contour) {
  std::vector<NodeOrigin> origins(outline.path[contour].size() + 1);
  const GlyphSource* source = checks::source_of(outline);
  const bool is_known = source != nullptr && contour < source->contours.size() &&
                        source->contours[contour].nodes.size() == origins.size();
  for (std::uint32_t i = 0; i < origins.size(); ++i) {
    origins[i] = {{contour, i}, is_known ? source->contours[contour].nodes[i] : SourceNode{}};
  }
  if (outline.path[contour].closed()) {
    origins.back() = origins.front();
  }
  return origins;
}

}  // namespace

WorkingCopy::WorkingCopy(std::span<const Outline* const> masters)
    : component_orders(masters.size()) {
  for (const Outline* master : masters) {
    paths.push_back(master->path);
    origins.emplace_back();
    for (std::uint32_t i = 0; i < master->path.size(); ++i) {
      origins.back().push_back(origins_of(*master, i));
    }
  }
}

bool WorkingCopy::have_same_count() const {
  return std::ranges::all_of(paths,
                             [&](const Path& path) { return path.size() == paths[0].size(); });
}

void WorkingCopy::note(std::size_t master, SegmentIndex place, std::string_view repair,
                       std::string message) {
  notes.push_back({master, origins[master][place.contour][place.segment],
                   paths[master][place.contour].node(place.segment), repair, std::move(message)});
}

void WorkingCopy::reorder(std::size_t master, std::span<const std::size_t> order) {
  Path contours;
  std::vector<std::vector<NodeOrigin>> nodes;
  for (const std::size_t i : order) {
    contours.push_back(std::move(paths[master][i]));
    nodes.push_back(std::move(origins[master][i]));
  }
  paths[master] = std::move(contours);
  origins[master] = std::move(nodes);
}

void WorkingCopy::remove_contour(std::size_t master, std::size_t contour) {
  paths[master].erase(paths[master].begin() + static_cast<std::ptrdiff_t>(contour));
  origins[master].erase(origins[master].begin() + static_cast<std::ptrdiff_t>(contour));
}

void WorkingCopy::reverse(std::size_t master, std::size_t contour) {
  paths[master][contour] = reversed(paths[master][contour]);
  std::ranges::reverse(origins[master][contour]);
}

void WorkingCopy::restart(std::size_t master, std::size_t contour, std::size_t node) {
  paths[master][contour] = restarted(paths[master][contour], node);
  std::vector<NodeOrigin>& nodes = origins[master][contour];
  std::rotate(nodes.begin(), nodes.begin() + static_cast<std::ptrdiff_t>(node), nodes.end() - 1);
  nodes.back() = nodes.front();
}

// The node that stays is smooth if any of those at its place was.
void WorkingCopy::remove_segments(std::size_t master, std::size_t contour,
                                  const std::vector<bool>& marks) {
  Contour& own = paths[master][contour];
  std::vector<NodeOrigin>& nodes = origins[master][contour];
  std::vector<Segment> segments;
  std::vector<NodeOrigin> kept{nodes[0]};
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (marks[i]) {
      kept.back().source.is_smooth |= nodes[i + 1].source.is_smooth;
    } else {
      segments.push_back(own[i]);
      kept.push_back(nodes[i + 1]);
    }
  }
  if (own.closed()) {
    kept.front().source.is_smooth |= kept.back().source.is_smooth;
    kept.back() = kept.front();
  }
  own = Contour(segments, own.closure());
  nodes = std::move(kept);
}

}  // namespace courbe::mending

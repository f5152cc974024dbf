#include "courbe/inspect/checks/subject.hpp"

#include <algorithm>

#include "courbe/geometry/implied.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe::checks {
namespace {

/// The first control point that differs from the start; the start itself if none does.
Point after_start(const Segment& segment) {
  return std::visit(Overloaded{[](const Line& l) { return l.p1; },
                               [](const Quadratic& q) { return q.p1 != q.p0 ? q.p1 : q.p2; },
                               [](const Cubic& c) {
                                 return c.p1 != c.p0 ? c.p1 : c.p2 != c.p0 ? c.p2 : c.p3;
                               },
                               [](const Arc& a) { return a.p0 + derivative_at(a, 0) / 3; }},
                    segment);
}

/// Relative coordinates, in CFF as in SVG, miss the start by their rounding errors. The line that
/// closes that gap is nobody's doing.
bool is_negligible(const Segment& closing, const Limits& limits) {
  const auto* line = std::get_if<Line>(&closing);
  return line != nullptr && distance(line->p0, line->p1) < limits.unit / 20;
}

Join join_of(const Edge& in, const Edge& out) {
  return {&in, &out, implies_node(in.segment, out.segment) && in.before_end != in.start};
}

}  // namespace

double distance_to_line(Point p, Point a, Point b) {
  return a == b ? distance(p, a) : std::abs(cross(b - a, p - a)) / distance(a, b);
}

const GlyphSource* source_of(const Outline& outline) {
  return outline.glyph && outline.glyph->source && !outline.changed ? &*outline.glyph->source
                                                                    : nullptr;
}

Point least_corner(const Path& path) {
  Box box;
  for (const Contour& contour : path) {
    for (std::size_t i = 0; i <= contour.size(); ++i) {
      box.add(contour.node(i));
    }
  }
  return box.empty() ? Point{} : box.min;
}

double Join::offset() const { return distance_to_line(at(), in->before_end, out->after_start); }

bool Join::is_smooth() const {
  constexpr double most_sine = 0.1;
  return goes_on() && square(cross(arriving(), leaving())) <=
                          square(most_sine) * squared_norm(arriving()) * squared_norm(leaving());
}

Subject::Subject(const Drawing& drawing, const Outline& outline, const Path& path,
                 const Limits& limits, const std::vector<bool>& vouched, const Master* master)
    : path_(path),
      limits_(limits),
      vouched_(vouched),
      glyph_(outline.glyph && drawing.typeface ? &*outline.glyph : nullptr),
      typeface_(glyph_ != nullptr ? &*drawing.typeface : nullptr),
      master_source_(master != nullptr && master->source ? &*master->source : nullptr),
      paint_(outline.placements.empty() ? Placement{} : outline.placements[0]) {
  if (glyph_ != nullptr) {
    components_ = master_source_ != nullptr ? master_source_->components : glyph_->components;
    source = master_source_ != nullptr ? &master_source_->glyph : source_of(outline);
  }
  std::size_t segments = 0;
  for (std::uint32_t i = 0; i < path.size(); ++i) {
    if (!is_vouched(component_of(i))) {
      contours_.push_back(i);
      segments += path[i].size();
    }
  }
  edges_.reserve(segments);  // Joins point into it.
  joins_.reserve(segments);
  for (const std::uint32_t number : contours_) {
    add_contour(number);
  }
}

void Subject::add_contour(std::uint32_t number) {
  const Contour& contour = path_[number];
  const std::size_t first = edges_.size();
  for (std::uint32_t i = 0; i < contour.size(); ++i) {
    const Segment segment = contour[i];
    const Point start = contour.node(i);
    const bool is_crumb =
        i + 1 == contour.size() && contour.closed() && is_negligible(segment, limits_);
    if (const Point ahead = after_start(segment); ahead != start && !is_crumb) {
      edges_.push_back({{number, i},
                        segment,
                        start,
                        contour.node(i + 1),
                        ahead,
                        after_start(reversed(segment))});
    }
  }
  if (edges_.size() > first && contour.start_point() == contour.end_point()) {
    joins_.push_back(join_of(edges_.back(), edges_[first]));
  }
  for (std::size_t i = first + 1; i < edges_.size(); ++i) {
    joins_.push_back(join_of(edges_[i - 1], edges_[i]));
  }
}

const Topology& Subject::topology() {
  if (!topology_) {
    topology_.emplace(path_, paint_.fill.has_value());
  }
  return *topology_;
}

const Component* Subject::component_of(std::size_t contour) const {
  const auto found =
      std::ranges::find_if(components_, [&](const Component& one) { return one.holds(contour); });
  return found == components_.end() ? nullptr : &*found;
}

bool Subject::is_vouched(const Component* component) const {
  if (component == nullptr) {
    return false;
  }
  const auto index = static_cast<std::size_t>(component - components_.data());
  return index >= vouched_.size() || vouched_[index];  // A master may have more components.
}

// Segments of no length may lie between the two edges, and then any of their nodes counts.
std::optional<bool> Subject::is_marked_smooth(const Join& join) const {
  const auto [contour, last] = join.out->index;
  if (source == nullptr || contour >= source->contours.size() ||
      source->contours[contour].nodes.size() != path_[contour].size() + 1) {
    return std::nullopt;
  }
  for (std::size_t node = join.in->index.segment;;) {
    node = (node + 1) % path_[contour].size();
    if (const bool is_smooth = source->contours[contour].nodes[node].is_smooth;
        is_smooth || node == last) {
      return is_smooth;
    }
  }
}

std::vector<Segment> Subject::in_masters(SegmentIndex place) const {
  std::vector<Segment> segments;
  for (const Subject* master : masters) {
    if (is_numbered_like(*master, place.contour)) {
      segments.push_back(master->path_[place.contour][place.segment]);
    }
  }
  return segments;
}

void Subject::locate(Finding& finding) const {
  if (!corner_) {
    corner_ = least_corner(path_);
  }
  finding.offset = finding.point - *corner_;
  if (source == nullptr || finding.source) {
    return;
  }
  finding.source = source->start;
  if (const auto place = finding.place; place && place->contour < source->contours.size()) {
    const std::vector<SourceNode>& nodes = source->contours[place->contour].nodes;
    if (place->segment < nodes.size() && nodes[place->segment].line > 0) {
      finding.source->line = nodes[place->segment].line;
    }
  }
}

void Subject::report(Finding finding) {
  const Component* component = finding.place ? component_of(finding.place->contour) : nullptr;
  if (component != nullptr && (!finding.other || component->holds(finding.other->contour))) {
    if (is_vouched(component)) {
      return;
    }
    finding.message += ", in the component " + component->base_name;
  }
  findings.push_back(std::move(finding));
}

}  // namespace courbe::checks

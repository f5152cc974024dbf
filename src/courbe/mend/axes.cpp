// Levels a line by giving one of its ends the other's coordinate. The two sides of a stem that
// leans as a whole are levelled together and at the same end, so that it keeps its thickness.
#include "courbe/inspect/checks/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "courbe/mend/node.hpp"
#include "courbe/mend/segments.hpp"

namespace courbe::mending {
namespace {

using checks::Edge;
using checks::Lean;

/// Moves a node along an axis, with its handles.
void shift(const Node& node, double Point::*axis, double value) {
  const Point old = node.at();
  Point place = old;
  place.*axis = value;
  for (const std::size_t side : {0U, 1U}) {
    if (Point* control = node.control(side)) {
      control->*axis = control->*axis == old.*axis ? value : control->*axis + value - old.*axis;
    }
    if (Segment* segment = node.segment(side)) {
      *segment = with_ends(*segment, side == 0 ? start_point(*segment) : place,
                           side == 0 ? place : end_point(*segment));
    }
  }
}

/// Levels the lines of one master.
class Leveller {
 public:
  Leveller(const checks::Subject& subject, std::size_t master, Drafts& drafts)
      : subject_(subject), master_(master), drafts_(drafts) {
    for (const Edge& edge : subject.edges()) {
      ++columns_[edge.start.x];
      ++rows_[edge.start.y];
    }
  }

  /// Levels all of them or none. They run along the same axis.
  void level(std::span<const Edge* const> lines) {
    std::array<Claim, 2> claims{};
    for (const Edge* line : lines) {
      const Lean lean(line->start, line->end);
      add_claim(claims[0], lean.low, lean.across);
      add_claim(claims[1], lean.high, lean.across);
    }
    if (claims[0].on_metrics > 0 && claims[1].on_metrics > 0) {
      return;
    }
    const bool keeps_low_end = !claims[0].yields_to(claims[1]);
    if (lines.size() == 1) {
      level_one(*lines[0], keeps_low_end);
      return;
    }
    Draft& first = drafts_[lines[0]->index.contour];
    std::vector<Draft::Piece> before = first.pieces;
    if (level_one(*lines[0], keeps_low_end) && !level_one(*lines[1], keeps_low_end)) {
      first.pieces = std::move(before);
      first.notes.pop_back();
    }
  }

 private:
  /// How surely the coordinates at one end are those that were meant.
  struct Claim {
    std::size_t on_metrics = 0, whole = 0, shared = 0;

    [[nodiscard]] bool yields_to(const Claim& other) const {
      return std::tie(on_metrics, whole, shared) <
             std::tie(other.on_metrics, other.whole, other.shared);
    }
  };

  void add_claim(Claim& claim, Point end, double Point::*axis) {
    const Typeface* face = subject_.typeface();
    const bool is_on_metric = face != nullptr && axis == &Point::y &&
                              (end.y == 0 || end.y == face->x_height || end.y == face->cap_height ||
                               end.y == face->ascender || end.y == face->descender);
    claim.on_metrics += is_on_metric ? 1 : 0;
    claim.whole += end.*axis == std::round(end.*axis) ? 1 : 0;
    claim.shared += (axis == &Point::x ? columns_ : rows_)[end.*axis];
  }

  bool level_one(const Edge& line, bool keeps_low_end) {
    Draft& draft = drafts_[line.index.contour];
    const std::size_t piece = line.index.segment;
    const Segment& segment = draft.pieces[piece].now[master_];
    const Lean lean(start_point(segment), end_point(segment));
    const Point moved = keeps_low_end ? lean.high : lean.low;
    const double value = (keeps_low_end ? lean.low : lean.high).*lean.across;
    const Node node(draft, master_, moved == start_point(segment) ? piece : piece + 1);
    const bool is_made = draft.try_move(
        master_, piece, [&] { shift(node, lean.across, value); },
        [&] { return start_point(segment).*lean.across == end_point(segment).*lean.across; });
    if (is_made) {
      draft.notes.push_back({master_, draft.pieces[piece].origins[master_], moved, "near-axis",
                             fmt::format("made the line {}, by moving this end to {} = {:.6g}",
                                         lean.along == &Point::x ? "horizontal" : "vertical",
                                         lean.along == &Point::x ? 'y' : 'x', value + 0.0)});
    }
    return is_made;
  }

  const checks::Subject& subject_;
  std::size_t master_;
  Drafts& drafts_;
  std::map<double, std::size_t> columns_, rows_;  ///< how many nodes have each x, and each y
};

}  // namespace

void align_with_axes(Inspection& inspection, Drafts& drafts) {
  for (std::size_t m = 0; m < inspection.masters(); ++m) {
    std::set<std::pair<std::uint32_t, std::uint32_t>> warned;
    for (const Finding& finding : inspection.warnings(m, checks::find_near_axes)) {
      warned.emplace(finding.place->contour, finding.place->segment);
    }
    if (warned.empty()) {
      continue;
    }
    const auto is_warned = [&](const Edge& edge) {
      return edge.is_line() && warned.contains({edge.index.contour, edge.index.segment});
    };
    const checks::Subject& subject = inspection.subject(m);
    Leveller leveller(subject, m, drafts);
    for (const Edge& line : subject.edges()) {
      if (!is_warned(line)) {
        continue;
      }
      const Edge* other = checks::facing_line(subject, line);
      if (other == nullptr || Lean(other->start, other->end).drift() == 0) {
        leveller.level(std::array{&line});
      } else if (other > &line && is_warned(*other) &&
                 checks::facing_line(subject, *other) == &line) {
        leveller.level(std::array{&line, other});
      }
    }
  }
}

}  // namespace courbe::mending

// A hash of the chords' midpoints finds one pair of twins in a shared run, and walking both
// contours from there finds the rest. So the hash may miss some, and need not hold all.
#include "courbe/simplify/borders/twins.hpp"

#include <algorithm>
#include <bit>

#include "courbe/geometry/deviation.hpp"

namespace courbe::detail {
namespace {

// In tolerances. Twins have the same shape, but may lie farther apart: relative steps that were
// rounded one by one drift, in public maps by up to half the default tolerance.
constexpr double shape_slack = 0.125;
constexpr double drift_slack = 0.6;
constexpr double cell_size = 5;
constexpr double cell_offset = 0.37;  ///< in cells: keeps round coordinates off their edges
constexpr int cell_bits = 8, cell_parts = 1 << cell_bits;
constexpr double shortest_run = 2;
constexpr int max_per_cell = 8;
constexpr std::size_t max_probes = 64;

Segment on_page(const PlacedContour& contour, std::uint32_t segment) {
  const Segment own = (*contour.contour)[segment - contour.first];
  return contour.to_page == Affine{} ? own : transformed(own, contour.to_page);
}

class TwinFinder {
 public:
  TwinFinder(const SegmentRow& row, double tolerance)
      : row_(row),
        tolerance_(tolerance),
        homes_(std::size_t{row.size()} * 3 / 2 + 1),
        slots_(static_cast<std::size_t>(homes_) + max_probes),
        stands_for_others_(row.size()),
        was_tried_(row.size()) {
    twins_.reserve(row.size());
    for (std::uint32_t i = 0; i < row.size(); ++i) {
      twins_.push_back({i & 0x7fffffffU, false});
    }
  }

  std::vector<Twin> find() && {
    for (const PlacedContour& contour : row_.contours()) {
      for (std::uint32_t i = 0; i < contour.size(); ++i) {
        if (is_free(contour.first + i)) {
          visit(contour, i);
        }
      }
    }
    return std::move(twins_);
  }

 private:
  /// It tells enough of its segment that few others need be compared with it.
  struct Slot {
    std::uint32_t segment = no_index;
    std::uint8_t cell = 0;      ///< more bits of its hash
    std::uint8_t length = 0;    ///< in shape slacks, modulo 256
    std::uint8_t x = 0, y = 0;  ///< its middle in the cell, in 256ths of that
  };

  /// The segment whose twin is sought.
  struct Sought {
    const PlacedContour& contour;
    Slot slot;
    double length;
    std::int64_t x, y;   ///< its middle, in 256ths of a cell
    std::int64_t reach;  ///< how far a twin's middle may be from that
  };

  struct Link {
    std::uint32_t segment;
    bool twin_stood_for_others;
  };

  [[nodiscard]] bool is_free(std::uint32_t segment) const {
    return twins_[segment].segment == segment && !stands_for_others_[segment];
  }

  static std::int64_t whole(double value) {
    constexpr double most = 1e18;
    return std::abs(value) < most ? static_cast<std::int64_t>(value + most / 1e6) : 0;
  }

  static std::uint64_t hash(std::int64_t x, std::int64_t y) {
    const std::uint64_t mixed = static_cast<std::uint64_t>(x) * 0x9e3779b97f4a7c15U +
                                static_cast<std::uint64_t>(y) * 0xc2b2ae3d27d4eb4fU;
    return (mixed ^ (mixed >> 29U)) * 0xbf58476d1ce4e5b9U;
  }

  void visit(const PlacedContour& contour, std::uint32_t index) {
    const Point start = contour.to_page(contour.contour->node(index));
    const Point end = contour.to_page(contour.contour->node(index + 1));
    const double length = distance(start, end);
    if (length == 0 && std::holds_alternative<Line>((*contour.contour)[index])) {
      return;
    }
    const Point middle =
        per_unit_ * midpoint(start, end) + cell_parts * Point{cell_offset, cell_offset};
    Sought own{
        contour,
        {contour.first + index},
        length,
        whole(middle.x),
        whole(middle.y),
        2 + static_cast<std::int64_t>(per_unit_ * first_slack(drift_slack * tolerance_, length))};
    own.slot.length = static_cast<std::uint8_t>(whole(length / (shape_slack * tolerance_)));
    own.slot.x = static_cast<std::uint8_t>(own.x);
    own.slot.y = static_cast<std::uint8_t>(own.y);
    for (std::int64_t x = (own.x - own.reach) >> cell_bits; x <= (own.x + own.reach) >> cell_bits;
         ++x) {
      for (std::int64_t y = (own.y - own.reach) >> cell_bits; y <= (own.y + own.reach) >> cell_bits;
           ++y) {
        if (look_in(x, y, own)) {
          return;
        }
      }
    }
    enter(own);
  }

  /// Calls `is_found` with the slots of a cell until it says yes. Returns that slot, or else a free
  /// one with the cell's tag, or null if the cell is full.
  template <class Test>
  Slot* probe(std::int64_t x, std::int64_t y, const Test& is_found) {
    const std::uint64_t cell = hash(x, y);
    const auto tag = static_cast<std::uint8_t>(cell >> 24U);
    Slot* slot = &slots_[((cell >> 32U) * homes_) >> 32U];
    int seen = 0;
    for (const Slot* end = slot + max_probes; slot != end && seen < max_per_cell; ++slot) {
      if (slot->segment == no_index) {
        slot->cell = tag;
        return slot;
      }
      seen += slot->cell == tag ? 1 : 0;
      if (slot->cell == tag && is_found(*slot)) {
        return slot;
      }
    }
    return nullptr;
  }

  /// Pairs the segment with one in this cell, if it can.
  bool look_in(std::int64_t x, std::int64_t y, const Sought& own) {
    const Slot* found = probe(x, y, [&](const Slot& slot) {
      return std::abs(x * cell_parts + slot.x - own.x) <= own.reach &&
             std::abs(y * cell_parts + slot.y - own.y) <= own.reach &&
             static_cast<std::uint8_t>(slot.length - own.slot.length + 2) <= 4 &&
             !was_tried_[own.slot.segment] &&
             pair_up(own.contour, own.slot.segment, slot.segment, own.length);
    });
    return found != nullptr && found->segment != no_index;
  }

  void enter(const Sought& own) {
    if (Slot* free =
            probe(own.x >> cell_bits, own.y >> cell_bits, [](const Slot&) { return false; })) {
      const std::uint8_t tag = free->cell;
      *free = own.slot;
      free->cell = tag;
    }
  }

  /// For the first pair of a run. In a dense run, the next segment along is within `slack` too.
  static double first_slack(double slack, double length) {
    return length > 0 ? std::min(slack, length / 4) : slack;
  }

  bool pair_up(const PlacedContour& contour, std::uint32_t segment, std::uint32_t other,
               double length) {
    const PlacedContour& others = row_.contour_of(other);
    // Within one outline, two sides that lie apart enclose a hairline.
    const double slack =
        tolerance_ * (contour.outline == others.outline ? shape_slack / 2 : drift_slack);
    const double strict = first_slack(slack, length);
    for (const bool reversed : {false, true}) {
      run_.clear();
      if (link(contour, segment, others, other, reversed, strict)) {
        for (const bool forwards : {true, false}) {
          std::uint32_t a = segment;
          std::uint32_t b = other;
          do {
            a = SegmentRow::beside(contour, a, forwards);
            b = SegmentRow::beside(others, b, forwards != reversed);
          } while (link(contour, a, others, b, reversed, slack));
        }
        return keep_if_long(contour);
      }
    }
    return false;
  }

  /// Dense noise matches itself here and there, and no gap would show along so short a run.
  bool keep_if_long(const PlacedContour& contour) {
    Box box;
    for (std::size_t i = 0; i < run_.size() && box.longer_side() < shortest_run * tolerance_; ++i) {
      box.add(bounds(on_page(contour, run_[i].segment)));
    }
    if (box.longer_side() >= shortest_run * tolerance_) {
      return true;
    }
    for (auto link = run_.rbegin(); link != run_.rend(); ++link) {
      stands_for_others_[twins_[link->segment].segment] = link->twin_stood_for_others;
      twins_[link->segment] = {link->segment & 0x7fffffffU, false};
      was_tried_[link->segment] = true;
    }
    return false;
  }

  bool link(const PlacedContour& contour, std::uint32_t segment, const PlacedContour& others,
            std::uint32_t other, bool backwards, double slack) {
    if (segment == no_index || other == no_index || segment == other || !is_free(segment) ||
        twins_[other].segment != other) {
      return false;
    }
    const Segment own = on_page(contour, segment);
    const Segment model = backwards ? reversed(on_page(others, other)) : on_page(others, other);
    const Point stretch =
        end_point(own) - start_point(own) - (end_point(model) - start_point(model));
    if (!(squared_norm(stretch) <= square(shape_slack * tolerance_) &&
          mismatch(own, model, slack) <= slack)) {
      return false;
    }
    twins_[segment] = {other & 0x7fffffffU, backwards};
    run_.push_back({segment, stands_for_others_[other]});
    stands_for_others_[other] = true;
    return true;
  }

  const SegmentRow& row_;
  double tolerance_;
  double per_unit_ = cell_parts / (cell_size * tolerance_);  ///< parts of a cell
  std::uint64_t homes_;  ///< the slots at which a search may begin
  std::vector<Slot> slots_;
  std::vector<Twin> twins_;
  std::vector<bool> stands_for_others_;
  std::vector<bool> was_tried_;  ///< in a run that was too short
  std::vector<Link> run_;        ///< the one that is being followed
};

}  // namespace

const PlacedContour& SegmentRow::contour_of(std::uint32_t segment) const {
  return *(std::ranges::upper_bound(contours_, segment, {}, &PlacedContour::first) - 1);
}

std::uint32_t SegmentRow::beside(const PlacedContour& contour, std::uint32_t segment,
                                 bool forwards) {
  const std::uint32_t last = contour.first + contour.size() - 1;
  if (segment != (forwards ? last : contour.first)) {
    return forwards ? segment + 1 : segment - 1;
  }
  return !contour.contour->closed() ? no_index : forwards ? contour.first : last;
}

std::vector<Twin> find_twins(const SegmentRow& row, double tolerance) {
  return TwinFinder(row, tolerance).find();
}

double mismatch(const Segment& a, const Segment& b, double limit) {
  if (a == b) {
    return 0;
  }
  const double ends =
      std::max(distance(start_point(a), start_point(b)), distance(end_point(a), end_point(b)));
  if (!(ends <= limit) || a.index() != b.index()) {
    return infinity;
  }
  // Béziers of one degree are no farther apart than their control points.
  if (const auto* cubic = std::get_if<Cubic>(&a)) {
    return std::max({ends, distance(cubic->p1, std::get<Cubic>(b).p1),
                     distance(cubic->p2, std::get<Cubic>(b).p2)});
  }
  if (const auto* quadratic = std::get_if<Quadratic>(&a)) {
    return std::max(ends, distance(quadratic->p1, std::get<Quadratic>(b).p1));
  }
  return std::holds_alternative<Line>(a)
             ? ends
             : deviation_within(run_of(a), run_of(b), limit, limit / 8).value_or(infinity);
}

}  // namespace courbe::detail

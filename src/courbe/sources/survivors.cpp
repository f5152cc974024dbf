#include "courbe/sources/survivors.hpp"

#include <algorithm>
#include <map>

#include "courbe/geometry/implied.hpp"
#include "courbe/interpolate/blend.hpp"

// Filters know only geometry, so what has survived is found afterwards. A contour comes from the
// earlier one that it equals, or else from the one with which it shares the most nodes. If the two
// have the same types of points, and the points have stayed near or have all moved away, they pair
// up in order. Otherwise each point takes over the nearest earlier one within reach.
namespace courbe::sources {
namespace {

constexpr std::size_t max_candidates = 512;  ///< earlier points looked at for one new point
constexpr double smooth_sine = 1e-3;         ///< of the turn at a new node that is marked smooth

/// The points of a glyph before the filter, by rising x.
class EarlierPoints {
 public:
  struct Item {
    const StoredPoint* point;
    std::size_t contour;
    bool is_taken = false;
  };

  explicit EarlierPoints(std::span<const StoredContour> contours) {
    for (std::size_t i = 0; i < contours.size(); ++i) {
      for (const StoredPoint& point : contours[i].points) {
        items_.push_back({&point, i});
      }
    }
    std::sort(items_.begin(), items_.end(), [](const Item& a, const Item& b) {
      return std::tuple(a.point->at.x, a.contour, a.point) <
             std::tuple(b.point->at.x, b.contour, b.point);
    });
  }

  /// The nearest free point within reach that `accepts` takes; of equals, one of `preferred`, and
  /// then a smooth one.
  template <class Accepts>
  [[nodiscard]] Item* nearest(Point at, double reach, std::size_t preferred,
                              const Accepts& accepts) {
    auto item = std::ranges::lower_bound(items_, at.x - reach, {},
                                         [](const Item& i) { return i.point->at.x; });
    Item* best = nullptr;
    std::tuple least(square(reach), 2, false);
    for (std::size_t seen = 0;
         item != items_.end() && item->point->at.x <= at.x + reach && seen < max_candidates;
         ++item, ++seen) {
      const std::tuple rank(squared_norm(item->point->at - at), item->contour == preferred ? 0 : 1,
                            !item->point->smooth);
      if (rank < least && !item->is_taken && accepts(*item)) {
        least = rank;
        best = &*item;
      }
    }
    return best;
  }

 private:
  std::vector<Item> items_;
};

void take_over(StoredPoint& point, StoredPoint earlier) {
  earlier.at = point.at;
  earlier.type = point.type;
  point = earlier;
}

void mark_smooth_nodes(StoredContour& contour, const std::vector<bool>& is_survivor) {
  auto& points = contour.points;
  const std::size_t ends = contour.is_open() ? 1 : 0;
  for (std::size_t i = ends; i + ends < points.size(); ++i) {
    const StoredPoint& before = points[(i == 0 ? points.size() : i) - 1];
    const StoredPoint& after = points[i + 1 == points.size() ? 0 : i + 1];
    if (!is_survivor[i] && points[i].is_node() && !(before.is_node() && after.is_node())) {
      const Point in = unit(points[i].at - before.at);
      const Point out = unit(after.at - points[i].at);
      points[i].smooth = dot(in, out) > 0 && std::abs(cross(in, out)) <= smooth_sine;
    }
  }
}

class Survey {
 public:
  explicit Survey(const Filtered& master)
      : master_(master),
        earlier_(master.stored->contours()),
        points_(earlier_),
        origins_(master.path.size(), earlier_.size()),
        states_(earlier_.size(), State::gone) {
    find_equal_contours();
    find_related_contours();
  }

  /// A node that is half-way between two control points is stored only if it was before.
  [[nodiscard]] std::vector<bool> nodes_to_store(std::size_t index) {
    const Contour& contour = master_.path[index];
    const StoredContour* origin = origin_of(index);
    if (origin != nullptr && is_unchanged(index)) {
      return stored_nodes(*origin);
    }
    const std::size_t count = contour.size();
    const auto was_node = [&](std::size_t i) { return node_at(contour.node(i), 0, 0) != nullptr; };
    std::vector<bool> is_stored(count + 1, true);
    std::vector<bool> were_stored;
    if (origin != nullptr && !was_node(0) &&
        are_compatible(contour, master_.stored->path()[origins_[index]])) {
      were_stored = stored_nodes(*origin);
    }
    for (std::size_t i = contour.closed() ? 0 : 1; i < count; ++i) {
      is_stored[i] = !implies_node(contour[(i == 0 ? count : i) - 1], contour[i]) ||
                     (i < were_stored.size() ? were_stored[i] : was_node(i));
    }
    return is_stored;
  }

  [[nodiscard]] StoredContour points(std::size_t index, std::vector<bool> is_stored) {
    const StoredContour* origin = origin_of(index);
    if (origin != nullptr && is_unchanged(index)) {
      return *origin;
    }
    // The start must stay the first node, unless there never was one.
    const bool had_nodes = origin == nullptr || origin->leading_controls() < origin->points.size();
    is_stored[0] = had_nodes || std::count(is_stored.begin(), is_stored.end() - 1, true) > 0;
    StoredContour contour = points_of(master_.path[index], is_stored);
    if (origin != nullptr) {
      contour.element = origin->element;
      lead_like(contour, *origin);
    }
    if (origin != nullptr && pairs_in_order(contour, *origin, origins_[index])) {
      for (std::size_t i = 0; i < contour.points.size(); ++i) {
        take_over(contour.points[i], origin->points[i]);
      }
      states_[origins_[index]] = State::paired;
    } else {
      pair_by_place(contour, origins_[index]);
    }
    return contour;
  }

 private:
  enum class State : std::uint8_t { gone, unchanged, changed, paired };

  [[nodiscard]] const StoredContour* origin_of(std::size_t index) const {
    return origins_[index] < earlier_.size() ? &earlier_[origins_[index]] : nullptr;
  }

  [[nodiscard]] bool is_unchanged(std::size_t index) const {
    return states_[origins_[index]] == State::unchanged;
  }

  [[nodiscard]] EarlierPoints::Item* node_at(Point at, double reach, std::size_t preferred) {
    return points_.nearest(at, reach, preferred, [&](const EarlierPoints::Item& item) {
      return item.point->is_node() && states_[item.contour] != State::unchanged;
    });
  }

  /// Filters keep the order of the contours that they leave alone.
  void find_equal_contours() {
    const Path& before = master_.stored->path();
    const bool keeps_count = before.size() == origins_.size();
    for (std::size_t i = 0, next = 0; i < origins_.size(); ++i) {
      const std::size_t from =
          keeps_count && before[i] == master_.path[i] ? std::max(i, next) : next;
      for (std::size_t k = from; k < std::min(before.size(), from + max_candidates); ++k) {
        if (before[k] == master_.path[i]) {
          origins_[i] = k;
          states_[k] = State::unchanged;
          next = k + 1;
          break;
        }
      }
    }
  }

  void find_related_contours() {
    const bool keeps_count = earlier_.size() == origins_.size();
    for (std::size_t i = 0; i < origins_.size(); ++i) {
      if (origin_of(i) != nullptr) {
        continue;
      }
      const Contour& contour = master_.path[i];
      std::map<std::size_t, std::size_t> shared;
      if (keeps_count) {
        shared[i] = 1;
      }
      // A contour that has been moved may touch another's nodes by chance.
      const bool is_same = keeps_count && are_compatible(contour, master_.stored->path()[i]);
      for (std::size_t node = 0; !is_same && node <= contour.size(); ++node) {
        if (const auto* item = node_at(contour.node(node), master_.reach, i)) {
          ++shared[item->contour];
        }
      }
      std::size_t most = 0;
      for (const auto& [candidate, count] : shared) {
        if (count > most && states_[candidate] == State::gone) {
          most = count;
          origins_[i] = candidate;
        }
      }
      if (most > 0) {
        states_[origins_[i]] = State::changed;
      }
    }
  }

  [[nodiscard]] bool pairs_in_order(const StoredContour& contour, const StoredContour& origin,
                                    std::size_t number) {
    if (!std::ranges::equal(contour.points, origin.points, {}, &StoredPoint::type,
                            &StoredPoint::type)) {
      return false;
    }
    bool all_stay = true;
    bool all_are_known = true;
    for (std::size_t i = 0; i < origin.points.size(); ++i) {
      if (const StoredPoint& point = contour.points[i]; point.is_node()) {
        all_stay = all_stay && distance(point.at, origin.points[i].at) <= master_.reach;
        all_are_known = all_are_known && node_at(point.at, master_.reach, number) != nullptr;
      }
    }
    // Each element may be used only once, and an earlier contour may have taken some.
    return (all_stay || !all_are_known) && !has_lent_[number];
  }

  void pair_by_place(StoredContour& contour, std::size_t origin) {
    std::vector<bool> is_survivor(contour.points.size());
    for (const bool is_exact : {true, false}) {
      for (std::size_t i = 0; i < contour.points.size(); ++i) {
        StoredPoint& point = contour.points[i];
        if (is_survivor[i] || (!is_exact && !point.is_node())) {
          continue;
        }
        const auto accepts = [&](const EarlierPoints::Item& item) {
          return item.point->is_node() == point.is_node() &&
                 (item.contour == origin || states_[item.contour] == State::gone ||
                  (is_exact && point.is_node() && states_[item.contour] == State::changed &&
                   earlier_.size() != origins_.size()));
        };
        if (auto* item = points_.nearest(point.at, is_exact ? 0 : master_.reach, origin, accepts)) {
          take_over(point, *item->point);
          item->is_taken = is_survivor[i] = has_lent_[item->contour] = true;
        }
      }
    }
    mark_smooth_nodes(contour, is_survivor);
  }

  const Filtered& master_;
  const std::vector<StoredContour>& earlier_;
  EarlierPoints points_;
  std::vector<std::size_t>
      origins_;                ///< for each new contour; past the earlier ones if it has none
  std::vector<State> states_;  ///< of each earlier contour
  std::vector<bool> has_lent_ = std::vector<bool>(earlier_.size());
};

}  // namespace

std::vector<std::vector<StoredContour>> with_survivors(std::span<const Filtered> masters) {
  std::vector<Survey> surveys(masters.begin(), masters.end());
  std::vector<std::vector<std::vector<bool>>> stored(masters.size());
  for (std::size_t m = 0; m < masters.size(); ++m) {
    for (std::size_t i = 0; i < masters[m].path.size(); ++i) {
      stored[m].push_back(surveys[m].nodes_to_store(i));
    }
  }
  const bool share_nodes = std::ranges::all_of(masters, [&](const Filtered& master) {
    return are_compatible(master.path, masters[0].path);
  });
  for (std::size_t m = 1; share_nodes && m < masters.size(); ++m) {
    for (std::size_t i = 0; i < stored[m].size(); ++i) {
      for (std::size_t node = 0; node < std::min(stored[0][i].size(), stored[m][i].size());
           ++node) {
        stored[0][i][node] = stored[0][i][node] || stored[m][i][node];
      }
    }
  }
  std::vector<std::vector<StoredContour>> result(masters.size());
  for (std::size_t m = 0; m < masters.size(); ++m) {
    for (std::size_t i = 0; i < stored[m].size(); ++i) {
      result[m].push_back(surveys[m].points(i, stored[share_nodes ? 0 : m][i]));
    }
  }
  return result;
}

}  // namespace courbe::sources

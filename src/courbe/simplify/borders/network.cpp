// A contour is cut at each node where a run of twins, which are segments that coincide, begins or
// ends, and so is the contour on the other side. The nodes that are cut for the same reason are
// united into one junction.
#include "courbe/simplify/borders/network.hpp"

#include <algorithm>
#include <numeric>

namespace courbe::detail {
namespace {

constexpr std::uint32_t longest_stretch = 8192;  ///< segments

class NetworkBuilder {
 public:
  NetworkBuilder(const SegmentRow& row, double tolerance)
      : row_(row),
        twins_(find_twins(row, tolerance)),
        is_cut_(row.size()),
        is_shared_(row.size()) {}

  Network build() && {
    for (const PlacedContour& contour : row_.contours()) {
      mark_partings(contour);
    }
    for (const PlacedContour& contour : row_.contours()) {
      network_.contour_stretches.push_back(static_cast<std::uint32_t>(network_.stretches.size()));
      add_stretches(contour);
    }
    network_.contour_stretches.push_back(static_cast<std::uint32_t>(network_.stretches.size()));
    gather_borders();
    return std::move(network_);
  }

 private:
  [[nodiscard]] bool follows(std::uint32_t segment) const {
    return twins_[segment].segment != segment;
  }

  /// The segment that starts at the start or the end of this one's twin; `no_index` at an open end.
  [[nodiscard]] std::uint32_t twin_node(std::uint32_t segment, bool at_end) const {
    const Twin twin = twins_[segment];
    return at_end == twin.reversed
               ? twin.segment
               : SegmentRow::beside(row_.contour_of(twin.segment), twin.segment, true);
  }

  /// Whether the twins of two segments in a row are in a row too.
  [[nodiscard]] bool runs_on(std::uint32_t before, std::uint32_t after) const {
    return before != no_index && after != no_index && follows(before) && follows(after) &&
           twins_[before].reversed == twins_[after].reversed &&
           twin_node(before, true) != no_index &&
           twin_node(before, true) == twin_node(after, false);
  }

  void cut(std::uint32_t segment) {
    if (segment != no_index) {
      is_cut_[segment] = true;
    }
  }

  void mark_partings(const PlacedContour& contour) {
    for (std::uint32_t i = 0; i < contour.size(); ++i) {
      const std::uint32_t segment = contour.first + i;
      if (const auto& shares = contour.detail->segment_shares;
          !shares.empty() && shares[i] != shares[(i == 0 ? shares.size() : i) - 1]) {
        cut(segment);
        cut(twin_node(segment, false));
      }
      if (!follows(segment)) {
        if (contour.size() > longest_stretch && i % longest_stretch == 0) {
          cut(segment);
        }
        continue;
      }
      is_shared_[segment] = is_shared_[twins_[segment].segment] = true;
      if (!runs_on(SegmentRow::beside(contour, segment, false), segment)) {
        cut(segment);
        cut(twin_node(segment, false));
      }
      if (const std::uint32_t next = SegmentRow::beside(contour, segment, true);
          !runs_on(segment, next)) {
        cut(next);
        cut(twin_node(segment, true));
      }
    }
  }

  void add_stretches(const PlacedContour& contour) {
    std::vector<std::uint32_t> cuts;
    bool shares = false;
    for (std::uint32_t i = 0; i < contour.size(); ++i) {
      const std::uint32_t segment = contour.first + i;
      shares = shares || is_shared_[segment];
      if (is_cut_[segment] || (follows(segment) && twin_node(segment, false) != no_index &&
                               is_cut_[twin_node(segment, false)])) {
        cuts.push_back(i);
      }
    }
    if (!shares && cuts.empty()) {
      return;
    }
    const auto index = static_cast<std::uint32_t>(&contour - row_.contours().data());
    const bool closed = contour.contour->closed();
    if (closed && cuts.empty()) {
      network_.stretches.push_back({index, 0, contour.size(), no_index, no_index});
      return;
    }
    if (!closed && (cuts.empty() || cuts.front() != 0)) {
      cuts.insert(cuts.begin(), 0);
    }
    const auto first = static_cast<std::uint32_t>(parents_.size());
    const bool returns = contour.contour->start_point() == contour.contour->end_point();
    for (std::uint32_t k = 0; k < cuts.size(); ++k) {
      const bool is_last = k + 1 == cuts.size();
      const std::uint32_t end = is_last ? contour.size() + cuts.front() : cuts[k + 1];
      network_.stretches.push_back(
          {index, cuts[k], end - cuts[k], first + k, is_last && returns ? first : first + k + 1});
    }
    parents_.resize(first + cuts.size() + (returns ? 0 : 1));
    std::iota(parents_.begin() + static_cast<std::ptrdiff_t>(first), parents_.end(), first);
  }

  std::uint32_t root(std::uint32_t junction) {
    while (parents_[junction] != junction) {
      junction = parents_[junction] = parents_[parents_[junction]];
    }
    return junction;
  }

  void unite(std::uint32_t a, std::uint32_t b) {
    if (a != no_index && b != no_index) {
      a = root(a);
      b = root(b);
      parents_[std::max(a, b)] = std::min(a, b);
    }
  }

  /// The stretch that holds a segment.
  [[nodiscard]] std::uint32_t stretch_of(std::uint32_t segment) const {
    const PlacedContour& contour = row_.contour_of(segment);
    const auto index = static_cast<std::size_t>(&contour - row_.contours().data());
    const auto begin =
        network_.stretches.begin() + static_cast<std::ptrdiff_t>(network_.contour_stretches[index]);
    const auto end = network_.stretches.begin() +
                     static_cast<std::ptrdiff_t>(network_.contour_stretches[index + 1]);
    const auto after =
        std::ranges::upper_bound(begin, end, segment - contour.first, {}, &Network::Stretch::first);
    return static_cast<std::uint32_t>((after == begin ? end : after) - 1 -
                                      network_.stretches.begin());
  }

  void gather_borders() {
    auto& stretches = network_.stretches;
    const auto border_of = [&](std::uint32_t leader) {
      if (stretches[leader].border == no_index) {
        stretches[leader].border = static_cast<std::uint32_t>(network_.borders.size());
        network_.borders.push_back({leader});
      }
      return stretches[leader].border;
    };
    for (std::uint32_t i = 0; i < stretches.size(); ++i) {
      Network::Stretch& stretch = stretches[i];
      const Twin twin = twins_[row_.contours()[stretch.contour].first + stretch.first];
      const std::uint32_t leader = stretch_of(twin.segment);
      // A contour that goes round its twin twice has no stretch to match.
      if (leader == i || stretches[leader].count != stretch.count ||
          (stretches[leader].start == no_index) != (stretch.start == no_index)) {
        border_of(i);
        continue;
      }
      stretch.border = border_of(leader);
      stretch.reversed = twin.reversed;
      if (stretch.start == no_index) {  // Begin the ring where its twin begins.
        const std::uint32_t along = twin.segment - row_.contour_of(twin.segment).first;
        stretch.first = (twin.reversed ? along + 1 : stretch.count - along) % stretch.count;
      }
      network_.borders[stretch.border].push_back(i);
      unite(stretch.start, twin.reversed ? stretches[leader].end : stretches[leader].start);
      unite(stretch.end, twin.reversed ? stretches[leader].start : stretches[leader].end);
    }
    for (Network::Stretch& stretch : stretches) {
      if (stretch.start != no_index) {
        stretch.start = root(stretch.start);
        stretch.end = root(stretch.end);
      }
    }
    network_.junction_count = parents_.size();
  }

  const SegmentRow& row_;
  std::vector<Twin> twins_;
  std::vector<bool> is_cut_;  ///< at each segment's start
  std::vector<bool> is_shared_;
  std::vector<std::uint32_t> parents_;  ///< of junctions, which are united into sets
  Network network_;
};

}  // namespace

Network find_network(const SegmentRow& row, double tolerance) {
  return NetworkBuilder(row, tolerance).build();
}

}  // namespace courbe::detail

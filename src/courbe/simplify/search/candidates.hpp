#pragma once

#include <cstddef>

#include "courbe/simplify/search/bezier_fit.hpp"
#include "courbe/simplify/search/ways.hpp"

namespace courbe::detail {

/// For each family of segments, the first node from which one may still reach the node in hand.
/// A span that nothing fits only gets worse as it grows, so these never move back: that keeps the
/// search linear.
struct Horizon {
  std::size_t line = 0;
  std::size_t arc = 0;
  std::size_t bezier = 0;
};

/// Offers the segments that could end at the node in hand.
class Candidates {
 public:
  Candidates(const Trace& trace, const Demands& demands, const Prices& prices, const Tuning& tuning,
             Ways& ways, Scratch& scratch);

  /// Takes the horizon at the node before, and returns that at this one.
  [[nodiscard]] Horizon offer_all(Horizon horizon);

 private:
  /// A way with a place to go to, and the bytes that naming the place takes.
  struct Leap {
    const Way* way;
    Point to;
    int bytes;

    [[nodiscard]] Line ends() const { return {way->at, to}; }
  };
  using Leaps = Scratch::List<Leap>;

  void offer_lines(Horizon& horizon);
  void offer_curves(Horizon& horizon);
  [[nodiscard]] const Leaps& leaps_from(std::size_t from);
  void offer_arcs(const Span& span, const Leaps& leaps);
  void offer_quadratics(const Span& span, const Leaps& leaps, BezierFit fit);
  void offer_cubics(const Span& span, const Leaps& leaps, const BezierFit& fit);
  bool offer_bezier(const Span& span, const Leap& leap, BezierFit fit, char command,
                    Point first = {});
  void offer_source(std::size_t from);

  const Trace& trace_;
  const Demands& demands_;
  const Prices& prices_;
  const Tuning& tuning_;
  Ways& ways_;
  Leaps leaps_;  ///< the last result of `leaps_from`
};

}  // namespace courbe::detail

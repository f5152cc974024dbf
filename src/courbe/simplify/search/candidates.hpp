#pragma once

#include <cstddef>

#include "courbe/simplify/search/beam.hpp"
#include "courbe/simplify/search/bezier_fit.hpp"

// Proposes the last segment of a partial path. A span is the source between an earlier node and
// the current one. For each span, longest first, a line, a quadratic, a cubic and an arc are fitted
// to its samples, their numbers are rounded to short ones, and those that still fit go to the beam.
namespace courbe::detail {

/// For each family of segments, the first node from which one may still reach the current node.
/// A span that nothing fits only gets worse as it grows, so these never move back: that keeps the
/// search linear.
struct Horizon {
  std::size_t line = 0;
  std::size_t arc = 0;
  std::size_t bezier = 0;
};

/// Offers the segments that could end at the current node.
class Candidates {
 public:
  Candidates(const SampledPiece& sampled, const Constraints& constraints, const ByteCosts& costs,
             const Tuning& tuning, Beam& beam, Scratch& scratch);

  /// Takes the horizon at the node before, and returns that at this one.
  [[nodiscard]] Horizon offer_all(Horizon horizon);

 private:
  /// A partial path, an end point for its next segment, and the bytes of that point.
  struct Extension {
    const PartialPath* path;
    Point to;
    int bytes;

    [[nodiscard]] Line ends() const { return {path->at, to}; }
  };
  using Extensions = Scratch::List<Extension>;

  void offer_lines(Horizon& horizon);
  /// `span` is null if the source is one line.
  void offer_lines_from(std::size_t from, const Span* span);
  /// Whether the next node is reached in hardly more bytes than this one.
  [[nodiscard]] bool has_better_start(std::size_t from) const;
  void offer_curves(Horizon& horizon);
  [[nodiscard]] const Extensions& extensions_from(std::size_t from);
  /// False if no arc fits the span.
  bool offer_arcs(const Span& span, const Extensions& extensions);
  void offer_quadratics(const Span& span, const Extensions& extensions, const BezierFit& fit);
  /// The first handle that S would give a cubic after this path, if that is worth a try.
  [[nodiscard]] std::optional<Point> implied_handle(const Span& span,
                                                    const PartialPath& path) const;
  void offer_cubics(const Span& span, const Extensions& extensions, const BezierFit& fit);
  /// What the free control points will take if their rounding is lucky.
  [[nodiscard]] double hoped_bytes(const Guess& guess, Point from) const;
  [[nodiscard]] double least_control_bytes(int end_bytes) const;
  bool offer_bezier(const Span& span, const Extension& extension, const BezierFit& free_fit,
                    const Guess& guess);
  void offer_source(std::size_t from);

  const SampledPiece& sampled_;
  const Constraints& constraints_;
  const ByteCosts& costs_;
  const Tuning& tuning_;
  Beam& beam_;
  Extensions extensions_;  ///< the last result of `extensions_from`
};

}  // namespace courbe::detail

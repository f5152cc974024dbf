#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/api/formats.hpp"
#include "courbe/api/json.hpp"
#include "courbe/chain/chain.hpp"
#include "courbe/inspect/measure.hpp"

namespace courbe::api {

struct MeasureOptions {
  Chain chain;  ///< runs first
  /// Of lengths, areas and places, at the size that the root states. If unset, the page's own.
  std::optional<AbsoluteUnit> unit;
};

struct MeasureResult : Outcome {
  struct Row {
    std::string_view name;
    const Measures& measures;
    std::optional<double> deviation;  ///< set after a chain
  };

  DrawingMeasures measured;
  std::vector<std::string> names;  ///< of the drawing's outlines
  std::vector<double> deviations;  ///< likewise
  std::optional<double> deviation;
  std::string_view unit;  ///< empty for the page's own

  /// There is a row for each place where an outline is drawn.
  [[nodiscard]] std::size_t size() const { return measured.outlines.size(); }
  [[nodiscard]] Row operator[](std::size_t row) const;
  [[nodiscard]] Row total() const { return {"", measured.total, deviation}; }
};

[[nodiscard]] MeasureResult measure(Input input, const MeasureOptions& options = {});

[[nodiscard]] Json to_json(const MeasureResult& result);

}  // namespace courbe::api

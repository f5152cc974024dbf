#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "courbe/api/answer.hpp"
#include "courbe/api/formats.hpp"
#include "courbe/construct/regression.hpp"
#include "courbe/drawing/distance.hpp"
#include "courbe/points/read.hpp"
#include "courbe/support/warning.hpp"

namespace courbe::api {

enum class Model : std::uint8_t { bezier, circle, polynomial };

/// In the order of `Model`.
[[nodiscard]] const std::vector<std::string>& model_names();

/// docs/curves.md says which go with which model.
struct FitOptions {
  Model model = Model::bezier;
  std::optional<std::string> method;
  std::optional<Distance> tolerance;
  std::optional<double> start_angle, end_angle, corner;  ///< in degrees
  std::optional<int> degree;
  bool single = false;
  bool along_chord = false;
  std::optional<points::Columns> columns;

  /// Throws `Error` if some do not go together.
  void validate() const;
};

struct FitResult {
  Answer answer;  ///< its `values` are the members of the report
  std::vector<Point> points;
  FitError error;
  std::vector<Warning> warnings;
};

/// Fits curves to a list of points.
[[nodiscard]] FitResult fit(const Input& input, const FitOptions& options = {});

[[nodiscard]] inline Json::Object to_json(const FitResult& result) { return result.answer.values; }

}  // namespace courbe::api

#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/api/answer.hpp"

// Questions on single curves, and constructions. docs/curves.md describes each verb.
namespace courbe::api {

struct CurveRequest {
  std::string verb;
  std::vector<std::string> operands;           ///< curves and points, as text
  std::map<std::string, std::string> options;  ///< by name, such as "at"
};

struct CurveOption {
  const char* name;
  const char* placeholder;  ///< the word for its value
  const char* help;
};

/// The options of all verbs.
[[nodiscard]] std::span<const CurveOption> curve_options();

/// Each verb with its operands and options, as in "nearest CURVE X,Y".
[[nodiscard]] std::vector<std::string> curve_usages();

/// Throws `Error` for an unknown verb, a wrong call, or a construction that has no answer.
[[nodiscard]] Answer curve(const CurveRequest& request);

[[nodiscard]] inline Json::Object to_json(const Answer& answer) { return answer.values; }

}  // namespace courbe::api

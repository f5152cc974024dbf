#include "courbe/api/curve.hpp"

#include <algorithm>
#include <array>

#include "courbe/api/curve/call.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::api {
namespace {

constexpr std::array verb_options{
    CurveOption{"at", "T", "A parameter; for split and through, a list"},
    CurveOption{"at-length", "S", "The parameter at this length from the start"},
    CurveOption{"from", "T|FORM", "Where the result starts; for convert, the form of the input"},
    CurveOption{"to", "T|FORM",
                "Where it ends; for convert: bezier, power, hermite or b-spline; for rational: "
                "standard, reduced or complement"},
    CurveOption{"degree", "N", "The degree to reach (default: one more)"},
    CurveOption{"method", "NAME", "How to do it; a wrong name lists the right ones"},
    CurveOption{"start-angle", "DEGREES",
                "The direction of the first handle, or of an arc's start"},
    CurveOption{"end-angle", "DEGREES", "The direction from the end to the last handle"},
    CurveOption{"start-control", "X,Y", "The first control point"},
    CurveOption{"end-control", "X,Y", "The last control point"},
    CurveOption{"centre", "X,Y", "Of the arc (default: 0,0)"},
    CurveOption{"radius", "R", "Of the arc, or at the clothoid's end"},
    CurveOption{"sweep", "DEGREES", "Of the arc (default: 360)"},
    CurveOption{"parameter", "A", "The clothoid's A"},
    CurveOption{"length", "S", "Of the clothoid"},
    CurveOption{"start", "X,Y", "Where the clothoid starts (default: 0,0)"},
    CurveOption{"turn", "WAY", "The clothoid's: positive or negative"},
    CurveOption{"role", "ROLE", "The clothoid is entering a bend, or leaving one"},
    CurveOption{"continuity", "KIND", "Of the join: G1, G2 (the default), C1 or C2"},
    CurveOption{"weights", "W,...", "The join's: six for a quintic, five for a quartic"},
    CurveOption{"handles", "A,B", "From each end of the join to the next control"},
    CurveOption{"slides", "A,B", "Along each end's tangent, to the second control"},
    CurveOption{"homography", "A,B,C,D", "The new u, with t = (A(1-u) + Bu) / (C(1-u) + Du)"},
    CurveOption{"halvings", "N", "How many times over to halve a conic's arc"},
    CurveOption{"tolerance", "T", "How near cubics must be to a curve that they stand in for"},
};

std::vector<Verb> all_verbs() {
  std::vector<Verb> verbs = query_verbs();
  for (const std::vector<Verb>& more : {construction_verbs(), rational_verbs()}) {
    verbs.insert(verbs.end(), more.begin(), more.end());
  }
  return verbs;
}

std::string usage_of(const Verb& verb) {
  std::string usage = verb.name + (verb.operands.empty() ? "" : " ") + verb.operands;
  for (const std::string& option : verb.options) {
    usage += " [--" + option + ']';
  }
  return usage;
}

}  // namespace

std::span<const CurveOption> curve_options() { return verb_options; }

std::vector<std::string> curve_usages() {
  std::vector<std::string> usages;
  for (const Verb& verb : all_verbs()) {
    usages.push_back(usage_of(verb));
  }
  return usages;
}

Answer curve(const CurveRequest& request) {
  const std::vector<Verb> verbs = all_verbs();
  const auto verb = std::ranges::find(verbs, request.verb, &Verb::name);
  if (verb == verbs.end()) {
    std::vector<std::string> names(verbs.size());
    std::ranges::transform(verbs, names.begin(), &Verb::name);
    throw Error(unknown_name("verb", request.verb, names));
  }
  for (const auto& option : request.options) {
    if (std::ranges::count(verb->options, option.first) == 0) {
      throw Error("--" + option.first + " does not go with: curve " + usage_of(*verb));
    }
  }
  if (request.operands.size() < verb->least || request.operands.size() > verb->most) {
    throw Error("expected: curve " + usage_of(*verb));
  }
  return verb->run({request.operands, request.options});
}

}  // namespace courbe::api

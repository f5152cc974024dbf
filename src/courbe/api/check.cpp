#include "courbe/api/check.hpp"

namespace courbe::api {
namespace {

Json finding_json(const CheckResult& checked, const Finding& finding) {
  const auto& place = finding.place;
  Json::Object members{{"check", std::string(finding.check)},
                       {"level", std::string(name_of(finding.level))},
                       {"outline", checked.outlines[finding.outline]},
                       {"contour", place ? Json(place->contour) : Json()},
                       {"segment", place ? Json(place->segment) : Json()},
                       {"point", finding.point},
                       {"value", finding.value},
                       {"threshold", finding.threshold},
                       {"message", finding.message}};
  if (finding.other) {
    members.emplace_back("other_contour", finding.other->contour);
    members.emplace_back("other_segment", finding.other->segment);
  }
  return members;
}

}  // namespace

CheckResult check(Source& source, const CheckJobOptions& options) {
  Drawing& drawing = source.drawing;
  Chain chain = options.chain;
  chain.tolerance = chain.tolerance.value_or(Distance{tolerance_on(drawing.page, std::nullopt)});
  chain.apply(drawing);
  CheckResult result{{source.name, drawing.warnings}};
  result.findings = check(drawing, options.checks, options.on_progress);
  for (const Outline& outline : drawing.outlines) {
    result.outlines.push_back(outline.name);
  }
  if (options.baseline) {
    options.baseline->take_out(result);
  }
  return result;
}

Json to_json(const CheckResult& result) {
  const auto finding = [&result](std::size_t i) {
    return finding_json(result, result.findings[i]);
  };
  Json::Object members{{"status", result.failure ? "error" : "ok"},
                       {"outlines_checked", result.outlines.size()},
                       {"findings", Json::Rows{result.findings.size(), finding}}};
  if (result.accepted) {
    members.emplace_back("accepted", *result.accepted);
  }
  return file_entry(result, std::move(members));
}

}  // namespace courbe::api

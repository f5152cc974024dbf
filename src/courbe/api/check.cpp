#include "courbe/api/check.hpp"

#include <fmt/format.h>

#include "courbe/api/sources.hpp"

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
  Json::Object location;
  for (const auto& [tag, value] : finding.location) {
    location.emplace_back(tag, value);
  }
  members.emplace_back("location", location.empty() ? Json() : Json(std::move(location)));
  if (!finding.masters.empty()) {
    members.emplace_back("masters", finding.masters);
    members.emplace_back("in_every_master", finding.is_in_every_master);
  }
  if (std::string character = checked.character_of(finding.outline); !character.empty()) {
    members.emplace_back("unicode", std::move(character));
  }
  if (finding.other) {
    members.emplace_back("other_contour", finding.other->contour);
    members.emplace_back("other_segment", finding.other->segment);
  }
  return members;
}

}  // namespace

std::string CheckResult::character_of(std::size_t outline) const {
  const std::uint32_t code = outline < characters.size() ? characters[outline] : 0;
  return code == 0 ? "" : fmt::format("U+{:04X}", code);
}

CheckResult check(Source& source, const CheckJobOptions& options) {
  Drawing& drawing = source.drawing;
  Chain chain = options.chain;
  chain.tolerance = chain.tolerance.value_or(Distance{tolerance_on(drawing.page, std::nullopt)});
  api::apply(chain, source);
  CheckResult result{{source.name, drawing.warnings}};
  result.findings = check(drawing, options.checks, options.on_progress);
  for (const Outline& outline : drawing.outlines) {
    result.outlines.push_back(outline.name);
    const bool is_encoded = outline.glyph && !outline.glyph->code_points.empty();
    result.characters.push_back(is_encoded ? outline.glyph->code_points[0] : 0);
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

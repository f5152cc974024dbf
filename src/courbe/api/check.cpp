#include "courbe/api/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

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
                       {"offset", place ? Json(finding.offset) : Json()},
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
  if (finding.source) {
    members.emplace_back("file", finding.source->file);
    members.emplace_back("line", finding.source->line);
  }
  if (finding.other) {
    members.emplace_back("other_contour", finding.other->contour);
    members.emplace_back("other_segment", finding.other->segment);
  }
  return members;
}

Json gone_json(const KnownFinding& known) {
  return Json::Object{{"check", known.check},
                      {"level", std::string(name_of(known.level))},
                      {"outline", known.outline},
                      {"contour", known.place ? Json(known.place->contour) : Json()},
                      {"segment", known.place ? Json(known.place->segment) : Json()},
                      {"point", known.point},
                      {"message", known.message}};
}

void add_family_findings(const Drawing& drawing, const CheckOptions& options, CheckResult& result) {
  const std::vector<Finding> findings = check_family(drawing, options);
  if (!findings.empty()) {
    result.outlines.push_back(drawing.typeface->name);
    result.findings.insert(result.findings.begin(), findings.begin(), findings.end());
    std::ranges::stable_sort(result.findings, std::greater{}, &Finding::level);
  }
}

/// A fault that was not looked for is not known to be gone.
void forget_unsought(const Drawing& drawing, const CheckJobOptions& options, CheckResult& result) {
  const bool is_one_position = drawing.typeface && !drawing.typeface->chosen_location.empty();
  const std::unordered_set<std::string_view> names(result.outlines.begin(), result.outlines.end());
  const std::vector<CheckHelp> checks = standard_checks();
  std::erase_if(result.gone, [&](const KnownFinding& known) {
    const auto help = std::ranges::find(checks, known.check, &CheckHelp::name);
    return (help != checks.end() && !options.checks.runs(*help)) ||
           (is_one_position && !known.masters.empty()) ||
           (!options.has_every_glyph && !names.contains(known.outline));
  });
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
  result.outlines_checked = drawing.outlines.size();
  result.page_size = drawing.page.size;
  add_family_findings(drawing, options.checks, result);
  if (options.baseline) {
    options.baseline->take_out(result);
    forget_unsought(drawing, options, result);
  }
  return result;
}

Json::Object baseline_choices(const CheckResult& result) {
  const auto rows = [&result](const std::vector<Finding>& findings) {
    return Json::Rows{findings.size(), [&result, &findings](std::size_t i) {
                        return finding_json(result, findings[i]);
                      }};
  };
  return {{"input", result.input},
          {"findings", rows(result.findings)},
          {"accepted", rows(result.accepted_findings)}};
}

Json to_json(const CheckResult& result) {
  const auto finding = [&result](std::size_t i) {
    return finding_json(result, result.findings[i]);
  };
  Json::Object members{{"status", result.failure ? "error" : "ok"},
                       {"outlines_checked", result.outlines_checked},
                       {"findings", Json::Rows{result.findings.size(), finding}}};
  if (result.accepted) {
    members.emplace_back("accepted", *result.accepted);
    members.emplace_back("gone", Json::Rows{result.gone.size(), [&result](std::size_t i) {
                                              return gone_json(result.gone[i]);
                                            }});
  }
  return file_entry(result, std::move(members));
}

}  // namespace courbe::api

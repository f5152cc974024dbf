#include <nlohmann/json.hpp>

#include <algorithm>

#include "courbe/api/check.hpp"
#include "courbe/support/encoding.hpp"
#include "courbe/support/error.hpp"

namespace courbe::api {
namespace {

std::string_view without_folder(std::string_view name) {
  return name.substr(name.find_last_of("/\\") + 1);
}

}  // namespace

Baseline::Baseline(std::string_view json) {
  try {
    const auto report = nlohmann::json::parse(decode_text(json));
    for (const auto& entry : report.at("files")) {
      File& file = files_.emplace_back(File{entry.at("input").get<std::string>()});
      for (const auto& finding : entry.at("findings")) {
        const auto text = [&](const char* key) { return finding.at(key).get<std::string>(); };
        const auto along = [&](std::size_t axis) {
          const auto& number = finding.at("point").at(axis);
          return number.is_null() ? infinity : number.get<double>();
        };
        file.findings.emplace(Key{text("outline"), text("check"), text("level")},
                              Point{along(0), along(1)});
      }
    }
  } catch (const nlohmann::json::exception& error) {
    const std::string cause = error.what();
    throw Error("not a report of 'courbe check --json': " + cause.substr(cause.find("] ") + 2));
  }
}

void Baseline::take_out(CheckResult& result) const {
  const bool is_named = std::ranges::count(files_, result.input, &File::input) > 0;
  std::multimap<Key, Point> known;
  for (const File& file : files_) {
    if (is_named
            ? file.input == result.input
            : files_.size() == 1 || without_folder(file.input) == without_folder(result.input)) {
      known.insert(file.findings.begin(), file.findings.end());
    }
  }
  result.accepted = 0;
  for (const bool needs_same_point : {true, false}) {
    *result.accepted += std::erase_if(result.findings, [&](const Finding& finding) {
      const auto [first, end] = known.equal_range(
          Key{result.outlines[finding.outline], finding.check, name_of(finding.level)});
      const auto match = std::find_if(first, end, [&](const auto& entry) {
        return !needs_same_point || entry.second == finding.point;
      });
      const bool is_known = match != end;
      if (is_known) {
        known.erase(match);
      }
      return is_known;
    });
  }
}

}  // namespace courbe::api

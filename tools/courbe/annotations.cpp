#include "annotations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>

#include "courbe/chain/option.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/text.hpp"

namespace courbe::cli {
namespace {

using api::Json;

template <class Test>
std::string percent_encoded(std::string_view text, const Test& stays) {
  std::string encoded;
  for (const char c : text) {
    encoded += stays(c) ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return encoded;
}

/// Services look for a file from the top of the repository, which is where their jobs run.
std::string path_for_service(const std::string& file) {
  namespace fs = std::filesystem;
  const fs::path path = fs::path(file).lexically_normal();
  std::error_code unreadable;
  const fs::path below =
      path.is_absolute() ? path.lexically_relative(fs::current_path(unreadable)) : path;
  return (below.empty() || *below.begin() == ".." ? path : below).generic_string();
}

std::string github_command(const Annotation& annotation) {
  constexpr std::array commands{"notice", "warning", "error"};
  const auto stays_in_message = [](char c) { return c != '%' && c != '\r' && c != '\n'; };
  const auto stays_in_property = [&](char c) {
    return stays_in_message(c) && c != ':' && c != ',';
  };
  return fmt::format("::{} file={}{},title=courbe {}::{}\n",
                     commands.at(static_cast<std::size_t>(annotation.level)),
                     percent_encoded(path_for_service(annotation.file), stays_in_property),
                     annotation.line ? fmt::format(",line={}", *annotation.line) : "",
                     annotation.rule, percent_encoded(annotation.message, stays_in_message));
}

std::string sarif_uri(const std::string& file) {
  const std::string path = path_for_service(file);
  return (path.starts_with('/') ? "file://" : "") + percent_encoded(path, [](char c) {
           return is_digit(c) || (lower_case(c) >= 'a' && lower_case(c) <= 'z') ||
                  std::string_view("/-._~").find(c) != std::string_view::npos;
         });
}

Json sarif_text(const std::string& text) { return Json::Object{{"text", text}}; }

Json sarif_result(const Annotation& annotation) {
  constexpr std::array levels{"note", "warning", "error"};
  Json::Object place{{"artifactLocation", Json::Object{{"uri", sarif_uri(annotation.file)}}}};
  if (annotation.line) {
    place.emplace_back("region", Json::Object{{"startLine", *annotation.line}});
  }
  const Json location = Json::Object{{"physicalLocation", std::move(place)}};
  return Json::Object{{"ruleId", annotation.rule},
                      {"level", levels.at(static_cast<std::size_t>(annotation.level))},
                      {"message", sarif_text(annotation.message)},
                      {"locations", Json::Array(1, location)}};
}

std::string sarif_log(std::span<const Annotation> annotations) {
  std::map<std::string, std::string> summaries;
  for (const Annotation& annotation : annotations) {
    summaries.emplace(annotation.rule, annotation.rule_summary);
  }
  Json::Array rules;
  for (const auto& [rule, summary] : summaries) {
    rules.emplace_back(Json::Object{{"id", rule}, {"shortDescription", sarif_text(summary)}});
  }
  const Json driver = Json::Object{
      {"name", "courbe"}, {"version", std::string(version())}, {"rules", std::move(rules)}};
  const Json run = Json::Object{{"tool", Json::Object{{"driver", driver}}},
                                {"results", Json::Rows{annotations.size(), [&](std::size_t i) {
                                                         return sarif_result(annotations[i]);
                                                       }}}};
  return api::plain_json_text(
      Json::Object{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                   {"version", "2.1.0"},
                   {"runs", Json::Array(1, run)}});
}

}  // namespace

ReportFormat parse_report_format(std::string_view name) {
  return static_cast<ReportFormat>(read_choice(name, {"text", "github", "sarif"}));
}

void declare_report_format(Arguments& arguments, const std::string& help,
                           std::optional<ReportFormat>& format) {
  arguments.option("--format", "FORMAT", help + ": text (the default), github or sarif",
                   [&format](const std::string& name) { format = parse_report_format(name); });
}

Annotation failure_annotation(const api::Outcome& outcome) {
  return {outcome.input, outcome.failure->line(),           Level::error,
          "failed",      "The file could not be processed", outcome.failure->what()};
}

void print_annotations(std::span<const Annotation> annotations, ReportFormat format) {
  std::string text;
  if (format == ReportFormat::sarif) {
    text = sarif_log(annotations);
  } else {
    std::ranges::for_each(annotations, [&](const Annotation& one) { text += github_command(one); });
  }
  write_standard_output(text);
}

}  // namespace courbe::cli

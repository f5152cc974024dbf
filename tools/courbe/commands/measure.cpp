#include "courbe/inspect/measure.hpp"

#include <fmt/core.h>

#include <memory>

#include "batch.hpp"
#include "chain_arguments.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "json.hpp"
#include "source.hpp"
#include "table.hpp"

namespace courbe::cli {
namespace {

struct Options {
  InputList inputs;
  Chain chain;
  bool json = false;
  bool csv = false;
};

struct Entry {
  std::string name;
  Measures measures;
  std::optional<double> deviation;  ///< set after a chain
};

struct Report {
  std::vector<Entry> outlines;
  Entry total;
  std::vector<std::string> warnings;
};

Report measure_one(const Input& input, const Chain& chain) {
  Drawing drawing = load(input).drawing;
  chain.apply(drawing);
  const auto if_changed = [&](double deviation) {
    return chain.steps.empty() ? std::nullopt : std::optional(deviation);
  };
  const DrawingMeasures measured = measure(drawing);
  Report report{{}, {"", measured.total, if_changed(drawing.deviation())}, drawing.warnings};
  report.outlines.reserve(measured.outlines.size());
  for (const auto& [index, measures] : measured.outlines) {
    const Outline& outline = drawing.outlines[index];
    report.outlines.push_back({outline.name, measures, if_changed(outline.deviation)});
  }
  if (report.outlines.empty() && !drawing.outlines.empty()) {
    report.warnings.emplace_back("no outline is drawn on the page, so none is measured");
  }
  return report;
}

Json::Object with_measures(Json::Object object, const Entry& entry) {
  const Measures& m = entry.measures;
  object.reserve(9);
  object.emplace_back("contours", m.contours);
  object.emplace_back(
      "segments",
      Json::Object{
          {"line", m.lines}, {"quadratic", m.quadratics}, {"cubic", m.cubics}, {"arc", m.arcs}});
  object.emplace_back("stored_points", m.stored_points);
  object.emplace_back("length", m.length);
  object.emplace_back("signed_area", m.signed_area);
  object.emplace_back("bounds", m.bounds);
  object.emplace_back("centroid", m.centroid);
  if (entry.deviation) {
    object.emplace_back("deviation", *entry.deviation);
  }
  return object;
}

Json to_json(const Input& input, const Report& report, const std::optional<std::string>& failure) {
  const auto outline = [&report](std::size_t i) {
    return with_measures({{"name", report.outlines[i].name}}, report.outlines[i]);
  };
  Json::Object file{{"input", input.name}};
  file.emplace_back("outlines", Json::Rows{report.outlines.size(), outline});
  file.emplace_back("total", failure ? Json() : Json(with_measures({}, report.total)));
  file.emplace_back("warnings", report.warnings);
  if (failure) {
    file.emplace_back("error", *failure);
  }
  return file;
}

Row headings(Row row, const Options& options) {
  row.insert(row.end(), {"contours", "line", "quadratic", "cubic", "arc", "stored_points", "length",
                         "signed_area", "x0", "y0", "x1", "y1", "centroid_x", "centroid_y"});
  if (!options.chain.steps.empty()) {
    row.emplace_back("deviation");
  }
  return row;
}

/// Appends the cells under `headings`: in full for a spreadsheet, or to 7 digits.
Row cells(Row row, const Entry& entry, bool in_full) {
  const Measures& m = entry.measures;
  for (const std::size_t count :
       {m.contours, m.lines, m.quadratics, m.cubics, m.arcs, m.stored_points}) {
    row.push_back(std::to_string(count));
  }
  const Point centre = m.centroid.value_or(Point{infinity, infinity});
  const auto add = [&](double value) {
    row.push_back(!std::isfinite(value) ? (in_full ? "" : "-")
                  : in_full             ? fmt::format("{}", value + 0.0)
                                        : fmt::format("{:.7g}", value + 0.0));
  };
  for (const double value : {m.length, m.signed_area, m.bounds.min.x, m.bounds.min.y,
                             m.bounds.max.x, m.bounds.max.y, centre.x, centre.y}) {
    add(value);
  }
  if (entry.deviation) {
    add(*entry.deviation);
  }
  return row;
}

std::string to_csv(const Input& input, const Report& report) {
  std::string text;
  for (const Entry& entry : report.outlines) {
    text += csv_line(cells({csv_text(input.name), csv_text(entry.name), "outline"}, entry, true));
  }
  return text + csv_line(cells({csv_text(input.name), "", "total"}, report.total, true));
}

std::string to_table(const Report& report, const Options& options) {
  std::vector<Row> rows{headings({"name"}, options)};
  for (const Entry& entry : report.outlines) {
    rows.push_back(cells({printable(entry.name)}, entry, false));
  }
  rows.push_back(cells({"total"}, report.total, false));
  return aligned_table(rows);
}

Status run(const Options& options) {
  if (options.json && options.csv) {
    throw Error("give either --json or --csv, not both");
  }
  const std::vector<Input> inputs = options.inputs.expand(is_drawing_extension);
  std::vector<Report> reports(inputs.size());
  const Failures failures = for_each_input(
      inputs, [&](std::size_t i) { reports[i] = measure_one(inputs[i], options.chain); });
  Json::Array files;
  std::string text = options.csv ? csv_line(headings({"input", "name", "row"}, options)) : "";
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    print_warnings(inputs[i], reports[i].warnings);
    if (options.json) {
      files.push_back(to_json(inputs[i], reports[i], failures[i]));
    } else if (!failures[i] && options.csv) {
      text += to_csv(inputs[i], reports[i]);
    } else if (!failures[i]) {
      text += text.empty() ? "" : "\n";
      text += inputs.size() > 1 ? printable(inputs[i].name) + '\n' : "";
      text += to_table(reports[i], options);
    }
  }
  if (options.json) {
    Json::Object members;
    members.emplace_back("files", std::move(files));
    print_json(members);
  } else {
    write_standard_output(text);
  }
  return status_of(failures);
}

std::function<Status()> declare(Arguments& arguments) {
  const auto options = std::make_shared<Options>();
  options->inputs.declare(arguments, "SVG files, fonts, or folders of them");
  declare_chain(arguments, options->chain);
  arguments.flag("--json", options->json, "Print JSON");
  arguments.flag("--csv", options->csv, "Print CSV");
  return [options] { return run(*options); };
}

}  // namespace

Command measure_command() {
  return {"measure", "Print the counts, length, area, bounds and centroid of each outline",
          "courbe measure drawing.svg\n"
          "courbe measure font.otf --text Sag --csv\n"
          "courbe measure font.otf -f quadratic --json\n"
          "courbe measure --path 'M0 0C1 2 4 3 6 0Z'",
          declare};
}

}  // namespace courbe::cli

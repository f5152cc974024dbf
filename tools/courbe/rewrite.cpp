#include "rewrite.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "batch.hpp"
#include "console.hpp"
#include "courbe/support/error.hpp"
#include "courbe/svg/minify.hpp"
#include "fonts.hpp"
#include "json.hpp"
#include "pictures.hpp"

namespace courbe::cli {
namespace {

struct Report {
  double tolerance = 0;
  double deviation = 0;
  std::size_t bytes_in = 0, bytes_out = 0;
  std::size_t nodes_in = 0, nodes_out = 0;
  std::vector<std::string> warnings;
};

/// The reader speaks only of the paths that it has marked to be left alone.
void warn_of_basic_shapes(Drawing& drawing) {
  for (const Outline& outline : drawing.outlines) {
    if (outline.form == Form::shape && outline.keep.everything) {
      drawing.warnings.push_back(outline.name + " is left alone: " + *outline.keep.everything);
    }
  }
}

double widest_tolerance(const Chain& chain, const Page& page) {
  double widest = chain.steps.empty() ? tolerance_on(page, chain.tolerance) : 0;
  for (const Step& step : chain.steps) {
    widest =
        std::max(widest, tolerance_on(page, step.tolerance ? step.tolerance : chain.tolerance));
  }
  return widest;
}

/// Writes the source's drawing as one file, and adds the bytes written to the report.
void write_result(const Rewrite& rewrite, Source source, const Destination& destination,
                  Report& report) {
  const bool in_place = rewrite.outputs.in_place && source.original;
  const bool compressed = in_place && svg::was_compressed(*source.original);
  std::string bytes = encode(source);
  const auto painting = in_place ? std::nullopt : painting_for(source, destination, rewrite.width);
  bool changed = std::ranges::any_of(source.drawing.outlines, &Outline::changed);
  source = {};  // A large map should not be in memory twice.
  if (rewrite.minify) {
    const std::string before = in_place && !changed ? bytes : "";
    svg::Minified result = svg::minify(std::move(bytes), {.drop_ids = rewrite.drop_ids});
    bytes = std::move(result.text);
    changed |= bytes != before;
    report.warnings.insert(report.warnings.end(), result.warnings.begin(), result.warnings.end());
  }
  if (painting) {
    bytes = render::paint_document(bytes, *painting);
  }
  if (in_place) {
    report.bytes_out = changed ? save(*destination, bytes, compressed) : report.bytes_in;
  } else if (destination || !rewrite.json) {  // With --json, standard output holds nothing else.
    report.bytes_out = deliver(destination, bytes);
  } else {
    report.bytes_out = bytes.size();
  }
}

Report rewrite_one(const Rewrite& rewrite, const Input& input, Destination& destination) {
  Source source = load(input);
  Drawing& drawing = source.drawing;
  const Destination folder =
      drawing.typeface ? glyph_folder(rewrite.outputs, rewrite.inputs.is_batch(), destination)
                       : std::nullopt;
  if (rewrite.outputs.in_place && !source.original) {
    throw Error("only an SVG file can be rewritten in place");
  }
  if (rewrite.changes_basic_shapes) {
    warn_of_basic_shapes(drawing);
  }
  Report report{.tolerance = widest_tolerance(rewrite.chain, drawing.page),
                .bytes_in = source.bytes,
                .nodes_in = count_nodes(drawing)};
  rewrite.chain.apply(drawing);
  rewrite.chain.round(drawing, rewrite.decimals);
  report.deviation = drawing.deviation();
  report.nodes_out = count_nodes(drawing);
  report.warnings = std::move(drawing.warnings);
  if (folder) {
    report.bytes_out = write_glyph_files(drawing, *folder);
    destination = folder;
  } else {
    write_result(rewrite, std::move(source), destination, report);
  }
  return report;
}

/// A file that is reached by two names would be rewritten twice, and might move twice as far.
void drop_repeats(std::vector<Input>& inputs) {
  std::set<std::filesystem::path> seen;
  std::erase_if(inputs, [&](const Input& input) {
    std::error_code error;
    const std::filesystem::path file = std::filesystem::canonical(input.name, error);
    return !error && !seen.insert(file).second;
  });
}

Json to_json(const Input& input, const Destination& destination, const Report& report,
             const std::optional<std::string>& failure) {
  const auto measured = [&](const Json& value) { return failure ? Json() : value; };
  Json::Object file{{"input", input.name},
                    {"output", measured(destination ? Json(destination->string()) : Json())},
                    {"status", failure ? "error" : "ok"},
                    {"tolerance", measured(report.tolerance)},
                    {"deviation", measured(report.deviation)},
                    {"bytes_in", measured(report.bytes_in)},
                    {"bytes_out", measured(report.bytes_out)},
                    {"nodes_in", measured(report.nodes_in)},
                    {"nodes_out", measured(report.nodes_out)},
                    {"warnings", report.warnings}};
  if (failure) {
    file.emplace_back("error", *failure);
  }
  return file;
}

std::string change(std::size_t before, std::size_t after, std::string_view unit) {
  const double ratio = before == 0 ? 1 : static_cast<double>(after) / static_cast<double>(before);
  return fmt::format("{} -> {} {} ({:+.0f}%)", before, after, unit, 100 * (ratio - 1));
}

void summarise(const std::vector<Report>& reports, const Failures& failures) {
  const auto done =
      static_cast<std::size_t>(std::count(failures.begin(), failures.end(), std::nullopt));
  if (done == 0) {
    return;
  }
  Report total;
  for (const Report& report : reports) {
    total.bytes_in += report.bytes_in;
    total.bytes_out += report.bytes_out;
    total.nodes_in += report.nodes_in;
    total.nodes_out += report.nodes_out;
    // Pages differ in scale, so the largest is the one that is nearest to its tolerance.
    if (report.tolerance > 0 &&
        report.deviation * total.tolerance >= total.deviation * report.tolerance) {
      total.deviation = report.deviation;
      total.tolerance = report.tolerance;
    }
  }
  print_summary(fmt::format(
      "{}{}: {}, {}, largest deviation {:.3g} (tolerance {:.3g})", counted(done, "file"),
      done == reports.size() ? "" : fmt::format(" ({} more failed)", reports.size() - done),
      change(total.bytes_in, total.bytes_out, "bytes"),
      change(total.nodes_in, total.nodes_out, "nodes"), total.deviation, total.tolerance));
}

}  // namespace

void Rewrite::declare(Arguments& arguments) {
  outputs.declare(arguments);
  arguments.flag("--minify", minify, "Also clean the rest of the document, losslessly");
  arguments.flag("--drop-ids", drop_ids, "With --minify, drop the ids that nothing refers to");
  arguments.option("--width", "N", "Of a PNG or PDF, in pixels (default: the document's own)",
                   [this](const std::string& text) { width = parse_width(text); });
  arguments.flag("--json", json, "Print a report as JSON; without -o, nothing else is written");
}

Status Rewrite::run(WantedExtension wanted) const {
  if (drop_ids && !minify) {
    throw Error("--drop-ids needs --minify");
  }
  std::vector<Input> all = inputs.expand(wanted, outputs.output);
  if (outputs.in_place) {
    drop_repeats(all);
  }
  const bool only_reports = json && !outputs.output && !outputs.in_place;
  std::vector<Destination> destinations =
      only_reports ? std::vector<Destination>(all.size()) : outputs.plan(all, inputs.is_batch());
  std::vector<Report> reports(all.size());
  const Failures failures = for_each_input(
      all, [&](std::size_t i) { reports[i] = rewrite_one(*this, all[i], destinations[i]); });
  Json::Array files;
  for (std::size_t i = 0; i < all.size(); ++i) {
    print_warnings(all[i], reports[i].warnings);
    if (json) {
      files.push_back(to_json(all[i], destinations[i], reports[i], failures[i]));
    }
  }
  if (json) {
    print_json({{"files", std::move(files)}});
  }
  summarise(reports, failures);
  return status_of(failures);
}

}  // namespace courbe::cli

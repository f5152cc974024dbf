#include "courbe/render/report.hpp"

#include <fmt/format.h>

#include <set>

#include "courbe/interpolate/blend.hpp"
#include "courbe/numeric/scalar.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/render/report_assets.hpp"
#include "courbe/render/report_page.hpp"
#include "courbe/render/scene.hpp"
#include "courbe/support/text.hpp"

namespace courbe::render {
namespace {

constexpr double side = 360;                ///< of a picture, as in the style sheet and the script
constexpr std::size_t max_pictures = 3000;  ///< for one input, which keeps the page to some MB
constexpr std::size_t max_markers = 200;    ///< in one picture
constexpr std::size_t max_marked_nodes = 1000;  ///< more would hide the outline

using Findings = std::vector<const Finding*>;

std::string pair_text(Point point) { return fmt::format("{:.6g} {:.6g}", point.x, point.y); }

/// Whether the outline goes on through a node, as far as whole numbers let it.
bool is_smooth_node(const Contour& contour, std::size_t node) {
  constexpr double most_degrees = 3;
  if (node == contour.size() || (node == 0 && !contour.closed())) {
    return false;
  }
  const Point in = end_tangent(contour[(node == 0 ? contour.size() : node) - 1]);
  const Point out = start_tangent(contour[node]);
  return dot(in, out) > 0 && to_degrees(std::abs(turn_angle(in, out))) <= most_degrees;
}

std::string nodes_and_handles(const Path& path) {
  std::string handles;
  std::string smooth;
  std::string corners;
  for (const Contour& contour : path) {
    const std::size_t nodes = contour.size() + (contour.closed() && !contour.empty() ? 0 : 1);
    for (std::size_t i = 0; i < nodes; ++i) {
      (is_smooth_node(contour, i) ? smooth : corners) += "M" + pair_text(contour.node(i)) + "h0";
    }
    for (const Segment& segment : contour) {
      for (const auto& [node, control] : handles_of(segment)) {
        handles += "M" + pair_text(node) + " " + pair_text(control);
      }
    }
  }
  return fmt::format(
      R"(<path class="handles" d="{}"/><path class="smooth" d="{}"/><path class="corners" d="{}"/>)",
      handles, smooth, corners);
}

std::string markers(const Findings& findings, const Affine& view) {
  constexpr std::array rings{"M-7 0a7 7 0 0 0 14 0a7 7 0 0 0-14 0", "M-9 0 0-9 9 0 0 9z",
                             "M-7-7H7V7H-7z"};
  const std::size_t count = std::min(findings.size(), max_markers);
  Labels labels({{}, {side, side}});
  for (std::size_t i = 0; i < count; ++i) {
    labels.reserve(Box{view(findings[i]->point), view(findings[i]->point)}.inflated(5));
  }
  std::string html;
  for (std::size_t i = 0; i < count; ++i) {
    const Finding& finding = *findings[i];
    const Point at = view(finding.point);
    const Point size{i < 9 ? 9.0 : 18.0, 11};
    const Point label =
        labels.place(at, size, at - Point{side, side} / 2, 3).value_or(at + Point{14, -10}) - at;
    html.insert(
        0,
        fmt::format(R"svg(<g class="{}" data-check="{}" transform="translate({})"><g>)svg"
                    R"(<path class="ring" d="{}"/><text x="{:.0f}" y="{:.0f}">{}</text></g></g>)",
                    name_of(finding.level), finding.check, pair_text(at),
                    rings[static_cast<std::size_t>(finding.level)], label.x, label.y + 4, i + 1));
  }
  return html;
}

/// Each master's outline, with the number of each contour at its start.
std::string overlaid(std::span<const Master> masters, const Affine& view) {
  std::string html;
  for (std::size_t m = 0; m < masters.size(); ++m) {
    const Path path = transformed(masters[m].path, view);
    if (!is_finite(path)) {
      continue;
    }
    html +=
        fmt::format(R"(<g class="master{}"><path d="{}"/>)", m % 2, write_path_data(path, Grid(3)));
    for (std::size_t i = 0; i < std::min(path.size(), max_markers); ++i) {
      const Point start = path[i].start_point();
      html += fmt::format(R"(<path class="start" d="M{}h0"/><text x="{:.1f}" y="{:.1f}">{}</text>)",
                          pair_text(start), start.x + (m == 0 ? -12 : 12), start.y + 16, i);
    }
    html += "</g>";
  }
  return html;
}

/// Says which outlines a picture shows, if not the usual one.
std::string key_of(const FindingView& shown) {
  std::string html = as_text(shown.caption);
  for (std::size_t m = 0; m < shown.masters.size(); ++m) {
    html += fmt::format(R"(<span class="master{}">{}</span>)", m % 2,
                        as_text(shown.masters[m].position));
  }
  return R"(<p class="key">)" + html + "</p>";
}

std::string picture(const Drawing& drawing, const Figure& figure, const Affine& view,
                    const Findings& findings) {
  std::string html = fmt::format(R"(<svg viewBox="0 0 {0} {0}" role="img" aria-label="{1}">)", side,
                                 as_text(figure.outline->name));
  if (const auto& face = drawing.typeface) {
    for (const double height : {0.0, face->x_height.value_or(0), face->cap_height.value_or(0)}) {
      html += fmt::format(R"(<path class="metrics" d="M0 {:.6g}h{}"/>)", view({0, height}).y, side);
    }
  }
  if (const Path path = transformed(figure.path, view); is_finite(path)) {
    html += fmt::format(R"(<path class="outline{}"{} d="{}"/>)", figure.fill ? " filled" : "",
                        figure.fill == FillRule::evenodd ? R"( fill-rule="evenodd")" : "",
                        write_path_data(path, Grid(3)));
    html += count_nodes(path) <= max_marked_nodes ? nodes_and_handles(path) : "";
  }
  html += findings[0]->view ? overlaid(findings[0]->view->masters, view) : "";
  return html + markers(findings, view) + "</svg>";
}

std::string source_text(const Finding& finding) {
  return finding.source
             ? fmt::format(", in {}:{}", as_text(finding.source->file), finding.source->line)
             : "";
}

/// `index` is the finding's among those of its input.
std::string tick_box(std::ptrdiff_t index) {
  return fmt::format(R"(<input type="checkbox" value="{}" aria-label="accept" title="accept">)",
                     index);
}

std::string list_item(const Finding& finding, std::size_t number, std::ptrdiff_t index,
                      const Affine& view) {
  std::string place;
  std::string close_view;
  if (finding.place) {
    place = fmt::format(", contour {}, segment {}, at ({:.6g}, {:.6g})", finding.place->contour,
                        finding.place->segment, finding.point.x + 0.0, finding.point.y + 0.0);
    const double span = std::clamp(10 * finding.size * view.a, side / 40, side / 3);
    close_view =
        fmt::format(R"( data-view="{} {}")", pair_text(view(finding.point) - Point{span, span} / 2),
                    pair_text({span, span}));
  }
  return fmt::format(
      R"(<li class="{0}" data-check="{1}"{2} tabindex="0"><b>{3}</b>{6}{4}<small>{0}: {1}{5}</small></li>)",
      name_of(finding.level), finding.check, close_view, number, as_text(finding.message),
      place + source_text(finding), tick_box(index));
}

std::string card(const std::string& input, const Drawing& drawing, const Findings& findings,
                 const Finding* first_of_all, bool has_picture) {
  std::vector<Figure> figures;
  add_figures(drawing, findings[0]->outline, {}, figures);
  figures.resize(std::min<std::size_t>(figures.size(), 1));
  const FindingView* shown = findings[0]->view.get();
  Box region = bounds(figures);
  if (shown != nullptr && !figures.empty()) {
    figures[0].path = shown->path;
    region = bounds(shown->path);
    for (const Master& master : shown->masters) {
      region.add(bounds(master.path));
    }
  }
  const Affine view = view_of(region.longer_side() > 0 ? region : cell_region(drawing, figures),
                              Box{{}, {side, side}}.inflated(-30), drawing.page.y_up);
  std::string html = "<article>";
  html += has_picture && !figures.empty() ? picture(drawing, figures[0], view, findings) : "";
  const Outline& outline = drawing.outlines[findings[0]->outline];
  const bool is_encoded = outline.glyph && !outline.glyph->code_points.empty();
  html += fmt::format(
      R"(<div><h2><span>{}{}</span> <small title="{}">{}</small></h2>{}<ol>)",
      as_text(outline.name),
      is_encoded ? fmt::format(" U+{:04X}", std::uint32_t{outline.glyph->code_points[0]}) : "",
      as_text(input), as_text(input.substr(input.rfind('/') + 1)),
      shown != nullptr                ? key_of(*shown)
      : findings[0]->location.empty() ? ""
                                      : key_of({"at " + to_text(findings[0]->location)}));
  for (std::size_t i = 0; i < findings.size(); ++i) {
    html += list_item(*findings[i], i + 1, findings[i] - first_of_all, view);
  }
  return html + "</ol></div></article>\n";
}

/// The table by check, and the controls that filter.
std::string summary(const ReportPart& all) {
  std::multimap<std::array<std::size_t, 3>, std::string_view, std::greater<>> worst_first;
  std::string choices;
  for (const auto& [check, counts] : all.counts) {
    worst_first.emplace(std::array{counts[2], counts[1], counts[0]}, check);
    choices += fmt::format("<option>{}</option>", check);
  }
  std::string html = "<table><tr><th>check<th>error<th>warning<th>info\n";
  for (const auto& [counts, check] : worst_first) {
    html += fmt::format("<tr><td>{}<td>{}<td>{}<td>{}\n", check, counts[0], counts[1], counts[2]);
  }
  html += fmt::format(
      R"(</table><nav><select id="check" aria-label="check"><option value="">every check</option>{}</select>)"
      R"(<select id="master" aria-label="master" hidden><option value="">every master</option></select>)",
      choices);
  for (const Level level : {Level::error, Level::warning, Level::info}) {
    html +=
        fmt::format(R"(<label class="{0}"><input type="checkbox" id="{0}" checked> {0}</label>)",
                    name_of(level));
  }
  return html +
         R"(<input id="name" type="search" placeholder="name" aria-label="name">)"
         R"(<output id="count"></output><span class="saving"><button id="tick">Tick these</button> )"
         R"(<button id="untick">Untick these</button> <button id="save"></button></span></nav>)"
         "\n";
}

}  // namespace

ReportPart report_part(std::string input, const Drawing& drawing, std::span<const Finding> findings,
                       std::string_view json) {
  ReportPart part{std::move(input), "<section>" + (json.empty() ? "" : data_element(json)),
                  drawing.outlines.size()};
  // An outline gets a card for each place of the design space that has findings.
  std::map<std::pair<std::size_t, const FindingView*>, std::size_t> places;
  std::vector<Findings> cards;
  std::set<std::size_t> faulty;
  for (const Finding& finding : findings) {
    ++part.counts[finding.check][static_cast<std::size_t>(finding.level)];
    if (finding.outline >= drawing.outlines.size()) {
      part.html += fmt::format(R"(<p class="{0}">{4} <b>{0}:</b> {1} <small>{2}{3}</small></p>)",
                               name_of(finding.level), as_text(finding.message), finding.check,
                               source_text(finding), tick_box(&finding - findings.data())) +
                   '\n';
      continue;
    }
    const std::size_t place =
        places.emplace(std::pair(finding.outline, finding.view.get()), cards.size()).first->second;
    cards.resize(places.size());
    cards[place].push_back(&finding);
    faulty.insert(finding.outline);
  }
  part.faulty_outlines = faulty.size();
  if (cards.size() > max_pictures) {
    part.html += fmt::format("<p>{}: only the worst {} outlines have a picture.</p>\n",
                             as_text(part.input), max_pictures);
  }
  for (std::size_t i = 0; i < cards.size(); ++i) {
    part.html += card(part.input, drawing, cards[i], findings.data(), i < max_pictures);
  }
  part.html += "</section>\n";
  return part;
}

ReportPart failed_report_part(std::string input, std::string_view cause) {
  std::string html =
      fmt::format("<p><b>Not checked:</b> {}: {}</p>\n", as_text(input), as_text(cause));
  return {.input = std::move(input), .html = std::move(html), .has_failed = true};
}

std::string report_page(std::span<const ReportPart> parts) {
  ReportPart all;
  std::string failures;
  for (const ReportPart& part : parts) {
    all.outlines += part.outlines;
    all.faulty_outlines += part.faulty_outlines;
    (part.has_failed ? failures : all.html) += part.html;
    for (const auto& [check, counts] : part.counts) {
      for (std::size_t level = 0; level < counts.size(); ++level) {
        all.counts[check][level] += counts[level];
      }
    }
  }
  const std::string subject = parts.size() == 1 ? parts[0].input : counted(parts.size(), "file");
  const std::string head =
      fmt::format("{}<h1>Outline faults</h1>\n<p>{}: findings in {} of {}.</p>\n{}",
                  page_head("courbe check: " + subject, report_style), as_text(subject),
                  all.faulty_outlines, counted(all.outlines, "outline"), failures);
  if (all.counts.empty()) {
    return head + "</html>\n";
  }
  return fmt::format(
      "{}{}<p>The worst come first. Click a finding to zoom to it, and tick it to accept it. "
      "Square nodes are corners, and round ones are smooth.</p>\n{}"
      "<button id=\"more\" hidden>Show more</button>\n<script>{}</script>\n</html>\n",
      head, summary(all), all.html, report_script);
}

}  // namespace courbe::render

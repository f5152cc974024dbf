#include "courbe/api/options.hpp"

#include <fmt/format.h>

#include "courbe/api/file_name.hpp"
#include "courbe/api/max_size.hpp"
#include "courbe/api/option_readers.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/minify.hpp"

namespace courbe::api {
namespace {

constexpr Range digits_range{0, 15};
constexpr Range shown_width_range{1, 1e6};

// The tolerance that a job takes if it is given none.
constexpr std::string_view automatic_default =
    "auto, which is at most 0.05% and less where ink is thin; 0.1% for a font";
constexpr std::string_view plain_default = "0.05%; 0.1% for a font";

OptionInfo tolerance_option(std::string_view usual) {
  return {
      "tolerance", "T",
      fmt::format("How far an outline may move: auto, a share of the page, user units, or px, mm, "
                  "pt, in (default: {})",
                  usual),
      't'};
}

Chain& chain_of(Chain& chain) { return chain; }
template <class Options>
Chain& chain_of(Options& options) {
  return options.chain;
}

template <class Options>
typename OptionTable<Options>::Row tolerance_row(std::string_view usual = automatic_default) {
  return {tolerance_option(usual), [](Options& options, const std::string& text) {
            chain_of(options).tolerance = Distance::parse(text);
          }};
}

template <class Options>
typename OptionTable<Options>::Row filter_row() {
  return {{"filter", "NAME[:KEY=VALUE,...]",
           "A filter to apply; repeat it for a chain (see 'courbe filters')", 'f', true},
          [](Options& options, const std::string& text) {
            static const std::vector<Filter> filters = standard_filters();
            chain_of(options).steps.push_back(parse_step(filters, text));
          }};
}

/// Adds what `simplify` and `run` share.
template <class Options>
OptionTable<Options> with_document_options(OptionTable<Options> table) {
  table.rows.insert(
      table.rows.end(),
      {tolerance_row<Options>(),
       {{"minify", "", "Also clean the rest of the document"}, into(&Options::minify)},
       {{"drop-ids", "", "With --minify, drop the ids that nothing refers to"},
        into(&Options::drop_ids)},
       {{"standalone", "", "Minify and restructure: nothing outside refers to the file's insides"},
        into(&Options::standalone)},
       {{"id-prefix", "TEXT", "What ids begin with; {name} is the file's name"},
        [](Options& options, const std::string& text) {
          svg::require_id_prefix(for_file({.id_prefix = text}, "name").id_prefix);
          options.id_prefix = text;
        }},
       {{"remove-attribute", "[ELEMENT/]GLOB", "Remove attributes, such as data-* or svg/width", 0,
         true},
        each_item([](Options& options, std::string_view pattern) {
          options.edits.remove_attribute(pattern);
        })},
       {{"remove-element", "NAME", "Remove elements with all in them, such as title", 0, true},
        each_item(
            [](Options& options, std::string_view name) { options.edits.remove_element(name); })},
       {{"set", "NAME=VALUE", "Set an attribute of the root; {name} is the file's name", 0, true},
        [](Options& options, const std::string& text) { options.edits.set(text); }},
       {{"current-color", "", "Paint a drawing of one colour with currentColor"},
        [](Options& options, const std::string& text) {
          read_option(text, {}, options.edits.uses_current_colour);
        }},
       {{"pretty", "", "Write one element to a line, with its attributes in a fixed order"},
        into(&Options::pretty)},
       {{"trust-scripts", "", "Take the file's scripts not to depend on its geometry"},
        into(&Options::trusts_scripts)},
       {{"shown-at", "PIXELS",
         "The most CSS pixels that the picture is wide, for --tolerance auto"},
        [](Options& options, std::string_view text) {
          text.remove_suffix(text.ends_with("px") ? 2 : 0);
          read_option(text, shown_width_range, options.shown_at);
        }},
       {{"assume-fonts-only", "",
         "Take a style sheet outside the file to load fonts, and nothing else"},
        into(&Options::assume_fonts_only)},
       {{"dpi", "N", "Pixels to the inch, if the file states no real size (default: 96)"},
        into(&Options::dpi, dpi_range)}});
  table.finish = [own = table.finish](Options& options) {
    require(options.minify || options.standalone || !options.drop_ids, "--drop-ids needs --minify");

    if (own) {
      own(options);
    }
  };
  return table;
}

void set_threshold(CheckJobOptions& options, std::string_view setting) {
  const auto sides = split(setting, '=');
  if (sides.size() != 2) {
    throw Error(fmt::format("'{}' is not a name and a value such as short-segment=3", setting));
  }
  options.checks.set_threshold(trim(sides[0]), trim(sides[1]));
}

}  // namespace

const OptionTable<SimplifyOptions>& simplify_options() {
  const auto for_search = [](const char* name) {
    return [name](SimplifyOptions& options, const std::string& text) {
      options.search.push_back({name, text});
    };
  };
  static const auto table = with_document_options<SimplifyOptions>(
      {{{{"effort", "LEVEL", "fast, normal (the default) or best"}, for_search("effort")},
        {{"again", "", "Also simplify paths that are simplified already"}, for_search("again")},
        {{"keep", "WHAT", "nodes: keep every command, and only round; shapes: keep basic shapes", 0,
          true},
         each_item([](SimplifyOptions& options, std::string_view what) {
           (read_choice(what, {"nodes", "shapes"}) == 0 ? options.keeps_nodes
                                                        : options.keeps_shapes) = true;
         })},
        {{"max-size", "SIZE", "Widen the tolerance until the result fits, as in 20kB"},
         [](SimplifyOptions& options, const std::string& text) {
           options.max_size = parse_size(text);
         }}},
       [](SimplifyOptions& options) { options.chain.steps = {simplify_step(options.search)}; }});
  return table;
}

const OptionTable<RewriteOptions>& run_options() {
  static const auto table = with_document_options<RewriteOptions>(
      {{filter_row<RewriteOptions>(),
        {{"digits", "N", "Decimals to write (default: the fewest that the tolerance allows)"},
         into(&RewriteOptions::decimals, digits_range)}}});
  return table;
}

const OptionTable<MeasureOptions>& measure_options() {
  static const OptionTable<MeasureOptions> table{
      {filter_row<MeasureOptions>(),
       tolerance_row<MeasureOptions>(),
       {{"unit", "UNIT", "Measure in px, pt, pc, mm, cm or in (default: user units)"},
        [](MeasureOptions& options, const std::string& name) {
          options.unit =
              required(find_unit(lower_case(name)), "choose from px, pt, pc, mm, cm and in");
        }}}};
  return table;
}

const OptionTable<CheckJobOptions>& check_options() {
  const auto choose = [](void (CheckOptions::*how)(std::string_view)) {
    return each_item(
        [how](CheckJobOptions& options, std::string_view name) { (options.checks.*how)(name); });
  };
  static const OptionTable<CheckJobOptions> table{
      {filter_row<CheckJobOptions>(),
       tolerance_row<CheckJobOptions>(plain_default),
       {{"only", "CHECKS", "Run just these checks", 0, true}, choose(&CheckOptions::only)},
       {{"skip", "CHECKS", "Leave these out", 0, true}, choose(&CheckOptions::skip)},
       {{"also", "CHECKS", "Add these", 0, true}, choose(&CheckOptions::also)},
       {{"threshold", "NAME=VALUE", "Change a threshold, such as short-segment=3", 0, true},
        each_item(set_threshold)}}};
  return table;
}

const OptionTable<DiffOptions>& diff_options() {
  static const OptionTable<DiffOptions> table{
      {{tolerance_option(plain_default),
        [](DiffOptions& options, const std::string& text) {
          options.tolerance = Distance::parse(text);
        }},
       {{"outlines-only", "", "Compare no paint, text, page, advance or axis"},
        into(&DiffOptions::outlines_only)}}};
  return table;
}

const OptionTable<Chain>& chain_options() {
  static const OptionTable<Chain> table{{filter_row<Chain>(), tolerance_row<Chain>()}};
  return table;
}

}  // namespace courbe::api

#include "courbe/font/text_runs.hpp"

#include <hb.h>

#include <algorithm>

namespace courbe::font::detail {
namespace {

enum class Flow : std::uint8_t { neutral, left_to_right, right_to_left, number };

/// Nothing for digits, punctuation and marks, which any script may have.
hb_script_t own_script(char32_t code) {
  const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), code);
  return script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN
             ? HB_SCRIPT_INVALID
             : script;
}

Flow own_flow(char32_t code) {
  if (hb_unicode_general_category(hb_unicode_funcs_get_default(), code) ==
      HB_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER) {
    return Flow::number;
  }
  constexpr char32_t tatweel = 0x640;
  const hb_script_t script = code == tatweel ? HB_SCRIPT_ARABIC : own_script(code);
  return script == HB_SCRIPT_INVALID                                      ? Flow::neutral
         : hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL ? Flow::right_to_left
                                                                          : Flow::left_to_right;
}

/// A mark goes with its letter, and the punctuation of a number with that.
std::vector<Flow> flows_of(std::u32string_view line) {
  constexpr std::u32string_view separators = U"+,-./:\u066B\u066C";
  constexpr std::u32string_view signs = U"#$%\u00A2\u00A3\u00A5\u00B0\u20AA\u20AC";
  std::vector<Flow> flows;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool follows_digit = i > 0 && own_flow(line[i - 1]) == Flow::number;
    const bool precedes_digit = i + 1 < line.size() && own_flow(line[i + 1]) == Flow::number;
    const auto is_among = [&](std::u32string_view set) {
      return std::ranges::count(set, line[i]) > 0;
    };
    if (i > 0 &&
        hb_unicode_script(hb_unicode_funcs_get_default(), line[i]) == HB_SCRIPT_INHERITED) {
      flows.push_back(flows.back());
    } else if ((follows_digit && precedes_digit && is_among(separators)) ||
               ((follows_digit || precedes_digit) && is_among(signs))) {
      flows.push_back(Flow::number);
    } else {
      flows.push_back(own_flow(line[i]));
    }
  }
  return flows;
}

bool is_letter_flow(Flow flow) {
  return flow == Flow::left_to_right || flow == Flow::right_to_left;
}

std::vector<int> levels_of(std::u32string_view line) {
  std::vector<Flow> flows = flows_of(line);
  const auto first = std::ranges::find_if(flows, is_letter_flow);
  const Flow base = first == flows.end() ? Flow::left_to_right : *first;
  Flow last_letter = base;
  for (Flow& flow : flows) {
    last_letter = is_letter_flow(flow) ? flow : last_letter;
    flow = flow == Flow::number && last_letter == Flow::left_to_right ? last_letter : flow;
  }
  // What is neutral takes the direction on both its sides, or else the line's.
  const auto side = [](Flow flow) { return flow == Flow::number ? Flow::right_to_left : flow; };
  for (auto from = flows.begin(); from != flows.end();) {
    from = std::find(from, flows.end(), Flow::neutral);
    const auto to = std::find_if(from, flows.end(), [](Flow f) { return f != Flow::neutral; });
    const Flow before = from == flows.begin() ? base : side(from[-1]);
    std::fill(from, to, to != flows.end() && side(*to) == before ? before : base);
    from = to;
  }
  std::vector<int> levels;
  levels.reserve(flows.size());
  for (const Flow flow : flows) {
    levels.push_back(flow == Flow::right_to_left ? 1 : flow == base ? 0 : 2);
  }
  return levels;
}

}  // namespace

std::vector<TextRun> runs_of_line(std::u32string_view line) {
  const std::vector<int> levels = levels_of(line);
  std::vector<TextRun> runs;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const hb_script_t script = own_script(line[i]);
    if (runs.empty() || runs.back().level != levels[i] ||
        (script != HB_SCRIPT_INVALID && runs.back().script != HB_SCRIPT_INVALID &&
         script != runs.back().script)) {
      runs.push_back({i, 0, script, levels[i]});
    }
    ++runs.back().size;
    runs.back().script = script == HB_SCRIPT_INVALID ? runs.back().script : std::uint32_t{script};
  }
  for (const int level : {2, 1}) {
    const auto is_within = [level](const TextRun& run) { return run.level >= level; };
    for (auto from = runs.begin(); from != runs.end();) {
      from = std::find_if(from, runs.end(), is_within);
      const auto to = std::find_if_not(from, runs.end(), is_within);
      std::reverse(from, to);
      from = to;
    }
  }
  return runs;
}

}  // namespace courbe::font::detail

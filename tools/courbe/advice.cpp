#include "advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "courbe/support/text.hpp"

namespace courbe::cli {
namespace {

struct Advice {
  std::string_view commands;  ///< between spaces; "courbe" stands for none
  std::string_view words;     ///< likewise
  std::string_view text;
};

constexpr std::string_view rewriting = "courbe simplify run";

constexpr std::array all_advice{
    Advice{"courbe", "optimize optimise minify compress svgo",
           "use: courbe simplify IN -o OUT --minify"},
    Advice{"courbe", "-v -V version", "use --version"},
    Advice{"simplify run", "-v --verbose", "use --per-file for a line on each file, or --version"},
    Advice{"courbe simplify", "-f --folder",
           "name the folder as the input: courbe simplify FOLDER -o OUT --minify"},
    Advice{rewriting, "--input", "name the input with no flag: courbe simplify IN -o OUT"},
    Advice{rewriting, "-s --string",
           "give the text on standard input, as -, or path data with --path"},
    Advice{rewriting, "--multipass", "one pass is enough; --effort best searches longer"},
    Advice{rewriting, "--indent --eol --final-newline",
           "--pretty indents by two spaces, and ends each line with a line feed"},
    Advice{rewriting, "--show-plugins",
           "'courbe filters' lists the filters, and --minify does the rest"},
    Advice{rewriting, "--datauri", "encode the result: courbe simplify IN --minify | base64"},
    Advice{"check", "-o --output", "use --report OUT.html, or --json"},
};

bool is_among(std::string_view word, std::string_view words) {
  return std::ranges::count(split(words, ' '), word) > 0;
}

}  // namespace

std::string advice_for(std::string_view command, std::string_view word,
                       std::string_view following) {
  // The value may be part of the word, as in `--precision=2` and `-p2`.
  const std::size_t end = std::min(word.starts_with("-p") ? 2 : word.find('='), word.size());
  const std::string_view name = word.substr(0, end);
  if (is_among(command, rewriting) && is_among(name, "-p --precision")) {
    constexpr double usual_decimals = 2;
    const std::string_view value =
        end == word.size() ? following : word.substr(word[end] == '=' ? end + 1 : end);
    const double decimals = std::clamp(parse_number(value).value_or(usual_decimals), 0.0, 15.0);
    return fmt::format("{} is SVGO's: give a distance instead, as in --tolerance {:.{}f}", name,
                       std::pow(10, -std::floor(decimals)), static_cast<int>(decimals));
  }
  for (const Advice& advice : all_advice) {
    if (is_among(command, advice.commands) && is_among(name, advice.words)) {
      return fmt::format("there is no {}: {}", name, advice.text);
    }
  }
  return "";
}

}  // namespace courbe::cli

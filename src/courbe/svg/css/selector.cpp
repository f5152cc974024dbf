#include "courbe/svg/css/selector.hpp"

#include <algorithm>

#include "courbe/pathdata/scanner.hpp"
#include "courbe/svg/css/css.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

constexpr std::size_t type_weight = 1, class_weight = 1U << 10U, id_weight = 1U << 20U;
constexpr std::size_t most_compounds = 32;

std::string_view read_name(Scanner& in) {
  const std::string_view name = leading_name(in.rest());
  in.advance(name.size());
  return name;
}

/// A selector that needs an identifier and has none, as `#1a`, makes its whole rule invalid.
bool is_identifier(std::string_view name) {
  const std::string_view stem = name.substr(name.starts_with('-') ? 1 : 0);
  return !stem.empty() && !is_digit(stem[0]) && leading_name(name) == name;
}

/// The text up to the bracket that closes the one just read.
std::string_view read_bracketed(Scanner& in, std::string_view closer) {
  const std::string_view inside = in.rest().substr(0, find_outside(in.rest(), closer));
  in.advance(inside.size());
  in.accept(closer[0]);
  return inside;
}

std::optional<Selector::Test> parse_test(std::string_view text) {
  Scanner in(trim(text));
  Selector::Test test{read_name(in)};
  in.skip_spaces();
  if (!is_identifier(test.name)) {
    return std::nullopt;
  }
  if (in.at_end()) {
    return test;
  }
  test.op = in.peek();
  in.advance();
  if (test.op != '=' && !(contains("~|^$*", {&test.op, 1}) && in.accept('='))) {
    return std::nullopt;
  }
  test.value = trim(in.rest());
  if (test.value.size() >= 2 && (test.value[0] == '"' || test.value[0] == '\'') &&
      test.value.back() == test.value[0] && !contains(test.value, "\\")) {
    test.value = test.value.substr(1, test.value.size() - 2);
  } else if (!is_identifier(test.value)) {
    return std::nullopt;
  }
  return test;
}

/// False if it is not understood.
bool read_compound(Scanner& in, Selector& selector) {
  Selector::Compound& compound = selector.compounds.back();
  const std::size_t start = in.position();
  if (!in.accept('*')) {
    compound.type = read_name(in);
    selector.specificity += compound.type.empty() ? 0 : type_weight;
    selector.exact &= compound.type.empty() || is_identifier(compound.type);
  }
  while (!in.at_end() && !is_space(in.peek()) && !contains(">+~", in.rest().substr(0, 1))) {
    selector.specificity += in.peek() == '#' ? id_weight : class_weight;
    if (in.accept('#')) {
      compound.tests.push_back({"id", '=', read_name(in)});
      selector.exact &= is_identifier(compound.tests.back().value);
    } else if (in.accept('.')) {
      compound.tests.push_back({"class", '~', read_name(in)});
      selector.exact &= is_identifier(compound.tests.back().value);
    } else if (in.accept('[')) {
      const auto test = parse_test(read_bracketed(in, "]"));
      selector.exact &= test.has_value();
      if (test) {
        compound.tests.push_back(*test);
      }
    } else if (in.accept(':')) {
      const bool is_root = read_name(in) == "root";
      compound.is_root |= is_root;
      selector.exact &= is_root;
      if (in.accept('(')) {
        selector.exact = false;
        read_bracketed(in, ")");
      }
    } else {
      return false;
    }
  }
  return in.position() > start;
}

bool has_word(std::string_view list, std::string_view word) {
  for (auto at = list.find(word); !word.empty() && at < list.size(); at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || is_space(list[at - 1])) && (end == list.size() || is_space(list[end]))) {
      return true;
    }
  }
  return false;
}

bool passes(const Selector::Test& test, std::string_view value) {
  switch (test.op) {
    case '=': return value == test.value;
    case '~': return has_word(value, test.value);
    case '|': return value == test.value || value.starts_with(std::string(test.value) + '-');
    case '^': return !test.value.empty() && value.starts_with(test.value);
    case '$': return !test.value.empty() && value.ends_with(test.value);
    case '*': return !test.value.empty() && contains(value, test.value);
    default: return true;
  }
}

/// Matches the first `count` compounds, the last of them against `id`.
bool matches_from(const Selector& selector, std::size_t count, const Document& document, NodeId id,
                  std::size_t& steps) {
  if (id == no_node || !document[id].is_element() || steps == 0) {
    return false;
  }
  --steps;
  const Node& node = document[id];
  const Selector::Compound& compound = selector.compounds[count - 1];
  const auto holds = [&](const Selector::Test& test) {
    const auto value = node.find(test.name);
    return value && passes(test, *value);
  };
  if ((!compound.type.empty() && compound.type != node.local_name()) ||
      (compound.is_root && id != document.root()) || !std::ranges::all_of(compound.tests, holds)) {
    return false;
  }
  if (count == 1) {
    return true;
  }
  NodeId other = compound.combinator == '+' ? node.previous : node.parent;
  while (!matches_from(selector, count - 1, document, other, steps)) {
    if (compound.combinator != ' ' || other == no_node || steps == 0) {
      return false;
    }
    other = document[other].parent;
  }
  return true;
}

}  // namespace

Selector parse_selector(std::string_view text) {
  Selector selector;
  Scanner in(text);
  for (char combinator = ' ';;) {
    // A search through all earlier siblings would be quadratic.
    if (combinator == '~' || selector.compounds.size() == most_compounds) {
      selector = {.exact = false};
    }
    selector.compounds.push_back({combinator});
    if (!read_compound(in, selector)) {
      return {.compounds = {Selector::Compound{}}, .exact = false};
    }
    in.skip_spaces();
    if (in.at_end()) {
      return selector;
    }
    combinator = in.accept('>') ? '>' : in.accept('+') ? '+' : in.accept('~') ? '~' : ' ';
    in.skip_spaces();
  }
}

bool matches(const Selector& selector, const Document& document, NodeId element,
             std::size_t& steps) {
  return matches_from(selector, selector.compounds.size(), document, element, steps);
}

}  // namespace courbe::svg

#include "courbe/svg/css/css.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "courbe/support/text.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

constexpr std::string_view not_understood = "a style sheet is not understood";
constexpr std::string_view external = "a style sheet lies outside the file";
constexpr int deepest_condition = 16;

/// Whether the character is no mark, and starts no token of several characters.
bool is_inert(char c) {
  static constexpr auto table = [] {
    std::array<bool, 256> inert{};
    for (const char one : std::string_view("abcdefghijklmnopqrstvwxyz0123456789-.#:")) {
      inert[static_cast<unsigned char>(one)] = true;
    }
    return inert;
  }();
  return table[static_cast<unsigned char>(c)];
}

/// Without the white space and the comments at its ends.
std::string_view trim_css(std::string_view css) {
  for (css = trim(css); css.starts_with("/*");) {
    css = trim(css.substr(token_end(css, 0)));
  }
  while (css.ends_with("*/") && contains(css, "/*")) {
    css = trim(css.substr(0, css.rfind("/*")));
  }
  return css;
}

/// Takes from `css` all up to the first of `marks`, and that mark.
std::string_view take_until(std::string_view& css, std::string_view marks) {
  const std::string_view head = css.substr(0, find_outside(css, marks));
  css.remove_prefix(std::min(head.size() + 1, css.size()));
  return head;
}

void note_names(std::string_view selector, Sheet& sheet) {
  sheet.has_escapes |= contains(selector, "\\");
  for (std::size_t at = 0; at < selector.size();) {
    const char mark = selector[at];
    const std::string_view name = leading_name(selector.substr(at));
    if (mark == '[') {
      const std::string_view test = selector.substr(at + 1);
      const std::size_t end = find_outside(test, "]");
      // The name comes after a namespace, if there is one.
      const std::string_view left =
          test.substr(0, std::min(end, test.substr(0, end).find('=') - 1));
      const std::size_t bar = left.find('|');
      sheet.attributes.insert(leading_name(trim(bar < left.size() ? test.substr(bar + 1) : test)));
      at += end + 2;
    } else if (mark == '.' || mark == '#' || mark == ':') {
      const std::string_view after = leading_name(selector.substr(at + 1));
      (mark == ':' ? sheet.pseudo_classes : mark == '.' ? sheet.classes : sheet.ids).insert(after);
      at += 1 + after.size();
    } else if (!name.empty() || mark == '*') {
      at += sheet.types.insert(name.empty() ? "*" : name).first->size();
    } else {
      sheet.has_child_combinators |= mark == '>';
      sheet.has_sibling_combinators |= mark == '+' || mark == '~';
      sheet.has_combinators |= mark == '+' || mark == '~' || mark == '>' || is_space(mark);
      at = token_end(selector, at);
    }
  }
}

void read_rule(std::string_view whole, std::string_view head, std::string_view body,
               bool conditional, Sheet& sheet) {
  if (find_outside(body, "{") < body.size()) {
    sheet.unknown = not_understood;  // Nested rules.
  }
  Rule rule{.declarations = parse_declarations(body),
            .conditional = conditional,
            .text = whole,
            .head = head};
  rule.conditional |= head.ends_with(',');  // It ends in an empty selector, which is not valid.
  while (!head.empty()) {
    const std::string_view text = trim_css(take_until(head, ","));
    note_names(text, sheet);
    rule.selectors.push_back(parse_selector(text));
    // A renderer that does not know one selector of a list drops them all.
    rule.conditional |= !rule.selectors.back().exact;
  }
  sheet.rules.push_back(std::move(rule));
}

void read_keyframes(std::string_view name, std::string_view body, Sheet& sheet) {
  Keyframes& frames = sheet.keyframes.emplace_back();
  name.remove_prefix(name.starts_with('"') || name.starts_with('\'') ? 1 : 0);
  frames.name = contains(name, "\\") ? "" : leading_name(name);
  while (!body.empty()) {
    take_until(body, "{");
    const std::vector<Declaration> frame = parse_declarations(take_until(body, "}"));
    frames.declarations.insert(frames.declarations.end(), frame.begin(), frame.end());
  }
}

std::string_view family_of(std::string_view font_face) {
  std::string_view family;
  for (const Declaration& declaration : parse_declarations(font_face)) {
    family = lower_case(declaration.name) == "font-family" ? declaration.value : family;
  }
  return family;
}

void read_rules(std::string_view css, bool conditional, int depth, Sheet& sheet) {
  for (css = trim_css(css); !css.empty(); css = trim_css(css)) {
    if (css.starts_with("<!--") || css.starts_with("-->")) {
      css.remove_prefix(css[0] == '<' ? 4 : 3);
      continue;
    }
    std::string_view whole = css;
    const bool is_at_rule = css.starts_with('@');
    const std::size_t end = find_outside(css, is_at_rule ? "{;" : "{");
    const bool has_block = end < css.size() && css[end] == '{';
    const std::string_view head = trim_css(take_until(css, is_at_rule ? "{;" : "{"));
    const std::string_view body = has_block ? take_until(css, "}") : "";
    whole.remove_suffix(css.size());
    if (!is_at_rule) {
      read_rule(whole, head, body, conditional, sheet);
      continue;
    }
    const std::string keyword = lower_case(leading_name(head.substr(1)));
    if (keyword.ends_with("keyframes")) {
      read_keyframes(trim_css(head.substr(1 + keyword.size())), body, sheet);
      sheet.keyframes.back().text = whole;
    } else if (keyword == "font-face") {
      sheet.font_faces.push_back({family_of(body), whole});
    } else if (keyword == "media" && has_block && trim_css(body).empty()) {
      sheet.empty_blocks.push_back(whole);
    } else if (is_one_of(keyword, {"media", "supports", "layer", "container", "starting-style"}) &&
               depth < deepest_condition) {
      read_rules(body, true, depth + 1, sheet);
    } else if (keyword == "namespace") {
      conditional = true;
    } else if (keyword == "import") {
      sheet.imports = true;
    } else if (!is_one_of(keyword, {"charset", "page", "property", "color-profile"})) {
      sheet.unknown = not_understood;
    }
  }
}

/// Drawings that are pasted together each bring the same rules.
void find_copies(std::vector<Rule>& rules) {
  std::array<std::unordered_map<std::string_view, std::size_t>, 2> last;
  for (std::size_t i = rules.size(); i-- > 0;) {
    rules[i].last_copy =
        last[rules[i].conditional ? 1 : 0].try_emplace(rules[i].text, i).first->second;
  }
}

}  // namespace

std::size_t escape_end(std::string_view css, std::size_t at) {
  constexpr std::size_t most_digits = 6;
  const std::string_view after = css.substr(at + 1, most_digits);
  const std::size_t digits =
      std::min(after.find_first_not_of("0123456789abcdefABCDEF"), after.size());
  const std::size_t end = std::min(at + 1 + std::max<std::size_t>(digits, 1), css.size());
  return digits > 0 && end < css.size() && is_space(css[end]) ? end + 1 : end;
}

std::size_t token_end(std::string_view css, std::size_t at) {
  const auto after = [&](char closer, std::size_t from) {
    // A line break ends a string that was left open.
    while (from < css.size() && css[from] != closer && (closer == ')' || css[from] != '\n')) {
      from = css[from] == '\\' ? escape_end(css, from) : from + 1;
    }
    return std::min(from + 1, css.size());
  };
  switch (css[at]) {
    case '"':
    case '\'': return after(css[at], at + 1);
    case '\\': return escape_end(css, at);
    case '/':
      return css.substr(at).starts_with("/*") ? std::min(css.find("*/", at + 2), css.size() - 2) + 2
                                              : at + 1;
    case 'u':
    case 'U':
      if (at + 3 < css.size() && css[at + 3] == '(' && lower_case(css.substr(at, 3)) == "url") {
        const std::string_view address = trim(css.substr(at + 4));
        return address.starts_with('"') || address.starts_with('\'') ? at + 1 : after(')', at + 4);
      }
      [[fallthrough]];
    default: return at + 1;
  }
}

std::size_t find_outside(std::string_view css, std::string_view marks) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < css.size(); at = token_end(css, at)) {
    while (at + 1 < css.size() && is_inert(css[at])) {
      ++at;
    }
    const char c = css[at];
    if (depth == 0 && std::ranges::find(marks, c) != marks.end()) {
      return at;
    }
    if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (depth > 0 && (c == ')' || c == ']' || c == '}')) {
      --depth;
    }
  }
  return css.size();
}

std::string_view leading_name(std::string_view css) {
  return {css.begin(), std::ranges::find_if_not(css, [](char c) {
            return (lower_case(c) >= 'a' && lower_case(c) <= 'z') || is_digit(c) || c == '-' ||
                   c == '_' || (c & 0x80) != 0;
          })};
}

std::vector<Declaration> parse_declarations(std::string_view css) {
  constexpr std::size_t usual_bytes = 12, most_reserved = 64;
  std::vector<Declaration> declarations;
  declarations.reserve(std::min(css.size() / usual_bytes, most_reserved));
  while (!css.empty()) {
    std::string_view value = trim_css(take_until(css, ";"));
    const std::size_t colon = value.find(':');
    if (colon == std::string_view::npos) {
      continue;
    }
    const std::string_view name = trim_css(value.substr(0, colon));
    value.remove_prefix(colon + 1);
    const std::size_t bang = value.rfind('!');
    const bool important =
        bang < value.size() && lower_case(trim(value.substr(bang + 1))) == "important";
    declarations.push_back({name, trim_css(important ? value.substr(0, bang) : value), important});
  }
  return declarations;
}

bool Sheet::tells_apart(std::string_view from, std::string_view to) const {
  return types.contains(from) || types.contains(to) ||
         std::ranges::any_of(pseudo_classes,
                             [](std::string_view name) { return name.ends_with("of-type"); });
}

bool Sheet::counts_elements() const {
  return has_sibling_combinators || std::ranges::any_of(pseudo_classes, [](std::string_view name) {
           return !is_one_of(name, {"root", "hover", "active", "focus", "focus-visible", "target",
                                    "link", "visited", "not", "is", "where"});
         });
}

Sheet read_sheets(const Document& document) {
  Sheet sheet;
  for (const Node& node : document.nodes()) {
    if (node.local_name() == "style") {
      const bool conditional = node.name.empty() || node.find("media") || node.find("title") ||
                               !is_one_of(node["type"], {"", "text/css"});
      if (node.children.size() == 1 && document[node.children[0]].kind == Node::Kind::text) {
        read_rules(document[node.children[0]].text, conditional, 0, sheet);
      } else if (!node.children.empty()) {
        sheet.unknown = not_understood;
      }
    } else if ((node.kind == Node::Kind::instruction && node.text.starts_with("xml-stylesheet")) ||
               (node.local_name() == "link" && contains(lower_case(node["rel"]), "stylesheet"))) {
      sheet.imports = true;
    }
  }
  find_copies(sheet.rules);
  if (sheet.imports && !document.outside_sheets_are_fonts) {
    sheet.unknown = external;
  }
  return sheet;
}

}  // namespace courbe::svg

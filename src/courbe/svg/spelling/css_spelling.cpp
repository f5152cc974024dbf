#include "courbe/pathdata/scanner.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/css/css.hpp"
#include "courbe/svg/css/properties.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// A colour in digits or `rgb()`, or a number with a leading zero, if `rest` starts with one. Its
/// text is then taken from `rest`.
std::optional<std::string> take_short_token(std::string_view& rest) {
  const std::size_t size = rest.starts_with("rgb(") ? rest.find(')') + 1
                           : rest.starts_with('#')  ? 1 + leading_name(rest.substr(1)).size()
                                                    : 0;
  const bool stands_apart =
      size > 0 && (size == rest.size() || contains(" ,)", rest.substr(size, 1)));
  if (auto colour = stands_apart ? short_colour(rest.substr(0, size)) : std::nullopt) {
    rest.remove_prefix(size);
    return colour;
  }
  if (rest.size() > 2 && rest.starts_with("0.") && is_digit(rest[2])) {
    rest.remove_prefix(2);
    return ".";
  }
  return std::nullopt;
}

}  // namespace

bool is_licence(std::string_view comment) {
  const std::string text = lower_case(comment);
  return text.starts_with('!') || std::ranges::any_of(
                                      std::initializer_list<std::string_view>{
                                          "licens", "licenc", "copyright", "\u00a9", "(c)", "spdx",
                                          "@preserve", "creativecommons", "cc by", "cc-by",
                                          "public domain", "publicdomain", "rights reserved"},
                                      [&](std::string_view sign) { return contains(text, sign); });
}

std::string short_css(std::string_view css) {
  std::string text;
  bool after_space = false;
  bool after_mark = true;         // White space after it means nothing.
  std::size_t statement_end = 0;  // Of a selector or a declaration.
  for (std::size_t at = 0, end = 0; at < css.size(); at = end) {
    end = token_end(css, at);
    if (at >= statement_end) {
      statement_end = at + find_outside(css.substr(at), "{;}") + 1;
    }
    const std::string_view token = css.substr(at, end - at);
    // A comment between two words keeps them apart without being a space.
    const bool stands_apart = after_space || after_mark || end == css.size() || is_space(css[end]);
    if (is_space(token[0])) {
      after_space = true;
    } else if (!token.starts_with("/*") || !stands_apart || is_licence(token.substr(2))) {
      const bool is_mark = is_one_of(token, {"{", "}", ";", ",", ">"});
      if (after_space && !after_mark && !is_mark) {
        text += ' ';
      } else if (token == "}" && after_mark && text.ends_with(';')) {
        text.pop_back();
      }
      text += token;
      after_space = false;
      after_mark = is_mark || (token == ":" && !css.substr(statement_end - 1).starts_with('{'));
    }
  }
  return text;
}

bool may_lack_unit(const Declaration& declaration) {
  const PropertyInfo* info = find_respelled(declaration.name);
  const Name name = declaration.name;
  const bool takes_plain_numbers =
      info != nullptr
          ? !is_named(name, "font-size", "filter", "clip-path", "mask")
          : is_named(name, "line-height", "enable-background") || name.ends_with("opacity") ||
                name.ends_with("color") || name.starts_with("animation") || name.starts_with("--");
  const std::string_view value = takes_plain_numbers ? "" : declaration.value;
  for (std::size_t at = 0; at < value.size();) {
    const std::string_view rest = value.substr(at);
    Scanner in(rest);
    if (const auto number = in.number()) {
      if (*number != 0 && in.peek() != '%' && leading_name(in.rest()).empty()) {
        return true;
      }
      at += in.position();
    } else if (rest.starts_with("rgb") || rest.starts_with("hsl")) {
      at += std::min(rest.find(')'), rest.size());
    } else {  // A name or a colour may hold digits.
      const std::size_t hash = rest[0] == '#' ? 1 : 0;
      at = std::max(token_end(value, at), at + hash + leading_name(rest.substr(hash)).size());
    }
  }
  return false;
}

std::string style_text(std::span<const Declaration> declarations) {
  std::string style;
  for (const Declaration& declaration : declarations) {
    style.append(style.empty() ? "" : ";").append(declaration.name).append(":");
    style.append(short_css_value(declaration.name, declaration.value))
        .append(declaration.important ? "!important" : "");
  }
  return style;
}

std::string short_css_value(std::string_view name, std::string_view value) {
  if (name.starts_with("--") || name.starts_with("font-family") || contains(value, "\\") ||
      contains(value, "/*")) {
    return std::string(value);
  }
  std::string text;
  for (std::string_view rest = value; !rest.empty();) {
    const bool follows_mark = text.empty() || text.back() == ',' || text.back() == '(';
    if (is_space(rest[0])) {
      rest = trim(rest);
      text += follows_mark || rest.empty() || rest[0] == ',' || rest[0] == ')' ? "" : " ";
    } else if (const auto token =
                   follows_mark || text.back() == ' ' ? take_short_token(rest) : std::nullopt) {
      text += *token;
    } else {
      const std::size_t end = token_end(rest, 0);
      text += rest.substr(0, end);
      rest.remove_prefix(end);
    }
  }
  return text;
}

}  // namespace courbe::svg::passes

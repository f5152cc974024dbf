#include "courbe/xml/text.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"

namespace courbe::xml {

std::string_view after_name(std::string_view text) {
  return text.substr(text.find_first_of(" \t\r\n/>", sizeof("</") - 1));
}

std::optional<SpelledAttribute> take_attribute(std::string_view& rest) {
  std::size_t quote = 0;
  while (quote < rest.size() && rest[quote] != '"' && rest[quote] != '\'' && rest[quote] != '>') {
    ++quote;
  }
  const std::size_t end = quote < rest.size() && rest[quote] != '>'
                              ? rest.find(rest[quote], quote + 1)
                              : std::string_view::npos;
  if (end == std::string_view::npos) {
    return std::nullopt;
  }
  const std::string_view opening = rest.substr(0, quote + 1);
  const SpelledAttribute found{trim(opening.substr(0, opening.find('='))), opening,
                               rest.substr(quote + 1, end - quote - 1)};
  rest.remove_prefix(end + 1);
  return found;
}

std::uint32_t end_of_tag(std::string_view text, std::uint32_t at) {
  std::string_view rest = after_name(text.substr(at));
  while (take_attribute(rest)) {
  }
  return Span::of(rest.substr(0, rest.find('>') + 1), text).end;
}

}  // namespace courbe::xml

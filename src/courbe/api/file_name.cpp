#include "courbe/api/file_name.hpp"

#include <fmt/format.h>

#include "courbe/support/text.hpp"

namespace courbe::api {
namespace {

constexpr std::string_view name_placeholder = "{name}";

std::string_view stem_of(std::string_view file) {
  if (file.empty() || file == "-" || file == "--path") {
    throw Error("{name} stands for the name of a file, and this input has none",
                Error::Code::bad_option);
  }
  const std::string_view name = file.substr(file.find_last_of("/\\") + 1);
  return name.substr(0, name.rfind('.') > 0 ? name.rfind('.') : name.size());
}

/// Other bytes than letters, digits, `-` and `_` are written as numbers, so names stay distinct.
std::string as_part_of_id(std::string_view name) {
  std::string part;
  for (const char c : name) {
    const bool is_plain =
        is_digit(c) || c == '-' || c == '_' || (lower_case(c) >= 'a' && lower_case(c) <= 'z');
    part += is_plain ? std::string(1, c) : fmt::format("_{:02x}", static_cast<unsigned char>(c));
  }
  return part;
}

std::string with_name(std::string text, const std::function<std::string()>& name) {
  for (std::size_t at = 0; (at = text.find(name_placeholder, at)) != std::string::npos;) {
    const std::string value = name();
    text.replace(at, name_placeholder.size(), value);
    at += value.size();
  }
  return text;
}

}  // namespace

RewriteOptions for_file(RewriteOptions options, std::string_view file) {
  for (svg::Edits::RootAttribute& attribute : options.edits.root_attributes) {
    attribute.value = with_name(attribute.value, [&] { return std::string(stem_of(file)); });
  }
  std::string& prefix = options.id_prefix;
  const bool starts_with_name = prefix.starts_with(name_placeholder);
  prefix = with_name(prefix, [&] { return as_part_of_id(stem_of(file)); });
  if (starts_with_name && !prefix.empty() && (is_digit(prefix[0]) || prefix[0] == '-')) {
    prefix.insert(0, "_");
  }
  return options;
}

}  // namespace courbe::api

#include "courbe/sources/paths.hpp"

#include <algorithm>
#include <vector>

#include "courbe/support/text.hpp"

namespace courbe::sources {
namespace {

std::string_view without_last_slashes(std::string_view path) {
  return path.substr(0, path.find_last_not_of('/') + 1);
}

}  // namespace

std::string file_name_of(std::string_view path) {
  path = without_last_slashes(path);
  return std::string(path.substr(path.rfind('/') + 1));
}

std::string folder_of(std::string_view path) {
  return std::string(path.substr(0, without_last_slashes(path).rfind('/') + 1));
}

std::string resolved(const std::string& folder, const std::string& path) {
  return path.starts_with('/') ? path : folder + path;
}

std::string tidied(std::string_view path) {
  std::vector<std::string_view> parts;
  for (const std::string_view part : split(path, '/')) {
    if (part == ".." && !parts.empty() && parts.back() != "..") {
      parts.pop_back();
    } else if (!part.empty() && part != ".") {
      parts.push_back(part);
    }
  }
  std::string tidy;
  for (const std::string_view part : parts) {
    tidy.append(tidy.empty() && !path.starts_with('/') ? "" : "/").append(part);
  }
  return tidy;
}

bool stays_inside(std::string_view path) {
  const bool has_drive = path.size() > 2 && path.substr(1, 2) == ":/";
  return !has_drive && path.find_first_of(std::string_view("\\\0", 2)) == std::string_view::npos &&
         std::ranges::none_of(split(path, '/'), [](std::string_view part) {
           return part.empty() || part == "." || part == "..";
         });
}

}  // namespace courbe::sources

#include "json.hpp"

#include <nlohmann/json.hpp>

#include "courbe/support/files.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe::cli {
namespace {

using Tree = nlohmann::ordered_json;

Tree to_tree(const Json& json);

Tree with_members(Tree object, const Json::Object& members) {
  for (const auto& [key, value] : members) {
    object[key] = to_tree(value);
  }
  return object;
}

Tree to_tree(const Json& json) {
  return std::visit(
      Overloaded{[](std::monostate /*null*/) { return Tree(); },
                 [](const Json::Array& items) {
                   Tree array = Tree::array();
                   for (const Json& item : items) {
                     array.push_back(to_tree(item));
                   }
                   return array;
                 },
                 [](const Json::Object& members) { return with_members(Tree::object(), members); },
                 [](const auto& scalar) { return Tree(scalar); }},
      json.value());
}

}  // namespace

Json::Json(Point point) : value_(Array{point.x, point.y}) {}

Json::Json(const Box& box) {
  if (!box.empty()) {
    value_ = Array{box.min.x, box.min.y, box.max.x, box.max.y};
  }
}

std::string json_line(const Json& json) {
  return to_tree(json).dump(-1, ' ', false, Tree::error_handler_t::replace);
}

void print_json(const Json::Object& members) {
  // File names need not be UTF-8.
  write_standard_output(
      with_members({{"version", 1}}, members).dump(2, ' ', false, Tree::error_handler_t::replace) +
      '\n');
}

}  // namespace courbe::cli

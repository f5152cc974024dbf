#include "helpers/json.hpp"

#include <nlohmann/json.hpp>

namespace courbe::test {
namespace {

using Tree = nlohmann::json;

const Tree& tree(const std::shared_ptr<const void>& value) {
  return *static_cast<const Tree*>(value.get());
}

}  // namespace

Json::Json(std::string_view text) : value_(std::make_shared<Tree>(Tree::parse(text))) {}

Json Json::operator[](std::string_view key) const {
  return Json(std::shared_ptr<const void>(value_, &tree(value_).at(std::string(key))));
}

Json Json::operator[](std::size_t index) const {
  return Json(std::shared_ptr<const void>(value_, &tree(value_).at(index)));
}

bool Json::has(std::string_view key) const { return tree(value_).contains(key); }
std::size_t Json::size() const { return tree(value_).size(); }

std::vector<Json> Json::items() const {
  std::vector<Json> all;
  for (std::size_t i = 0; i < size(); ++i) {
    all.push_back((*this)[i]);
  }
  return all;
}

std::vector<std::string> Json::keys() const {
  std::vector<std::string> all;
  for (const auto& member : tree(value_).items()) {
    all.push_back(member.key());
  }
  return all;
}

bool Json::is_null() const { return tree(value_).is_null(); }
bool Json::is_number() const { return tree(value_).is_number(); }
bool Json::is_array() const { return tree(value_).is_array(); }
bool Json::boolean() const { return tree(value_).get<bool>(); }
double Json::number() const { return tree(value_).get<double>(); }
std::string Json::text() const { return tree(value_).get<std::string>(); }
std::vector<double> Json::numbers() const { return tree(value_).get<std::vector<double>>(); }
Point Json::point() const { return {(*this)[0].number(), (*this)[1].number()}; }

std::vector<Point> Json::points() const {
  std::vector<Point> all;
  for (const Json& item : items()) {
    all.push_back(item.point());
  }
  return all;
}

std::string Json::dump() const { return tree(value_).dump(); }

}  // namespace courbe::test

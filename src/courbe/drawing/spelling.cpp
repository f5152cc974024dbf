#include "courbe/drawing/spelling.hpp"

#include "courbe/pathdata/write.hpp"

namespace courbe {

Spelling spell(const Path& path, Form form, std::optional<int> decimals) {
  const Grid grid = decimals ? Grid(*decimals) : default_grid(path);
  if (form == Form::fixed_point_list) {
    return {write_point_list(path, grid), true};
  }
  Spelling data{write_path_data(path, grid), false};
  if (form == Form::point_list && is_point_list(path)) {
    constexpr std::size_t longer_names = sizeof("polygon points") - sizeof("path d");
    Spelling points{write_point_list(path, grid), true};
    return points.text.size() + longer_names <= data.text.size() ? points : data;
  }
  return data;
}

bool is_shorter(const Path& path, Form form, int decimals, std::size_t bytes) {
  return (form != Form::fixed_point_list && relative_data_size(path, Grid(decimals)) < bytes) ||
         spell(path, form, decimals).text.size() < bytes;
}

}  // namespace courbe

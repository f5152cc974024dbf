#include "courbe/drawing/spelling.hpp"

#include "courbe/drawing/signature.hpp"
#include "courbe/pathdata/write.hpp"

namespace courbe {
namespace {

Spelling spell_as(const Outline& outline, Form form, Shortest shortest) {
  Spelling spelling =
      spell(outline.path, form, outline.decimals, outline.single_precision, shortest);
  if (outline.simplified_for) {
    sign(spelling.text, *outline.simplified_for);
  }
  return spelling;
}

}  // namespace

void note_source(Outline& outline, std::string_view text) {
  outline.source_bytes = text.size();
  outline.simplified_for = signed_tolerance(text, outline.path, outline.form);
}

Spelling spell(const Outline& outline, Shortest shortest) {
  return spell_as(outline, outline.form, shortest);
}

std::string path_data(const Outline& outline) {
  return spell_as(outline, Form::path_data, Shortest::text).text;
}

Spelling spell(const Path& path, Form form, std::optional<int> decimals,
               const std::optional<SinglePrecision>& precision, Shortest shortest) {
  const Grid grid = decimals ? Grid(*decimals) : default_grid(path);
  if (form == Form::fixed_point_list) {
    return {write_point_list(path, grid), true};
  }
  Spelling data{write_path_data(path, grid, precision, shortest), false};
  if (form == Form::point_list && is_point_list(path)) {
    constexpr std::size_t longer_names = sizeof("polygon points") - sizeof("path d");
    Spelling points{write_point_list(path, grid), true};
    return points.text.size() + longer_names <= data.text.size() ? points : data;
  }
  return data;
}

std::size_t spelled_size(const Path& path, Form form, int decimals,
                         const std::optional<SinglePrecision>& precision) {
  return form == Form::path_data ? path_data_size(path, Grid(decimals), precision)
                                 : spell(path, form, decimals, precision).text.size();
}

bool is_shorter(const Path& path, Form form, int decimals, std::size_t bytes) {
  return (form != Form::fixed_point_list && relative_data_size(path, Grid(decimals)) < bytes) ||
         spelled_size(path, form, decimals, std::nullopt) < bytes;
}

}  // namespace courbe

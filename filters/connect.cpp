#include "courbe/smooth/connect.hpp"

#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

struct ConnectSettings {
  std::optional<bool> close;
  bool reverse = false;
  std::optional<Distance> gap;
};

Path connect_path(const Path& path, const ConnectSettings& options, Job& job) {
  Connected result = connect(
      path, {options.close, options.reverse, options.gap ? job.length(*options.gap) : infinity});
  if (result.gaps_left > 0) {
    job.warn("a gap was left, as only a loop or a cusp would bridge it");
  }
  if (result.g1_ends > 0) {
    job.warn("a join is only G1, as a retracted handle has no curvature to match");
  }
  if (result.path != path) {
    warn_of_markers(job);
  }
  return std::move(result.path);
}

}  // namespace

Filter connect_filter() {
  return FilterBuilder<ConnectSettings>("connect",
                                        "Bridge open contours, or close one, with G2 joins.")
      .option("close", &ConnectSettings::close, "close the result; by default, only a lone contour")
      .option("reverse", &ConnectSettings::reverse, "turn a contour round if its end is the nearer")
      .option("gap", &ConnectSettings::gap, "wider gaps stay open")
      .needs_curvature()
      .reshapes()
      .for_each_path(connect_path);
}

}  // namespace courbe

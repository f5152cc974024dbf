#include "repairs.hpp"

#include <fmt/format.h>

#include "console.hpp"

namespace courbe::cli {

void print_repairs(std::span<const api::RewriteResult> results) {
  for (const api::RewriteResult& result : results) {
    if (!result.repairs) {
      continue;
    }
    for (const RepairRecord& record : *result.repairs) {
      print_summary(fmt::format("{}: {}{}{}, contour {}, segment {}, at ({:.6g}, {:.6g}): {} [{}]",
                                record.source
                                    ? fmt::format("{}:{}", record.source->file, record.source->line)
                                    : result.input,
                                record.outline, record.master.empty() ? "" : " in ", record.master,
                                record.place.contour, record.place.segment, record.point.x + 0.0,
                                record.point.y + 0.0, record.message, record.repair));
    }
  }
}

}  // namespace courbe::cli

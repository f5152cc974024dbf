#include "courbe/api/repairs.hpp"

namespace courbe::api {

Json to_json(const std::vector<RepairRecord>& repairs) {
  const auto row = [&repairs](std::size_t i) -> Json {
    const RepairRecord& record = repairs[i];
    return Json::Object{{"repair", record.repair},
                        {"outline", record.outline},
                        {"master", record.master.empty() ? Json() : Json(record.master)},
                        {"contour", record.place.contour},
                        {"segment", record.place.segment},
                        {"point", record.point},
                        {"message", record.message},
                        {"file", record.source ? Json(record.source->file) : Json()},
                        {"line", record.source ? Json(record.source->line) : Json()}};
  };
  return Json::Rows{repairs.size(), row};
}

}  // namespace courbe::api

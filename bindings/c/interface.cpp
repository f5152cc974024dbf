#include "interface.hpp"

#include <exception>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "courbe/api/json.hpp"
#include "courbe/support/error.hpp"
#include "jobs.hpp"

struct CourbeCall {
  std::vector<std::string> arguments;
  courbe::bindings::Reply reply;

  void fail(const courbe::Error& error) {
    reply = {courbe::api::json_text(courbe::api::to_json(error)), error.what()};
  }

  [[nodiscard]] const std::string& part(int index) const {
    return index == 0 ? reply.json : index == 1 ? reply.text : reply.bytes;
  }
};

CourbeCall* courbe_begin() noexcept { return new (std::nothrow) CourbeCall; }

char* courbe_argument(CourbeCall* call, std::size_t size) noexcept {
  try {
    return call->arguments.emplace_back(size, '\0').data();
  } catch (const std::exception&) {
    return nullptr;
  }
}

bool courbe_perform(CourbeCall* call) noexcept {
  try {
    call->reply = courbe::bindings::perform(courbe::bindings::Request(std::move(call->arguments)));
    return true;
  } catch (const std::bad_alloc&) {
    call->fail(courbe::Error("out of memory", courbe::Error::Code::past_limit));
  } catch (const courbe::Error& error) {
    call->fail(error);
  } catch (const std::exception& error) {
    call->fail(courbe::Error(error.what()));
  }
  return false;
}

const char* courbe_part(const CourbeCall* call, int index) noexcept {
  return call->part(index).data();
}

std::size_t courbe_part_size(const CourbeCall* call, int index) noexcept {
  return call->part(index).size();
}

void courbe_end(CourbeCall* call) noexcept { delete call; }

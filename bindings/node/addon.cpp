// The C interface as a Node-API addon. `perform` takes an array of strings and `Uint8Array`s, and
// gives
// `[isDone, json, text, bytes]`. `performAsync` gives a promise of that.

#include <node_api.h>

#include <array>
#include <cstring>
#include <memory>

#include "interface.hpp"

namespace {

using Call = std::unique_ptr<CourbeCall, decltype(&courbe_end)>;

bool add_argument(napi_env env, napi_value word, CourbeCall* call) {
  std::size_t size = 0;
  if (napi_get_value_string_utf8(env, word, nullptr, 0, &size) == napi_ok) {
    char* room = courbe_argument(call, size);  // It has a byte more, for the zero at the end.
    return room != nullptr &&
           napi_get_value_string_utf8(env, word, room, size + 1, nullptr) == napi_ok;
  }
  void* bytes = nullptr;
  if (napi_get_typedarray_info(env, word, nullptr, &size, &bytes, nullptr, nullptr) != napi_ok) {
    return false;
  }
  char* room = courbe_argument(call, size);
  if (room != nullptr && size > 0) {
    std::memcpy(room, bytes, size);
  }
  return room != nullptr;
}

/// Null, with an exception pending, if it cannot be made.
Call call_of(napi_env env, napi_callback_info info) {
  Call call(courbe_begin(), courbe_end);
  std::size_t given = 1;
  napi_value words = nullptr;
  std::uint32_t count = 0;
  bool is_whole = call &&
                  napi_get_cb_info(env, info, &given, &words, nullptr, nullptr) == napi_ok &&
                  napi_get_array_length(env, words, &count) == napi_ok;
  for (std::uint32_t i = 0; i < count && is_whole; ++i) {
    napi_value word = nullptr;
    is_whole =
        napi_get_element(env, words, i, &word) == napi_ok && add_argument(env, word, call.get());
  }
  if (!is_whole) {
    napi_throw_range_error(env, nullptr, "out of memory");
    call.reset();
  }
  return call;
}

/// Null if the reply is too large for JavaScript.
napi_value reply_of(napi_env env, const CourbeCall* call, bool is_done) {
  const auto part = [call](int index) { return courbe_part(call, index); };
  const auto size = [call](int index) { return courbe_part_size(call, index); };
  std::array<napi_value, 4> parts{};
  napi_value buffer = nullptr;
  void* room = nullptr;
  napi_value reply = nullptr;
  if (napi_get_boolean(env, is_done, parts.data()) != napi_ok ||
      napi_create_string_utf8(env, part(0), size(0), &parts[1]) != napi_ok ||
      napi_create_string_utf8(env, part(1), size(1), &parts[2]) != napi_ok ||
      napi_create_arraybuffer(env, size(2), &room, &buffer) != napi_ok ||
      napi_create_typedarray(env, napi_uint8_array, size(2), buffer, 0, &parts[3]) != napi_ok ||
      napi_create_array(env, &reply) != napi_ok) {
    return nullptr;
  }
  if (size(2) > 0) {
    std::memcpy(room, part(2), size(2));
  }
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    napi_set_element(env, reply, i, parts.at(i));
  }
  return reply;
}

napi_value perform(napi_env env, napi_callback_info info) {
  const Call call = call_of(env, info);
  return call ? reply_of(env, call.get(), courbe_perform(call.get())) : nullptr;
}

struct Task {
  Call call;
  napi_deferred promise = nullptr;
  napi_async_work work = nullptr;
  bool is_done = false;
};

void execute(napi_env /*env*/, void* data) {
  Task& task = *static_cast<Task*>(data);
  task.is_done = courbe_perform(task.call.get());
}

void complete(napi_env env, napi_status /*status*/, void* data) {
  const std::unique_ptr<Task> task(static_cast<Task*>(data));
  if (napi_value reply = reply_of(env, task->call.get(), task->is_done)) {
    napi_resolve_deferred(env, task->promise, reply);
  } else {
    napi_value error = nullptr;
    napi_get_and_clear_last_exception(env, &error);
    napi_reject_deferred(env, task->promise, error);
  }
  napi_delete_async_work(env, task->work);
}

napi_value perform_async(napi_env env, napi_callback_info info) {
  auto task = std::make_unique<Task>(Task{call_of(env, info)});
  napi_value name = nullptr;
  napi_value promise = nullptr;
  if (!task->call || napi_create_string_utf8(env, "courbe", NAPI_AUTO_LENGTH, &name) != napi_ok ||
      napi_create_promise(env, &task->promise, &promise) != napi_ok ||
      napi_create_async_work(env, nullptr, name, execute, complete, task.get(), &task->work) !=
          napi_ok) {
    return nullptr;
  }
  napi_queue_async_work(env, task.release()->work);
  return promise;
}

}  // namespace

NAPI_MODULE_INIT() {
  const std::array<napi_property_descriptor, 2> functions{
      {{.utf8name = "perform", .method = perform},
       {.utf8name = "performAsync", .method = perform_async}}};
  napi_define_properties(env, exports, functions.size(), functions.data());
  return exports;
}

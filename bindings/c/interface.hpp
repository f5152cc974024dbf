#pragma once

#include <cstddef>

// The one interface that JavaScript and Python call. Only strings of bytes cross it, so a new
// option changes no function here. It is private to the packages, which are built together with it.
//
// A call's arguments are the name of a job, and then a name and a value for each option. jobs.hpp
// lists the jobs. Different calls may run on different threads at once.

#ifdef __EMSCRIPTEN__
#define COURBE_EXPORT(name) __attribute__((export_name(#name))) name
#else
#define COURBE_EXPORT(name) name
#endif

extern "C" {

struct CourbeCall;

/// Null if memory has run out.
CourbeCall* COURBE_EXPORT(courbe_begin)() noexcept;

/// Adds an argument, and returns the room for its bytes and a zero; null if memory has run out.
/// Fill it before the next argument is added.
char* COURBE_EXPORT(courbe_argument)(CourbeCall* call, std::size_t size) noexcept;

/// Does the job. If this returns false, part 1 of the reply is the message, and part 0 is JSON with
/// its `code`, `line` and `outline`.
bool COURBE_EXPORT(courbe_perform)(CourbeCall* call) noexcept;

/// Part 0, 1 or 2 of the reply, in the order of `Reply`. It lasts until the call is ended.
const char* COURBE_EXPORT(courbe_part)(const CourbeCall* call, int index) noexcept;
std::size_t COURBE_EXPORT(courbe_part_size)(const CourbeCall* call, int index) noexcept;

void COURBE_EXPORT(courbe_end)(CourbeCall* call) noexcept;
}

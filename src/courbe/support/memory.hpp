#pragma once

namespace courbe {

/// Tells the allocator that several megabytes of small blocks are about to be filled, on the
/// calling thread and on those of `parallel_for`. Where the system allows, they then come from
/// large pages: touching a few thousand small ones for the first time takes as long as measuring a
/// font. It affects the whole process, so it is for programs to call, and the library never does.
void expect_many_allocations();

namespace detail {
/// Does that for the calling thread, once, if it has been asked for.
void prepare_thread_heap();
}  // namespace detail

}  // namespace courbe

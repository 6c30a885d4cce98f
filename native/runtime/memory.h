// The process's one memory budget. Everything that grows with the data is allocated here, through
// `Vector`, so that a query too large for the machine is an error and not the end of the process.
// All functions are thread-safe, and a block may be released on any thread.
#pragma once

#include <cstddef>

namespace firesteel::memory {

struct Slab;

struct Block {
  void* data = nullptr;
  /// What was granted, which may be more than was asked for.
  size_t bytes = 0;
  Slab* slab = nullptr;
};

/// Uninitialised, and aligned to at least 16 bytes. Throws when the budget is spent.
Block allocate(size_t bytes);
void release(const Block& block) noexcept;

void setLimit(size_t bytes);
size_t used();
size_t peak();

}  // namespace firesteel::memory

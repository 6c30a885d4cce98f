// Small blocks come from malloc, batch-sized ones from slabs of one size class, and large ones
// straight from the page pool. Slabs are sharded by thread, so that the buffer which a worker frees
// is the one that it gets next, still in its cache.
#include "runtime/memory.h"

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <mutex>

#include "runtime/error.h"
#include "runtime/page_pool.h"

namespace firesteel::memory {

struct SizeClass {
  std::mutex mutex;
  /// The slabs that have a free block, most recently freed first.
  Slab* open = nullptr;
};

struct Slab {
  SizeClass* owner;
  char* start;
  size_t bytes;
  size_t capacity;
  size_t live = 0;
  size_t carved = 0;
  void* freeList = nullptr;
  Slab* previous = nullptr;
  Slab* next = nullptr;
};

namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr size_t kMallocUpTo = SIZE_MAX;  // So that the sanitizer sees every block's exact bounds.
#else
constexpr size_t kMallocUpTo = 1024;
#endif
constexpr size_t kSlabUpTo = size_t{128} << 10;
constexpr size_t kSlabBytes = size_t{256} << 10;
constexpr size_t kClassCount = size_t{8} * 18;
constexpr size_t kShardCount = 32;

std::atomic<size_t> usedBytes{0};
std::atomic<size_t> peakBytes{0};
std::atomic<size_t> limitBytes{SIZE_MAX};

size_t roundUp(size_t bytes, size_t step) {
  return (bytes + step - 1) / step * step;
}

/// There are eight classes to each doubling.
size_t classStep(size_t bytes) {
  return std::bit_floor(bytes - 1) / 8;
}

SizeClass& classOf(size_t bytes) {
  using Shard = std::array<SizeClass, kClassCount>;
  static auto* const shards = new std::array<Shard, kShardCount>;
  static std::atomic<size_t> threadsSeen{0};
  thread_local const size_t shard = threadsSeen++ % kShardCount;
  return (*shards)[shard][8 * (std::bit_width(bytes - 1) - 1) + bytes / classStep(bytes) - 9];
}

void pushOpen(Slab* slab) {
  slab->previous = nullptr;
  slab->next = slab->owner->open;
  if (slab->next) slab->next->previous = slab;
  slab->owner->open = slab;
}

void removeOpen(Slab* slab) {
  (slab->previous ? slab->previous->next : slab->owner->open) = slab->next;
  if (slab->next) slab->next->previous = slab->previous;
}

Block allocateFromSlab(size_t bytes) {
  SizeClass& sizeClass = classOf(bytes);
  std::lock_guard lock(sizeClass.mutex);
  if (!sizeClass.open) {
    const size_t slabBytes = roundUp(roundUp(kSlabBytes, bytes), pages::kPageBytes);
    char* start = pages::acquire(slabBytes);
    if (!start) return {};
    pushOpen(new Slab{&sizeClass, start, slabBytes, slabBytes / bytes});
  }
  Slab* slab = sizeClass.open;
  void* data = slab->freeList;
  if (data) {
    slab->freeList = *static_cast<void**>(data);
  } else {
    data = slab->start + bytes * slab->carved++;
  }
  if (++slab->live == slab->capacity) removeOpen(slab);
  return {data, bytes, slab};
}

void releaseToSlab(const Block& block) {
  Slab* slab = block.slab;
  std::lock_guard lock(slab->owner->mutex);
  *static_cast<void**>(block.data) = slab->freeList;
  slab->freeList = block.data;
  if (slab->live-- != slab->capacity) removeOpen(slab);
  if (slab->live > 0 || !slab->owner->open) {
    pushOpen(slab);
    return;
  }
  const std::unique_ptr<Slab> emptied(slab);
  pages::release(emptied->start, emptied->bytes);
}

[[noreturn]] void failToAcquire(size_t bytes, const std::string& reason) {
  fail("UNABLE_TO_ACQUIRE_MEMORY", "Unable to acquire " + std::to_string(bytes) +
                                       " bytes of memory with " + std::to_string(used()) +
                                       " in use: " + reason);
}

void charge(size_t bytes) {
  const size_t now = usedBytes.fetch_add(bytes, std::memory_order_relaxed) + bytes;
  if (const size_t limit = limitBytes.load(std::memory_order_relaxed); now > limit) {
    usedBytes -= bytes;
    failToAcquire(bytes, "the budget is " + std::to_string(limit) +
                             ". Raise spark.driver.memory, or unpersist cached frames.");
  }
  size_t highest = peakBytes.load(std::memory_order_relaxed);
  while (now > highest && !peakBytes.compare_exchange_weak(highest, now)) {
  }
}

}  // namespace

Block allocate(size_t bytes) {
  if (bytes == 0) return {};
  if (bytes > SIZE_MAX / 4) failToAcquire(bytes, "no machine has that much.");
  const bool small = bytes <= kMallocUpTo;
  if (!small) bytes = roundUp(bytes, bytes <= kSlabUpTo ? classStep(bytes) : pages::kPageBytes);
  charge(bytes);
  const Block block = small                ? Block{std::malloc(bytes), bytes}
                      : bytes <= kSlabUpTo ? allocateFromSlab(bytes)
                                           : Block{pages::acquire(bytes), bytes};
  if (!block.data) {
    usedBytes -= bytes;
    failToAcquire(bytes, "the system has no more.");
  }
  return block;
}

void release(const Block& block) noexcept {
  if (!block.data) return;
  usedBytes.fetch_sub(block.bytes, std::memory_order_relaxed);
  if (block.slab) {
    releaseToSlab(block);
  } else if (block.bytes <= kMallocUpTo) {
    std::free(block.data);
  } else {
    pages::release(static_cast<char*>(block.data), block.bytes);
  }
}

void setLimit(size_t bytes) {
  limitBytes = bytes;
}

size_t used() {
  return usedBytes;
}

size_t peak() {
  return peakBytes;
}

}  // namespace firesteel::memory

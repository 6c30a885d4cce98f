#include "column/string_heap.h"

#include "runtime/error.h"

namespace firesteel {

void StringHeap::retain(const HeapPtr& other) {
  if (!other || (!retained_.empty() && retained_.back() == other)) return;
  retained_.push_back(other);
  bytes_ += other->bytes();
}

void StringHeap::addBlock(size_t atLeast) {
  if (atLeast > kMaxStringBytes) {
    failLimit("A value of " + std::to_string(atLeast) + " bytes is past the limit of 2 GiB.");
  }
  constexpr size_t kFirstBlock = 512;
  constexpr size_t kLargestBlock = size_t{64} << 10;
  const size_t doubled = blocks_.empty() ? kFirstBlock : 2 * blocks_.back().size();
  Vector<char>& block = blocks_.emplace_back(std::max(atLeast, std::min(doubled, kLargestBlock)));
  next_ = block.data();
  remaining_ = block.size();
  bytes_ += block.size();
}

}  // namespace firesteel

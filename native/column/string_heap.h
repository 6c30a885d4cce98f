// Owns the bytes that a column's long strings point at. One thread writes it; bytes never move, so
// others may read the strings already handed out.
#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "column/string_view.h"
#include "runtime/vector.h"

namespace firesteel {

class StringHeap {
 public:
  static constexpr size_t kMaxStringBytes = INT32_MAX;

  /// A view of a copy of `text`.
  StringView add(std::string_view text) {
    if (text.size() <= StringView::kInlineBytes) return StringView(text);
    char* copy = allocate(text.size());
    std::memcpy(copy, text.data(), text.size());
    return StringView({copy, text.size()});
  }

  StringView add(const StringView& view) { return view.isInline() ? view : add(view.text()); }

  /// Room for a string that the caller writes, and then wraps in a `StringView`.
  char* allocate(size_t bytes) {
    if (bytes > remaining_) addBlock(bytes);
    remaining_ -= bytes;
    return std::exchange(next_, next_ + bytes);
  }

  /// Keeps `other`, which may be null, alive for views that still point into it.
  void retain(const std::shared_ptr<const StringHeap>& other);

  /// All that this heap keeps alive.
  size_t bytes() const { return bytes_.load(std::memory_order_relaxed); }

 private:
  void addBlock(size_t atLeast);

  std::vector<Vector<char>> blocks_;
  std::vector<std::shared_ptr<const StringHeap>> retained_;
  char* next_ = nullptr;
  size_t remaining_ = 0;
  std::atomic<size_t> bytes_{0};
};

using HeapPtr = std::shared_ptr<const StringHeap>;

}  // namespace firesteel

// Text with room after it, so that a parser may load a whole vector at any of its bytes and mask
// off the excess. What lies in that room means nothing.
#pragma once

#include <string_view>

#include "runtime/vector.h"

namespace firesteel {

class TextBuffer {
 public:
  static constexpr size_t kPadding = 64;

  std::string_view view() const { return {bytes_.data() + start_, size()}; }
  size_t size() const { return bytes_.size() - start_; }
  bool empty() const { return size() == 0; }

  /// Adds `count` uninitialised bytes, and gives them.
  std::span<char> extend(size_t count) {
    bytes_.reserve(bytes_.size() + count + kPadding);
    return {bytes_.extend(count), count};
  }

  void append(std::string_view text) { std::ranges::copy(text, extend(text.size()).begin()); }
  void truncate(size_t size) { bytes_.resize(start_ + size); }
  void dropFront(size_t count) { start_ += count; }

  void clear() {
    bytes_.clear();
    start_ = 0;
  }

 private:
  Vector<char> bytes_;
  size_t start_ = 0;
};

}  // namespace firesteel

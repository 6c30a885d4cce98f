// A string in 16 bytes: its size and up to 12 bytes in place, or else its first four and a pointer.
// Unused bytes are zero, so two short strings are equal exactly when their two words are. Arrow
// has a buffer number and an offset where this has the pointer, which would cost a look-up a read.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace firesteel {

class StringView {
 public:
  static constexpr size_t kInlineBytes = 12;

  StringView() = default;

  /// Copies a short string, and points at a long one, whose bytes the caller must keep alive.
  explicit StringView(std::string_view text) : words_{text.size(), 0} {
    char* bytes = reinterpret_cast<char*>(words_) + 4;
    if (text.size() > kInlineBytes) {
      std::memcpy(bytes, text.data(), 4);
      words_[1] = reinterpret_cast<uintptr_t>(text.data());
    } else if (!text.empty()) {
      std::memcpy(bytes, text.data(), text.size());
    }
  }

  static StringView fromWords(uint64_t head, uint64_t tail) {
    StringView view;
    view.words_[0] = head;
    view.words_[1] = tail;
    return view;
  }

  /// As the constructor, and faster, where 12 bytes may be read from `data` whatever the size.
  static StringView fromPadded(const char* data, uint32_t size) {
    uint32_t prefix;
    uint64_t tail;
    std::memcpy(&prefix, data, 4);
    std::memcpy(&tail, data + 4, 8);
    if (size > kInlineBytes) {
      tail = reinterpret_cast<uintptr_t>(data);
    } else if (size > 4) {
      tail &= ~uint64_t{0} >> (8 * (kInlineBytes - size));
    } else {
      prefix &= static_cast<uint32_t>((uint64_t{1} << (8 * size)) - 1);
      tail = 0;
    }
    return fromWords(size | uint64_t{prefix} << 32, tail);
  }

  uint32_t size() const { return static_cast<uint32_t>(words_[0]); }
  bool isInline() const { return size() <= kInlineBytes; }
  /// A short string's bytes are inside this object, so the result lives only as long as it does.
  const char* data() const {
    if (isInline()) return reinterpret_cast<const char*>(words_) + 4;
    return reinterpret_cast<const char*>(words_[1]);
  }
  std::string_view text() const { return {data(), size()}; }
  uint64_t head() const { return words_[0]; }
  uint64_t tail() const { return words_[1]; }

  friend bool operator==(const StringView& a, const StringView& b) {
    if (a.head() != b.head()) return false;
    if (a.tail() == b.tail()) return true;
    return !a.isInline() && std::memcmp(a.data(), b.data(), a.size()) == 0;
  }

  /// By unsigned bytes, which for UTF-8 is by code point, as in Spark.
  friend bool operator<(const StringView& a, const StringView& b) {
    const uint32_t left = __builtin_bswap32(a.head() >> 32);
    const uint32_t right = __builtin_bswap32(b.head() >> 32);
    return left != right ? left < right : a.text() < b.text();
  }

 private:
  uint64_t words_[2];
};

}  // namespace firesteel

// The engine's own hash, for its tables and shuffles. It is never stored or shown: where users can
// see a hash, it is Spark's Murmur3. Every bit of the result is usable.
#pragma once

#include <cstdint>
#include <cstring>

#include "column/type.h"

namespace firesteel {

/// The two halves of the full product, folded together.
inline uint64_t foldedProduct(uint64_t a, uint64_t b) {
  const UInt128 product = static_cast<UInt128>(a) * b;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

/// Has only shifts and 64-bit products, so that a loop over it vectorises.
inline uint64_t hashWord(uint64_t word) {
  constexpr uint64_t kOddMultiplier = 0x9e3779b97f4a7c15;
  word = (word ^ (word >> 32)) * kOddMultiplier;
  word = (word ^ (word >> 29)) * kOddMultiplier;
  return word ^ (word >> 32);
}

inline uint64_t hashPair(uint64_t first, uint64_t second) {
  return foldedProduct(first ^ 0x243f6a8885a308d3, second ^ 0x93198a2e03707345);
}

/// A word that stands for the string. Mix it with `hashWord` before use.
inline uint64_t digestString(const StringView& view) {
  if (view.isInline()) return hashPair(view.head(), view.tail());
  const auto wordAt = [bytes = view.data()](size_t offset) {
    uint64_t word;
    std::memcpy(&word, bytes + offset, sizeof word);
    return word;
  };
  const size_t size = view.size();
  uint64_t digest = size;
  size_t offset = 0;
  for (; offset + 16 < size; offset += 16) {
    digest = hashPair(wordAt(offset), wordAt(offset + 8) ^ digest);
  }
  return hashPair(wordAt(std::min(offset, size - 8)), wordAt(size - 8) ^ digest);
}

/// The same for a value of any type that is not nested. Of floats, it tells -0.0 from 0.0.
template <class T>
uint64_t digestValue(const T& value) {
  if constexpr (std::is_same_v<T, StringView>) {
    return digestString(value);
  } else if constexpr (sizeof(T) > sizeof(uint64_t)) {
    return hashPair(static_cast<uint64_t>(value), static_cast<uint64_t>(value >> 64));
  } else {
    uint64_t word = 0;
    std::memcpy(&word, &value, sizeof value);
    return word;
  }
}

}  // namespace firesteel

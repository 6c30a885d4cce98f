// Validity bitmaps as in Arrow: a bit a row, lowest first, set where the row is not null. A null
// pointer stands for all set. Bits past the last row are unspecified.
#pragma once

#include <bit>
#include <cstdint>

#include "runtime/vector.h"

namespace firesteel {

using Bitmap = Vector<uint64_t>;

inline size_t wordsForBits(size_t bits) {
  return (bits + 63) / 64;
}

inline bool testBit(const uint64_t* bits, size_t index) {
  return (bits[index / 64] >> (index % 64)) & 1;
}

inline bool isValid(const uint64_t* validity, size_t row) {
  return !validity || testBit(validity, row);
}

inline void setBit(uint64_t* bits, size_t index) {
  bits[index / 64] |= uint64_t{1} << (index % 64);
}

inline void clearBit(uint64_t* bits, size_t index) {
  bits[index / 64] &= ~(uint64_t{1} << (index % 64));
}

inline Bitmap filledBitmap(size_t bits, bool value) {
  return {wordsForBits(bits), value ? ~uint64_t{0} : 0};
}

/// Marks a row null in a bitmap that stays empty for as long as there is no null.
inline void markNull(Bitmap& validity, size_t size, size_t row) {
  if (validity.empty()) validity = filledBitmap(size, true);
  clearBit(validity.data(), row);
}

/// Word `word` of a bitmap of `size` bits, with the bits past the end cleared.
inline uint64_t wordWithin(uint64_t bits, size_t word, size_t size) {
  const size_t rest = size - 64 * word;
  return rest >= 64 ? bits : bits & ((uint64_t{1} << rest) - 1);
}

inline size_t countNulls(const uint64_t* validity, size_t size) {
  size_t nulls = 0;
  for (size_t word = 0; validity && word < wordsForBits(size); ++word) {
    nulls += std::popcount(wordWithin(~validity[word], word, size));
  }
  return nulls;
}

template <class Visit>
void forEachNull(const uint64_t* validity, size_t size, const Visit& visit) {
  for (size_t word = 0; validity && word < wordsForBits(size); ++word) {
    for (uint64_t bits = wordWithin(~validity[word], word, size); bits; bits &= bits - 1) {
      visit(64 * word + std::countr_zero(bits));
    }
  }
}

template <class Visit>
void forEachValid(const uint64_t* validity, size_t size, const Visit& visit) {
  if (!validity) {
    for (size_t row = 0; row < size; ++row) visit(row);
    return;
  }
  for (size_t word = 0; word < wordsForBits(size); ++word) {
    for (uint64_t bits = wordWithin(validity[word], word, size); bits; bits &= bits - 1) {
      visit(64 * word + std::countr_zero(bits));
    }
  }
}

/// The bitmap of `test(row)`, or an empty one if that holds for every row.
template <class Test>
Bitmap validityWhere(size_t size, const Test& test) {
  Bitmap validity(wordsForBits(size));
  uint64_t missing = 0;
  for (size_t word = 0; word < validity.size(); ++word) {
    const size_t count = std::min<size_t>(64, size - 64 * word);
    uint64_t bits = 0;
    for (size_t bit = 0; bit < count; ++bit) bits |= uint64_t{test(64 * word + bit)} << bit;
    validity[word] = bits;
    missing |= wordWithin(~bits, word, size);
  }
  return missing ? std::move(validity) : Bitmap();
}

}  // namespace firesteel

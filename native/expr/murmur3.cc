#include "expr/murmur3.h"

#include <limits>

#include "column/select.h"
#include "runtime/cpu.h"

namespace firesteel {
namespace {

constexpr uint32_t kSeed = 42;

uint32_t mixWord(uint32_t state, uint32_t word) {
  word = std::rotl(word * 0xcc9e2d51, 15) * 0x1b873593;
  return std::rotl(state ^ word, 13) * 5 + 0xe6546b64;
}

uint32_t finish(uint32_t state, uint32_t bytes) {
  state ^= bytes;
  state = (state ^ (state >> 16)) * 0x85ebca6b;
  state = (state ^ (state >> 13)) * 0xc2b2ae35;
  return state ^ (state >> 16);
}

uint32_t hashBytes(std::string_view bytes, uint32_t state) {
  size_t offset = 0;
  for (; offset + 4 <= bytes.size(); offset += 4) {
    uint32_t word;
    std::memcpy(&word, bytes.data() + offset, sizeof word);
    state = mixWord(state, word);
  }
  for (; offset < bytes.size(); ++offset) {
    state = mixWord(state, static_cast<uint32_t>(static_cast<int8_t>(bytes[offset])));
  }
  return finish(state, static_cast<uint32_t>(bytes.size()));
}

/// A wide decimal is hashed as the shortest big-endian two's complement of its unscaled value.
uint32_t hashWideDecimal(Int128 value, uint32_t seed) {
  size_t size = 1;
  while (value >> (8 * size - 1) != 0 && value >> (8 * size - 1) != -1) ++size;
  char bytes[sizeof value];
  for (size_t i = 0; i < size; ++i) bytes[i] = static_cast<char>(value >> (8 * (size - 1 - i)));
  return hashBytes({bytes, size}, seed);
}

template <class T>
uint32_t hashAtom(const T& value, uint32_t seed) {
  if constexpr (std::is_same_v<T, StringView>) {
    return hashBytes(value.text(), seed);
  } else if constexpr (std::is_same_v<T, Int128>) {
    return hashWideDecimal(value, seed);
  } else if constexpr (std::is_floating_point_v<T>) {
    using Bits = std::conditional_t<sizeof(T) == 4, int32_t, int64_t>;
    const T canonical = value == value ? value + 0 : std::numeric_limits<T>::quiet_NaN();
    return hashAtom(std::bit_cast<Bits>(canonical), seed);
  } else if constexpr (sizeof(T) == 8) {
    const uint32_t low = mixWord(seed, static_cast<uint32_t>(value));
    return finish(mixWord(low, static_cast<uint32_t>(value >> 32)), 8);
  } else {
    return finish(mixWord(seed, static_cast<uint32_t>(value)), 4);
  }
}

uint32_t hashRow(const Column& flat, size_t row, uint32_t hash) {
  if (flat.isNull(row)) return hash;
  if (!flat.type->isNested()) {
    return visitAtomic(flat.type,
                       [&]<class T>(T) { return hashAtom(flat.values<T>()[row], hash); });
  }
  const bool isList = flat.type->storage == Storage::List;
  const size_t end = isList ? flat.offsets()[row + 1] : row + 1;
  for (size_t i = isList ? flat.offsets()[row] : row; i < end; ++i) {
    for (const ColumnPtr& child : flat.children) hash = hashRow(*child, i, hash);
  }
  return hash;
}

template <class T>
void mixColumn(const Column& flat, uint32_t* hashes) {
  const T* values = flat.values<T>();
  if constexpr (sizeof(T) == 4 || sizeof(T) == 8) {
    if (!flat.mayHaveNulls) {
      vectorized([values, hashes, size = size_t{flat.size}] {
        for (size_t row = 0; row < size; ++row) hashes[row] = hashAtom(values[row], hashes[row]);
      });
      return;
    }
  }
  forEachValid(flat.validity.get(), flat.size,
               [&](size_t row) { hashes[row] = hashAtom(values[row], hashes[row]); });
}

}  // namespace

Vector<int32_t> sparkHash(std::span<const ColumnPtr> columns, size_t size) {
  Vector<int32_t> result(size, kSeed);
  auto* hashes = reinterpret_cast<uint32_t*>(result.data());
  for (const ColumnPtr& column : columns) {
    check(column->size == size, "columns of one size");
    const ColumnPtr flat = flatten(column);
    if (flat->type->isNested()) {
      for (size_t row = 0; row < size; ++row) hashes[row] = hashRow(*flat, row, hashes[row]);
    } else {
      visitAtomic(flat->type, [&]<class T>(T) { mixColumn<T>(*flat, hashes); });
    }
  }
  return result;
}

}  // namespace firesteel

// Values as unsigned numbers or as bytes that compare the way Spark compares the values: NaN equals
// itself and is the largest, and inside an array or struct null comes first. With this, operators
// that handle binary keys handle nested keys too.
#pragma once

#include <bit>
#include <limits>

#include "column/column.h"

namespace firesteel {

template <class T>
using UnsignedOf = std::conditional_t<
    sizeof(T) == 1, uint8_t,
    std::conditional_t<sizeof(T) == 2, uint16_t,
                       std::conditional_t<sizeof(T) == 4, uint32_t,
                                          std::conditional_t<sizeof(T) == 8, uint64_t, UInt128>>>>;

template <class T>
constexpr UnsignedOf<T> kSignBit = UnsignedOf<T>{1} << (8 * sizeof(T) - 1);

/// Puts -0.0 just below 0.0. For a key, where the two are equal, pass `value + 0`.
template <class T>
UnsignedOf<T> toOrdered(T value) {
  using Bits = UnsignedOf<T>;
  if constexpr (std::is_floating_point_v<T>) {
    const Bits bits =
        std::bit_cast<Bits>(value == value ? value : std::numeric_limits<T>::quiet_NaN());
    return bits & kSignBit<T> ? ~bits : bits | kSignBit<T>;
  } else {
    return static_cast<Bits>(value) ^ kSignBit<T>;
  }
}

template <class T>
T fromOrdered(UnsignedOf<T> bits) {
  if constexpr (std::is_floating_point_v<T>) {
    return std::bit_cast<T>(bits & kSignBit<T> ? bits ^ kSignBit<T> : ~bits);
  } else {
    return static_cast<T>(bits ^ kSignBit<T>);
  }
}

enum class NegativeZero : uint8_t { AsZero, Kept };

/// A flat binary column, null where `column` is.
ColumnPtr encodeOrdered(const Column& column, NegativeZero negativeZero = NegativeZero::AsZero);
ColumnPtr decodeOrdered(const Column& encoded, const Type* type);

}  // namespace firesteel

// Numbers of a few digits, read from the words of `Cells` with no branch and no table, so that a
// loop over a tile vectorises. They take only the plainest spellings, and leave the rest to
// `values.h`. Flags are 1 or 0 in a whole word, since lanes of mixed widths vectorise badly.
#pragma once

#include <bit>

#include "io/csv/cells.h"

namespace firesteel::csv {

constexpr uint64_t inEachByte(uint8_t byte) {
  return uint64_t{0x0101010101010101} * byte;
}

/// The bytes of `word` as digit values. A byte that is no digit becomes one above 9.
inline uint64_t digitValues(uint64_t word) {
  return word ^ inEachByte('0');
}

/// The top bit of each byte that is above 9. A byte above 0x89 may also mark the next one.
inline uint64_t nonDigits(uint64_t values) {
  return ((values + inEachByte(0x76)) | values) & inEachByte(0x80);
}

/// The number that eight digit values spell, the most significant being in the lowest byte.
inline uint64_t joinDigits(uint64_t values) {
  const uint64_t pairs = (values * 10 + (values >> 8)) & 0x00ff00ff00ff00ff;
  const uint64_t fours = (pairs * 100 + (pairs >> 16)) & 0x0000ffff0000ffff;
  return (fours * 10000 + (fours >> 32)) & 0xffffffff;
}

/// An optional minus and digits, in at most 8 bytes.
struct ShortInteger {
  ShortInteger(uint64_t low, uint64_t size) : negative((low & 0xff) == '-') {
    const uint64_t digits = size - negative;
    unsignedValues = digitValues(low >> 8 * negative);
    aligned = unsignedValues << ((64 - 8 * digits) & 63);
    isOther = uint64_t{nonDigits(aligned) != 0} | uint64_t{digits == 0} | uint64_t{size > 8};
    hasLeadingZero = uint64_t{(unsignedValues & 0xff) == 0} & uint64_t{digits > 1};
  }

  int64_t value() const {
    return static_cast<int64_t>((joinDigits(aligned) ^ -negative) + negative);
  }

  uint64_t negative;
  uint64_t unsignedValues;
  uint64_t aligned;
  uint64_t isOther;
  uint64_t hasLeadingZero;
};

/// An optional minus, then digits with at most one point among them, in at most 15 bytes.
struct ShortDecimal {
  ShortDecimal(uint64_t low, uint64_t high, uint64_t size) : negative((low & 0xff) == '-') {
    const uint64_t lowBytes = firstBytes(size);
    const uint64_t highBytes = bytesPastFirstWord(size);
    lowValues = digitValues(low) & lowBytes & ~(-negative & 0xff);
    highValues = digitValues(high) & highBytes;
    // The point is the first byte that is no digit, or the one past the end.
    const uint64_t lowStops = nonDigits(lowValues) >> 7 | (~lowBytes & inEachByte(1));
    const uint64_t highStops = nonDigits(highValues) >> 7 | (~highBytes & inEachByte(1));
    lowPoint = lowStops & -lowStops;
    highPoint = lowStops == 0 ? highStops & -highStops : 0;
    const uint64_t lowPointByte = ((lowPoint << 8) - lowPoint) & lowBytes;
    const uint64_t highPointByte = ((highPoint << 8) - highPoint) & highBytes;
    lowValues ^= lowPointByte & digitValues(inEachByte('.'));
    highValues ^= highPointByte & digitValues(inEachByte('.'));
    hasPoint = (lowPointByte | highPointByte) != 0;
    const uint64_t faults = nonDigits(lowValues) | nonDigits(highValues) |
                            (lowValues & lowPointByte) | (highValues & highPointByte);
    isOther = uint64_t{faults != 0} | uint64_t{size <= negative + hasPoint} | uint64_t{size > 15};
    const uint64_t start = digitValues(low >> 8 * negative);
    hasLeadingZero = uint64_t{(start & 0xf0ff) == 0} & uint64_t{size > negative + 1};
  }

  /// Moving the whole part up over the point leaves 15 digits: the value times a power of ten,
  /// which is the number that a 1 in the point's place spells. Doubles hold both exactly, so their
  /// quotient is correctly rounded.
  double value() const {
    const uint64_t lowWhole = lowValues & (lowPoint - 1);
    const uint64_t highWhole = highPoint == 0 ? 0 : highValues & (highPoint - 1);
    const double scaled = joinSixteen((lowValues ^ lowWhole) | lowWhole << 8,
                                      (highValues ^ highWhole) | highWhole << 8 | lowWhole >> 56);
    const double magnitude = scaled / joinSixteen(lowPoint, highPoint);
    return std::bit_cast<double>(std::bit_cast<uint64_t>(magnitude) | negative << 63);
  }

  uint64_t negative;
  uint64_t lowValues;
  uint64_t highValues;
  /// A 1 in the point's byte.
  uint64_t lowPoint;
  uint64_t highPoint;
  uint64_t hasPoint;
  uint64_t isOther;
  uint64_t hasLeadingZero;

 private:
  /// A conversion by bits, because only AVX-512 has one for 64-bit lanes.
  static double smallToDouble(uint64_t number) {
    constexpr double kUnitSpacing = 0x1p52;
    return std::bit_cast<double>(number | std::bit_cast<uint64_t>(kUnitSpacing)) - kUnitSpacing;
  }

  static double joinSixteen(uint64_t first, uint64_t second) {
    return smallToDouble(joinDigits(first)) * 1e8 + smallToDouble(joinDigits(second));
  }
};

}  // namespace firesteel::csv

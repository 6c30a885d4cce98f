// What a column's cells say about its type. Evidence only accumulates, so the type does not depend
// on the order in which threads meet the rows.
//
// The types are Spark's, save that a column stays text where Spark's type would change a value:
// `007` is not 7, `12F` is not 12.0, `10:30` is not today, and 40 digits are not a double.
#pragma once

#include "io/csv/cells.h"
#include "runtime/query.h"

namespace firesteel::csv {

class TypeEvidence {
 public:
  void add(const Cells& cells, const Settings& settings);
  void merge(const TypeEvidence& other);

  /// No more cells can change that.
  bool isText() const;
  /// In DDL. A column of nulls alone is `string`.
  std::string type() const;

 private:
  enum Kind : uint16_t {
    kInteger = 1 << 0,
    kLong = 1 << 1,
    kDecimal = 1 << 2,
    kDouble = 1 << 3,
    /// A whole number that a double would round.
    kBeyondDouble = 1 << 4,
    kDate = 1 << 5,
    kTimestamp = 1 << 6,
    kBoolean = 1 << 7,
    kText = 1 << 8,
  };
  static constexpr uint16_t kNumbers = kInteger | kLong | kDecimal | kDouble | kBeyondDouble;
  static constexpr uint16_t kTimes = kDate | kTimestamp;

  bool hasOnly(uint16_t kinds) const { return (seen_ & ~kinds) == 0; }
  bool flagUnusual(const Cells& cells, Tile<uint64_t>& flags) const;
  uint16_t classify(std::string_view text, const TimeZoneRules& zone);
  uint16_t classifyWholeNumber(std::string_view text, size_t digits);

  uint16_t seen_ = 0;
  /// Of the longest whole number that is too large for a long.
  size_t decimalDigits_ = 0;
};

}  // namespace firesteel::csv

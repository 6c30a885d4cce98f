// The proleptic Gregorian calendar, as in java.time: its leap rule holds before 1582 too, and there
// is a year 0. A date is a count of days from 1970-01-01, so divisions here must round down.
#pragma once

#include <cstdint>

namespace firesteel {

constexpr int64_t kMicrosPerSecond = 1'000'000;
constexpr int64_t kSecondsPerDay = 86'400;
constexpr int64_t kMicrosPerDay = kMicrosPerSecond * kSecondsPerDay;
/// After 400 years the calendar repeats, days of the week included.
constexpr int64_t kDaysPerEra = 146'097;

/// `divisor` is positive.
constexpr int64_t floorDivide(int64_t dividend, int64_t divisor) {
  return dividend / divisor - (dividend % divisor < 0);
}

constexpr int64_t floorModulo(int64_t dividend, int64_t divisor) {
  const int64_t remainder = dividend % divisor;
  return remainder < 0 ? remainder + divisor : remainder;
}

struct CivilDate {
  int32_t year = 1970;
  int32_t month = 1;
  int32_t day = 1;
};

constexpr bool isLeapYear(int32_t year) {
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

constexpr int32_t daysInMonth(int32_t year, int32_t month) {
  if (month == 2) return isLeapYear(year) ? 29 : 28;
  return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

constexpr bool isValidDate(const CivilDate& date) {
  return date.month >= 1 && date.month <= 12 && date.day >= 1 &&
         date.day <= daysInMonth(date.year, date.month);
}

// Both conversions count in years that begin on 1 March. That puts the leap day last, and makes the
// months fall into runs of five that hold 153 days.
constexpr int64_t kDaysFromMarchOfYearZero = 719'468;

constexpr int64_t daysFromCivil(const CivilDate& date) {
  const bool beforeMarch = date.month < 3;
  const int64_t year = int64_t{date.year} - beforeMarch;
  const int64_t month = date.month + (beforeMarch ? 9 : -3);
  const int64_t leapDays = floorDivide(year, 4) - floorDivide(year, 100) + floorDivide(year, 400);
  return 365 * year + leapDays + (153 * month + 2) / 5 + date.day - 1 - kDaysFromMarchOfYearZero;
}

constexpr CivilDate civilFromDays(int32_t days) {
  // Whole eras, added so that the earliest date is a positive count.
  constexpr int64_t kEras = 14'700;
  constexpr uint32_t kDaysInFourYears = 1461;
  const auto count = static_cast<uint64_t>(days + kDaysFromMarchOfYearZero + kEras * kDaysPerEra);
  const uint64_t quarterDays = 4 * count + 3;
  const auto century = static_cast<int32_t>(quarterDays / kDaysPerEra);
  const auto inCentury = static_cast<uint32_t>(quarterDays % kDaysPerEra) | 3;
  const auto year = static_cast<int32_t>(inCentury / kDaysInFourYears);
  const auto dayOfYear = static_cast<int32_t>(inCentury % kDaysInFourYears / 4);
  const int32_t month = (5 * dayOfYear + 2) / 153;
  const bool beforeMarch = month >= 10;
  return {100 * century + year + beforeMarch - static_cast<int32_t>(400 * kEras),
          month + (beforeMarch ? -9 : 3), dayOfYear - (153 * month + 2) / 5 + 1};
}

/// 0 for Sunday, up to 6 for Saturday.
constexpr int32_t weekdayOf(int64_t days) {
  return static_cast<int32_t>(floorModulo(days + 4, 7));
}

/// What a wall clock and a calendar show, in no zone.
struct LocalTime {
  int64_t days = 0;
  int64_t microsOfDay = 0;
};

}  // namespace firesteel

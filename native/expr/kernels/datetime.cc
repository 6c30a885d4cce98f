// The parts of dates and timestamps, and arithmetic on days. A timestamp is read in the session's
// time zone. Days wrap around at 32 bits in Spark, even in ANSI mode.
#include "expr/kernels/registry.h"
#include "expr/row_kernel.h"

namespace firesteel {
namespace {

int32_t year(Date date) noexcept {
  return civilFromDays(date.days).year;
}

int32_t month(Date date) noexcept {
  return civilFromDays(date.days).month;
}

int32_t quarter(Date date) noexcept {
  return (month(date) + 2) / 3;
}

int32_t dayOfMonth(Date date) noexcept {
  return civilFromDays(date.days).day;
}

/// 1 for Sunday.
int32_t dayOfWeek(Date date) noexcept {
  return weekdayOf(date.days) + 1;
}

int32_t dayOfYear(Date date) noexcept {
  return static_cast<int32_t>(date.days - daysFromCivil({year(date), 1, 1})) + 1;
}

int32_t secondOfDay(const Call& call, Timestamp time) {
  return static_cast<int32_t>(toLocalTime(time.micros, call.timeZone).microsOfDay /
                              kMicrosPerSecond);
}

int32_t hour(const Call& call, Timestamp time) noexcept {
  return secondOfDay(call, time) / 3600;
}

int32_t minute(const Call& call, Timestamp time) noexcept {
  return secondOfDay(call, time) / 60 % 60;
}

int32_t second(const Call& call, Timestamp time) noexcept {
  return secondOfDay(call, time) % 60;
}

Date dateAdd(Date date, int32_t days) noexcept {
  return {static_cast<int32_t>(int64_t{date.days} + days)};
}

int32_t dateDiff(Date end, Date start) noexcept {
  return static_cast<int32_t>(int64_t{end.days} - start.days);
}

std::optional<Range> rangeOfYear(const Signature& /*signature*/, std::span<const Range> args) {
  const Range days = args[0].intersect({INT32_MIN, INT32_MAX});
  return Range{year({static_cast<int32_t>(days.min)}), year({static_cast<int32_t>(days.max)})};
}

std::optional<Range> unlessWrapping(const Signature& signature, int64_t min, int64_t max) {
  return rangeOfExact({signature.type, signature.args, ErrorMode::Legacy}, min, max);
}

std::optional<Range> rangeOfDateAdd(const Signature& signature, std::span<const Range> args) {
  return unlessWrapping(signature, args[0].min + args[1].min, args[0].max + args[1].max);
}

std::optional<Range> rangeOfDateDiff(const Signature& signature, std::span<const Range> args) {
  return unlessWrapping(signature, args[0].min - args[1].max, args[0].max - args[1].min);
}

constexpr KernelEntry kKernels[] = {
    {"year", rowKernel<year>, rangeOfYear},
    {"quarter", rowKernel<quarter>, fixedRange<1, 4>},
    {"month", rowKernel<month>, fixedRange<1, 12>},
    {"day_of_month", rowKernel<dayOfMonth>, fixedRange<1, 31>},
    {"day_of_week", rowKernel<dayOfWeek>, fixedRange<1, 7>},
    {"day_of_year", rowKernel<dayOfYear>, fixedRange<1, 366>},
    {"hour", rowKernel<hour>, fixedRange<0, 23>},
    {"minute", rowKernel<minute>, fixedRange<0, 59>},
    {"second", rowKernel<second>, fixedRange<0, 59>},
    {"date_add", rowKernel<dateAdd>, rangeOfDateAdd},
    {"date_diff", rowKernel<dateDiff>, rangeOfDateDiff},
};

}  // namespace

KernelTable datetimeKernels() {
  return kKernels;
}

}  // namespace firesteel

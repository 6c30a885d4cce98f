// Casts of dates and timestamps. As a number, a timestamp is its seconds from the epoch; a date has
// no number, and legacy mode gives null for it.
#include "expr/kernels/cast.h"
#include "expr/kernels/saturate.h"
#include "expr/row_kernel.h"

namespace firesteel {
namespace {

constexpr int kMicrosScale = 6;

std::optional<Timestamp> dateToTimestamp(const Call& call, Date date) {
  if (const auto micros = startOfDay(date.days, call.timeZone)) return Timestamp{*micros};
  Call strict = call;
  if (call.mode == ErrorMode::Legacy) strict.mode = ErrorMode::Raise;
  return rejectCast(strict, CastFault::Overflow, [&] { return formatDate(date.days).string(); });
}

Date timestampToDate(const Call& call, Timestamp time) {
  return {static_cast<int32_t>(toLocalTime(time.micros, call.timeZone).days)};
}

bool timestampIsTrue(Timestamp time) {
  return time.micros != 0;
}

/// Unlike a long, a timestamp does not wrap around in legacy mode.
std::optional<Integer> timestampToInteger(const Call& call, Timestamp time) {
  const int64_t seconds = floorDivide(time.micros, kMicrosPerSecond);
  if (rangeOfType(call.type).contains(seconds)) return Integer{seconds};
  return rejectCast(call, CastFault::Overflow,
                    [&] { return formatTimestamp(time.micros, call.timeZone).string(); });
}

double timestampToDouble(Timestamp time) {
  return static_cast<double>(time.micros) / kMicrosPerSecond;
}

/// True is one microsecond.
Timestamp booleanToTimestamp(bool value) {
  return {value ? 1 : 0};
}

/// Stops at the ends of the type, in every mode.
Timestamp integerToTimestamp(Integer seconds) {
  const Int128 micros = Int128{seconds.value} * kMicrosPerSecond;
  return {static_cast<int64_t>(std::clamp<Int128>(micros, INT64_MIN, INT64_MAX))};
}

/// Wraps around, in every mode.
Timestamp decimalToTimestamp(Decimal seconds) {
  if (seconds.scale >= kMicrosScale) {
    return {static_cast<int64_t>(seconds.unscaled / powerOfTen(seconds.scale - kMicrosScale))};
  }
  const auto factor = static_cast<uint64_t>(powerOfTen(kMicrosScale - seconds.scale));
  return {static_cast<int64_t>(static_cast<uint64_t>(seconds.unscaled) * factor)};
}

std::optional<Timestamp> doubleToTimestamp(const Call& call, double seconds) {
  const auto describe = [seconds] { return formatDouble(seconds).string(); };
  if (!std::isfinite(seconds)) return rejectCast(call, CastFault::Malformed, describe);
  const double micros = seconds * kMicrosPerSecond;
  if (call.mode != ErrorMode::Legacy && !wholePartIsWithin(micros, INT64_MIN, INT64_MAX)) {
    return rejectCast(call, CastFault::Overflow, describe);
  }
  return Timestamp{saturate<int64_t>(micros)};
}

ColumnPtr runDateToNumber(const Call& call) {
  return makeNulls(call.type, call.size);
}

std::optional<CastPlan> planFromTimestamp(const Type* to) {
  if (isInteger(to)) return CastPlan{kByRow<timestampToInteger>, to->kind != TypeKind::Long};
  switch (to->kind) {
    case TypeKind::Boolean:
      return CastPlan{kByRow<timestampIsTrue>, false};
    case TypeKind::Double:
      return CastPlan{kByRow<timestampToDouble>, false};
    case TypeKind::Float:
    case TypeKind::Decimal:
      return CastPlan{castThrough<TypeKind::Double>, to->kind == TypeKind::Decimal};
    case TypeKind::Date:
      return CastPlan{kByRow<timestampToDate>, false};
    default:
      return std::nullopt;
  }
}

std::optional<CastPlan> planToTimestamp(const Type* from) {
  if (isInteger(from)) return CastPlan{kByRow<integerToTimestamp>, false};
  switch (from->kind) {
    case TypeKind::Boolean:
      return CastPlan{kByRow<booleanToTimestamp>, false};
    case TypeKind::Float:
      return CastPlan{castThrough<TypeKind::Double>, true};
    case TypeKind::Double:
      return CastPlan{kByRow<doubleToTimestamp>, true};
    case TypeKind::Decimal:
      return CastPlan{kByRow<decimalToTimestamp>, false};
    case TypeKind::Date:
      return CastPlan{kByRow<dateToTimestamp>, true};
    default:
      return std::nullopt;
  }
}

}  // namespace

std::optional<CastPlan> planDatetimeCast(const Type* from, const Type* to) {
  if (from->kind == TypeKind::Timestamp) return planFromTimestamp(to);
  if (to->kind == TypeKind::Timestamp) return planToTimestamp(from);
  if (from->kind == TypeKind::Date && isBooleanOrNumber(to))
    return CastPlan{runDateToNumber, false};
  return std::nullopt;
}

}  // namespace firesteel

// Casts among booleans and numbers. Legacy mode does as Java does with a value that is too large
// for an integer type: an integer or a decimal wraps around, while a double stops at the ends of an
// int or a long, and only from there wraps into a byte or a short.
#include "expr/kernels/cast.h"
#include "expr/kernels/saturate.h"
#include "expr/lanes.h"
#include "expr/row_kernel.h"
#include "text/parse_number.h"

namespace firesteel {
namespace {

template <class From, class To>
ColumnPtr runConversion(const Call& call) {
  return mapLanes<From>(call, [](From value, From /*same*/) { return static_cast<To>(value); });
}

std::optional<Integer> fitInteger(const Call& call, Int128 whole,
                                  FunctionRef<std::string()> describe) {
  const int bits = 8 << static_cast<int>(call.type->storage);
  const Int128 sign = whole >> (bits - 1);
  if (sign == 0 || sign == -1 || call.mode == ErrorMode::Legacy) {
    return Integer{static_cast<int64_t>(whole)};
  }
  return rejectCast(call, CastFault::Overflow, describe);
}

std::optional<Integer> integerToInteger(const Call& call, Integer integer) {
  return fitInteger(call, integer.value, [&] { return std::to_string(integer.value); });
}

Integer booleanToInteger(bool value) {
  return {value ? 1 : 0};
}

template <class T>
std::string describeFloating(T value) {
  return (std::is_same_v<T, float> ? formatFloat(static_cast<float>(value)) : formatDouble(value))
      .string();
}

std::string describeDecimal(const Decimal& value) {
  return formatDecimal(value.unscaled, value.scale).string();
}

template <class T>
std::optional<Integer> floatingToInteger(const Call& call, T value) {
  const auto describe = [value] { return describeFloating(value); };
  if (call.mode == ErrorMode::Legacy) {
    const bool toLong = call.type->kind == TypeKind::Long;
    return Integer{toLong ? saturate<int64_t>(value) : saturate<int32_t>(value)};
  }
  if (!wholePartIsWithin(value, INT64_MIN, INT64_MAX)) {
    return rejectCast(call, CastFault::Overflow, describe);
  }
  return fitInteger(call, saturate<int64_t>(value), describe);
}

std::optional<Integer> decimalToInteger(const Call& call, Decimal value) {
  return fitInteger(call, value.unscaled / powerOfTen(value.scale),
                    [&] { return describeDecimal(value); });
}

std::optional<Decimal> decimalToDecimal(const Call& call, Decimal value) {
  const std::optional<Int128> unscaled = rescaleDecimal(value, call.type->scale);
  if (unscaled && fitsPrecision(*unscaled, call.type->precision)) {
    return Decimal{*unscaled, call.type->scale};
  }
  return rejectCast(call, CastFault::DecimalOverflow, [&] { return describeDecimal(value); });
}

std::optional<Decimal> integerToDecimal(const Call& call, Integer integer) {
  return decimalToDecimal(call, {integer.value, 0});
}

/// For a type that has room for every value of the argument's.
Decimal widenDecimal(const Call& call, Decimal value) {
  return {value.unscaled * powerOfTen(call.type->scale - value.scale), call.type->scale};
}

Decimal widenInteger(const Call& call, Integer integer) {
  return widenDecimal(call, {integer.value, 0});
}

/// From the digits that the double prints as, so 0.1 stays 0.1 at any scale.
std::optional<Decimal> doubleToDecimal(const Call& call, double value) {
  if (!std::isfinite(value)) return std::nullopt;
  const ShortText text = formatDouble(value);
  const auto unscaled = parseDecimal(text.view(), call.type->precision, call.type->scale);
  if (unscaled) return Decimal{*unscaled, call.type->scale};
  return rejectCast(call, CastFault::DecimalOverflow, [&] { return text.string(); });
}

bool integerIsTrue(Integer integer) {
  return integer.value != 0;
}

bool doubleIsTrue(double value) {
  return value != 0;
}

bool decimalIsTrue(Decimal value) {
  return value.unscaled != 0;
}

/// The most digits that a value has before its point.
int wholeDigits(const Type* type) {
  constexpr std::array kByStorage{3, 5, 10, 19};
  if (type->kind == TypeKind::Decimal) return type->precision - type->scale;
  return kByStorage[static_cast<size_t>(type->storage)];
}

CastPlan planFromInteger(const Type* from, const Type* to) {
  const bool isInt = from->kind == TypeKind::Integer;
  const bool isLong = from->kind == TypeKind::Long;
  switch (to->kind) {
    case TypeKind::Boolean:
      return {kByRow<integerIsTrue>, false};
    case TypeKind::Float:
      return {isLong ? runConversion<int64_t, float> : castThrough<TypeKind::Long>, false};
    case TypeKind::Double:
      if (isLong) return {runConversion<int64_t, double>, false};
      return {isInt ? runConversion<int32_t, double> : castThrough<TypeKind::Integer>, false};
    case TypeKind::Decimal:
      if (wholeDigits(from) <= wholeDigits(to)) return {kByRow<widenInteger>, false};
      return {kByRow<integerToDecimal>, true};
    default:
      if (isInt && to->kind == TypeKind::Long) return {runConversion<int32_t, int64_t>, false};
      return {kByRow<integerToInteger>, to->storage < from->storage};
  }
}

CastPlan planFromFloating(const Type* from, const Type* to) {
  const bool isFloat = from->kind == TypeKind::Float;
  switch (to->kind) {
    case TypeKind::Boolean:
      return {isFloat ? castThrough<TypeKind::Double> : kByRow<doubleIsTrue>, false};
    case TypeKind::Float:
      return {runConversion<double, float>, false};
    case TypeKind::Double:
      return {runConversion<float, double>, false};
    case TypeKind::Decimal:
      return {isFloat ? castThrough<TypeKind::Double> : kByRow<doubleToDecimal>, true};
    default:
      return {isFloat ? kByRow<floatingToInteger<float>> : kByRow<floatingToInteger<double>>, true};
  }
}

CastPlan planFromDecimal(const Type* from, const Type* to) {
  switch (to->kind) {
    case TypeKind::Boolean:
      return {kByRow<decimalIsTrue>, false};
    case TypeKind::Float:
      return {kByRow<decimalToFloating<float>>, false};
    case TypeKind::Double:
      return {kByRow<decimalToFloating<double>>, false};
    case TypeKind::Decimal:
      if (from->scale <= to->scale && wholeDigits(from) <= wholeDigits(to)) {
        const bool sameBits = from->scale == to->scale && from->storage == to->storage;
        return {sameBits ? runRelabel : kByRow<widenDecimal>, false};
      }
      return {kByRow<decimalToDecimal>, true};
    default:
      return {kByRow<decimalToInteger>, true};
  }
}

}  // namespace

std::optional<CastPlan> planNumericCast(const Type* from, const Type* to) {
  if (!isBooleanOrNumber(from) || !isBooleanOrNumber(to)) return std::nullopt;
  if (isInteger(from)) return planFromInteger(from, to);
  if (isFloating(from)) return planFromFloating(from, to);
  if (from->kind == TypeKind::Decimal) return planFromDecimal(from, to);
  if (isInteger(to)) return CastPlan{kByRow<booleanToInteger>, false};
  return CastPlan{castThrough<TypeKind::Integer>, to->kind == TypeKind::Decimal};
}

}  // namespace firesteel

// Rounding. Spark rounds the digits that a double prints as, not its exact value: `round(1.005, 2)`
// is 1.01, though that double lies a little below 1.005.
#include "expr/kernels/arithmetic_errors.h"
#include "expr/kernels/registry.h"
#include "expr/kernels/saturate.h"
#include "expr/row_kernel.h"
#include "text/parse_number.h"

namespace firesteel {
namespace {

enum class Rounding : uint8_t { Floor, Ceiling, HalfUp, HalfEven };

/// `value` without its last `count` digits. `count` is positive.
Int128 dropDigits(Int128 value, int64_t count, Rounding rounding) {
  const bool dropsAll = count > Type::kMaxPrecision;
  const Int128 unit = dropsAll ? 0 : powerOfTen(static_cast<int>(count));
  const Int128 kept = dropsAll ? 0 : value / unit;
  const Int128 rest = value - kept * unit;
  if (rounding == Rounding::Floor) return kept - (rest < 0);
  if (rounding == Rounding::Ceiling) return kept + (rest > 0);
  if (dropsAll) return 0;
  const Int128 pastHalf = (rest < 0 ? -rest : rest) - unit / 2;
  const bool tieGoesAway = rounding == Rounding::HalfUp || (kept & 1) != 0;
  const bool goesAway = pastHalf > 0 || (pastHalf == 0 && tieGoesAway);
  return goesAway ? kept + (value < 0 ? -1 : 1) : kept;
}

/// No value of any type has a digit further than this from the point.
constexpr int32_t kFurthestDigit = 400;

Decimal roundToScale(Decimal value, int32_t digits, Rounding rounding) {
  digits = std::max(digits, -kFurthestDigit);
  if (value.scale <= digits) return value;
  return {dropDigits(value.unscaled, value.scale - digits, rounding), digits};
}

/// Spark raises for a decimal in legacy mode too.
template <Rounding How>
std::optional<Decimal> roundDecimal(const Call& call, Decimal value, int32_t digits) {
  const auto unscaled = rescaleDecimal(roundToScale(value, digits, How), call.type->scale);
  if (unscaled && fitsPrecision(*unscaled, call.type->precision)) {
    return Decimal{*unscaled, call.type->scale};
  }
  if (call.mode == ErrorMode::Null) return std::nullopt;
  fail("NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION",
       formatDecimal(value.unscaled, value.scale).string() + ", rounded to " +
           std::to_string(digits) + " digits, overflows " + call.type->sql() +
           ". Cast it to DOUBLE first.");
}

template <Rounding How>
std::optional<Decimal> wholeDecimal(const Call& call, Decimal value) {
  return roundDecimal<How>(call, value, 0);
}

template <Rounding How>
std::optional<Integer> roundInteger(const Call& call, Integer integer, int32_t digits) {
  if (digits >= 0) return integer;
  const Int128 rounded = rescaleDecimal(roundToScale({integer.value, 0}, digits, How), 0).value();
  const Range limits = rangeOfType(call.type);
  if ((rounded >= limits.min && rounded <= limits.max) || call.mode == ErrorMode::Legacy) {
    return Integer{static_cast<int64_t>(rounded)};
  }
  if (!call.raises()) return std::nullopt;
  failOverflow(
      "ARITHMETIC_OVERFLOW",
      std::to_string(integer.value) + ", rounded to " + std::to_string(digits) + " digits,",
      call.type, nullptr);
}

template <class T>
T roundPrintedDigits(double value, int32_t digits, Rounding rounding) {
  const ShortText printed = formatDouble(value);
  const DecimalText number = scanDecimal(printed.view()).value();
  const auto scale = static_cast<int>(number.scale);
  const Decimal rounded =
      roundToScale({number.unscaled(Type::kMaxPrecision, scale).value(), scale}, digits, rounding);
  ShortText text = formatDecimal(rounded.unscaled, 0);
  text.append('E');
  text.append(formatLong(-rounded.scale).view());
  if constexpr (std::is_same_v<T, float>) {
    return parseFloat(text.view()).value();
  } else {
    return parseDouble(text.view()).value();
  }
}

template <class T, Rounding How>
T roundFloating(T value, int32_t digits) noexcept {
  if (!std::isfinite(value)) return value;
  if (digits >= 0 && digits <= Type::kMaxInt64Precision) {
    // Below 2^40 the product is off by far less than this margin, so only near a tie can it
    // mislead.
    const double scaled = value * static_cast<double>(static_cast<int64_t>(powerOfTen(digits)));
    if (std::abs(scaled) < 0x1p40) {
      const auto nearest = static_cast<int64_t>(scaled + std::copysign(0.5, scaled));
      if (std::abs(scaled - static_cast<double>(nearest)) < 0.499) {
        return decimalToFloating<T>({nearest, digits});
      }
    }
  }
  return roundPrintedDigits<T>(value, digits, How);
}

template <Rounding How>
std::optional<int64_t> wholeDouble(const Call& call, double value) {
  const double whole = How == Rounding::Floor ? std::floor(value) : std::ceil(value);
  if (call.mode == ErrorMode::Legacy || std::isnan(value) || (whole >= -0x1p63 && whole < 0x1p63)) {
    return saturate<int64_t>(whole);
  }
  if (!call.raises()) return std::nullopt;
  const std::string name = How == Rounding::Floor ? "floor" : "ceil";
  failOverflow("ARITHMETIC_OVERFLOW", name + "(" + formatDouble(value).string() + ")", call.type,
               nullptr);
}

template <Rounding How>
std::optional<Kernel> bindRound(const Signature& signature) {
  if (signature.returns(TypeKind::Decimal)) return rowKernel<roundDecimal<How>>(signature);
  if (signature.args.empty() || signature.argType(0) != signature.type) return std::nullopt;
  if (signature.returns(TypeKind::Float)) return rowKernel<roundFloating<float, How>>(signature);
  if (signature.returns(TypeKind::Double)) return rowKernel<roundFloating<double, How>>(signature);
  return fallibleRowKernel<roundInteger<How>>(signature);
}

constexpr KernelEntry kKernels[] = {
    {"floor", fallibleRowKernel<wholeDouble<Rounding::Floor>>},
    {"floor", rowKernel<wholeDecimal<Rounding::Floor>>},
    {"ceil", fallibleRowKernel<wholeDouble<Rounding::Ceiling>>},
    {"ceil", rowKernel<wholeDecimal<Rounding::Ceiling>>},
    {"round", bindRound<Rounding::HalfUp>},
    {"bround", bindRound<Rounding::HalfEven>},
};

}  // namespace

KernelTable roundingKernels() {
  return kKernels;
}

}  // namespace firesteel

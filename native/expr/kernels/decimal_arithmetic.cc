// Arithmetic on decimals. Each argument keeps its own precision and scale, and the exact result is
// rounded once, to the call's type. One that is too large is an error in ANSI mode, and else null.
//
// Spark's result types have room for every result until they reach 38 digits. Where the types prove
// that, nothing is checked, and up to 18 digits the work is done in vector registers.
#include "expr/kernels/arithmetic_errors.h"
#include "expr/kernels/registry.h"
#include "expr/lanes.h"
#include "expr/row_kernel.h"

namespace firesteel {
namespace {

using Result = std::optional<Decimal>;

std::string describe(const Decimal& value) {
  return formatDecimal(value.unscaled, value.scale).string();
}

[[gnu::cold]] std::nullopt_t rejectTooLarge(const Call& call, const Decimal& a,
                                            const Operation& operation, const Decimal& b) {
  if (!call.raises()) return std::nullopt;
  failOverflow("NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION",
               describe(a) + " " + operation.symbol + " " + describe(b), call.type,
               operation.tolerant);
}

Result fit(const Call& call, std::optional<Int128> unscaled, const Decimal& a,
           const Operation& operation, const Decimal& b) {
  if (!unscaled || !fitsPrecision(*unscaled, call.type->precision)) {
    return rejectTooLarge(call, a, operation, b);
  }
  return Decimal{*unscaled, call.type->scale};
}

std::nullopt_t rejectZero(const Call& call, const Decimal& dividend, const Operation& operation) {
  return rejectZeroDivisor(call, operation, [&] { return describe(dividend); });
}

Decimal negate(Decimal value) noexcept {
  return {-value.unscaled, value.scale};
}

Decimal magnitude(Decimal value) noexcept {
  return value.unscaled < 0 ? negate(value) : value;
}

Result add(const Call& call, Decimal a, Decimal b) {
  return fit(call, addDecimals(a, b, call.type->scale), a, kAddition, b);
}

Result subtract(const Call& call, Decimal a, Decimal b) {
  return fit(call, addDecimals(a, negate(b), call.type->scale), a, kSubtraction, b);
}

Result multiply(const Call& call, Decimal a, Decimal b) {
  const auto left = static_cast<int64_t>(a.unscaled);
  const auto right = static_cast<int64_t>(b.unscaled);
  const int scale = call.type->scale;
  const bool isSmall = left == a.unscaled && right == b.unscaled && a.scale + b.scale == scale;
  return fit(call, isSmall ? Int128{left} * right : multiplyDecimals(a, b, scale), a,
             kMultiplication, b);
}

Result divide(const Call& call, Decimal a, Decimal b) {
  if (b.unscaled == 0) return rejectZero(call, a, kDivision);
  const int scaleUp = call.type->scale + b.scale - a.scale;
  return fit(call, divideDecimal(a.unscaled, b.unscaled, scaleUp), a, kDivision, b);
}

/// Spark keeps the low 64 bits of a quotient that fits a decimal, even in ANSI mode.
std::optional<int64_t> integralDivide(const Call& call, Decimal a, Decimal b) {
  if (b.unscaled == 0) return rejectZero(call, a, kIntegralDivision);
  const WholeQuotient quotient = divideDecimalsToWhole(a, b);
  if (!quotient.fits) return rejectTooLarge(call, a, kIntegralDivision, b);
  return quotient.low;
}

Result remainder(const Call& call, Decimal a, Decimal b) {
  if (b.unscaled == 0) return rejectZero(call, a, kRemainder);
  return fit(call, rescaleDecimal(remainderOfDecimals(a, b), call.type->scale), a, kRemainder, b);
}

Result pmod(const Call& call, Decimal a, Decimal b) {
  if (b.unscaled == 0) return rejectZero(call, a, kRemainder);
  const Decimal rest = remainderOfDecimals(a, b);
  const bool staysAsIs = rest.unscaled >= 0 || b.unscaled < 0;
  return fit(call, addDecimals(rest, staysAsIs ? Decimal{0, 0} : b, call.type->scale), a,
             kRemainder, b);
}

bool isAllNarrow(const Call& call) {
  return call.type->isWordInteger() && call.args[0]->type->isWordInteger() &&
         call.args[1]->type->isWordInteger();
}

template <int Sign>
ColumnPtr runExactSum(const Call& call) {
  const Int128 left = powerOfTen(call.type->scale - call.args[0]->type->scale);
  const Int128 right = Sign * powerOfTen(call.type->scale - call.args[1]->type->scale);
  if (isAllNarrow(call)) {
    return mapLanes<uint64_t>(call,
                              [l = static_cast<uint64_t>(left), r = static_cast<uint64_t>(right)](
                                  uint64_t a, uint64_t b) { return a * l + b * r; });
  }
  return mapRows<Decimal, Decimal>(call, [=](const Call& running, Decimal a, Decimal b) {
    return Decimal{a.unscaled * left + b.unscaled * right, running.type->scale};
  });
}

ColumnPtr runExactProduct(const Call& call) {
  if (isAllNarrow(call)) return mapLanes<uint64_t>(call, std::multiplies<>());
  return mapRows<Decimal, Decimal>(call, [](const Call& running, Decimal a, Decimal b) {
    return Decimal{a.unscaled * b.unscaled, running.type->scale};
  });
}

int wholeDigits(const Type* type) {
  return type->precision - type->scale;
}

template <int Sign>
std::optional<Kernel> bindExactSum(const Signature& signature) {
  if (!RowFunctionOf<add>::matches(signature)) return std::nullopt;
  for (const ExpressionPtr& arg : signature.args) {
    if (arg->type->scale > signature.type->scale) return std::nullopt;
    if (wholeDigits(arg->type) >= wholeDigits(signature.type)) return std::nullopt;
  }
  return Kernel{runExactSum<Sign>};
}

std::optional<Kernel> bindExactProduct(const Signature& signature) {
  if (!RowFunctionOf<multiply>::matches(signature)) return std::nullopt;
  const Type* a = signature.argType(0);
  const Type* b = signature.argType(1);
  const bool isExact = a->scale + b->scale == signature.type->scale &&
                       a->precision + b->precision <= signature.type->precision;
  return isExact ? std::optional(Kernel{runExactProduct}) : std::nullopt;
}

template <auto Function>
std::optional<Kernel> keepingType(const Signature& signature) {
  return signature.allArgsAre(signature.type) ? rowKernel<Function>(signature) : std::nullopt;
}

constexpr KernelEntry kKernels[] = {
    {"add", bindExactSum<1>},
    {"add", fallibleRowKernel<add>},
    {"subtract", bindExactSum<-1>},
    {"subtract", fallibleRowKernel<subtract>},
    {"multiply", bindExactProduct},
    {"multiply", fallibleRowKernel<multiply>},
    {"divide", division<fallibleRowKernel<divide>>},
    {"integral_divide", division<fallibleRowKernel<integralDivide>>},
    {"remainder", division<fallibleRowKernel<remainder>>},
    {"pmod", division<fallibleRowKernel<pmod>>},
    {"negate", keepingType<negate>},
    {"abs", keepingType<magnitude>},
};

}  // namespace

KernelTable decimalKernels() {
  return kKernels;
}

}  // namespace firesteel

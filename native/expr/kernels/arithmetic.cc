// Arithmetic on integers and floating-point numbers. An integer result that overflows is an error
// in ANSI mode, wraps around in legacy mode, and is null in a `try_` function.
#include <cmath>

#include "expr/kernels/arithmetic_errors.h"
#include "expr/kernels/registry.h"
#include "expr/lanes.h"
#include "expr/row_kernel.h"
#include "expr/value_text.h"

namespace firesteel {
namespace {

struct Interval {
  Int128 min;
  Int128 max;
};

Int128 largestMagnitude(const Range& range) {
  return std::max(-Int128{range.min}, Int128{range.max});
}

/// Through unsigned numbers, in which wrapping around is defined.
template <class T>
T wrappingSum(T a, T b) {
  return static_cast<T>(static_cast<UnsignedOf<T>>(a) + static_cast<UnsignedOf<T>>(b));
}

template <class T>
T wrappingDifference(T a, T b) {
  return static_cast<T>(static_cast<UnsignedOf<T>>(a) - static_cast<UnsignedOf<T>>(b));
}

struct Add {
  static constexpr size_t kArity = 2;
  static constexpr Operation kOperation = kAddition;
  static auto floating(auto a, auto b) { return a + b; }
  template <class T>
  static Lane<T> integer(T a, T b) {
    const T sum = wrappingSum(a, b);
    return {sum, static_cast<T>((a ^ sum) & (b ^ sum)) < 0};
  }
  static Interval bounds(Range a, Range b) {
    return {Int128{a.min} + b.min, Int128{a.max} + b.max};
  }
};

struct Subtract {
  static constexpr size_t kArity = 2;
  static constexpr Operation kOperation = kSubtraction;
  static auto floating(auto a, auto b) { return a - b; }
  template <class T>
  static Lane<T> integer(T a, T b) {
    const T difference = wrappingDifference(a, b);
    return {difference, static_cast<T>((a ^ b) & (a ^ difference)) < 0};
  }
  static Interval bounds(Range a, Range b) {
    return {Int128{a.min} - b.max, Int128{a.max} - b.min};
  }
};

struct Multiply {
  static constexpr size_t kArity = 2;
  static constexpr Operation kOperation = kMultiplication;
  static auto floating(auto a, auto b) { return a * b; }
  template <class T>
  static Lane<T> integer(T a, T b) {
    if constexpr (sizeof(T) == sizeof(int64_t)) {
      T product;
      const bool overflows = __builtin_mul_overflow(a, b, &product);
      return {product, overflows};
    } else {
      const auto exact = std::conditional_t<sizeof(T) == 4, int64_t, int32_t>{a} * b;
      return {static_cast<T>(exact), static_cast<T>(exact) != exact};
    }
  }
  static Interval bounds(Range a, Range b) {
    const auto [min, max] = std::minmax({Int128{a.min} * b.min, Int128{a.min} * b.max,
                                         Int128{a.max} * b.min, Int128{a.max} * b.max});
    return {min, max};
  }
};

struct Negate {
  static constexpr size_t kArity = 1;
  static constexpr Operation kOperation{"-", nullptr};
  static auto floating(auto a, auto /*same*/) { return -a; }
  template <class T>
  static Lane<T> integer(T a, T /*same*/) {
    return Subtract::integer(T{0}, a);
  }
  static Interval bounds(Range a, Range /*same*/) { return {-Int128{a.max}, -Int128{a.min}}; }
};

struct Abs {
  static constexpr size_t kArity = 1;
  static constexpr Operation kOperation{"abs", nullptr};
  static auto floating(auto a, auto /*same*/) { return std::abs(a); }
  template <class T>
  static Lane<T> integer(T a, T /*same*/) {
    const T magnitude = a < 0 ? wrappingDifference(T{0}, a) : a;
    return {magnitude, magnitude < 0};
  }
  static Interval bounds(Range a, Range /*same*/) { return {0, largestMagnitude(a)}; }
};

void rejectOverflow(const Call& call, size_t row, const Operation& operation) {
  if (!call.raises()) return;
  const auto arg = [&](size_t index) {
    return describeValue(*call.args[index], row, call.timeZone);
  };
  const std::string symbol = operation.symbol;
  const bool isBinary = call.args.size() == 2;
  const bool isNarrow = call.type->storage < Storage::Int32;
  failOverflow(isBinary && isNarrow ? "BINARY_ARITHMETIC_OVERFLOW" : "ARITHMETIC_OVERFLOW",
               isBinary ? arg(0) + " " + symbol + " " + arg(1) : symbol + "(" + arg(0) + ")",
               call.type, operation.tolerant);
}

template <class Operator, class T>
ColumnPtr runOperator(const Call& call) {
  if constexpr (std::is_floating_point_v<T>) {
    return mapLanes<T>(call, [](T a, T b) { return Operator::floating(a, b); });
  } else {
    const FaultHandler reject = [](const Call& failing, size_t row) {
      rejectOverflow(failing, row, Operator::kOperation);
    };
    return mapCheckedLanes<T>(
        call, [](T a, T b) { return Operator::integer(a, b); },
        call.mode == ErrorMode::Legacy ? nullptr : reject);
  }
}

template <class Operator>
std::optional<Kernel> bindOperator(const Signature& signature) {
  const Type* type = signature.type;
  if (signature.args.size() != Operator::kArity || !signature.allArgsAre(type)) return std::nullopt;
  if (type->kind == TypeKind::Float) return Kernel{runOperator<Operator, float>};
  if (type->kind == TypeKind::Double) return Kernel{runOperator<Operator, double>};
  if (!isInteger(type)) return std::nullopt;
  const Kernel::Run run =
      visitWordInteger(type, []<class T>(T) -> Kernel::Run { return runOperator<Operator, T>; });
  return signature.mode == ErrorMode::Legacy ? Kernel{run} : fallibleKernel(run, signature);
}

template <class Operator>
std::optional<Range> rangeOfOperator(const Signature& signature, std::span<const Range> args) {
  const Interval exact = Operator::bounds(args.front(), args.back());
  return rangeOfExact(signature, exact.min, exact.max);
}

ColumnPtr runDivide(const Call& call) {
  return mapCheckedLanes<double>(
      call,
      [](double a, double b) {
        return Lane<double>{a / b, b == 0};
      },
      [](const Call& failing, size_t row) {
        rejectZeroDivisor(failing, kDivision,
                          [&] { return describeValue(*failing.args[0], row, failing.timeZone); });
      });
}

std::optional<Kernel> bindDivide(const Signature& signature) {
  const bool fits = signature.args.size() == 2 && signature.returns(TypeKind::Double) &&
                    signature.allArgsAre(signature.type);
  return fits ? std::optional(fallibleKernel(runDivide, signature)) : std::nullopt;
}

std::optional<int64_t> integralDivide(const Call& call, int64_t a, int64_t b) {
  if (b == 0) return rejectZeroDivisor(call, kIntegralDivision, [a] { return std::to_string(a); });
  if (b != -1 || a != INT64_MIN) return a / b;
  if (call.mode == ErrorMode::Legacy) return a;
  if (call.mode == ErrorMode::Null) return std::nullopt;
  failOverflow("ARITHMETIC_OVERFLOW", std::to_string(a) + " div -1", call.type, nullptr);
}

/// As Java's `%`. The processor traps on the smallest integer over -1.
template <class T>
T truncatedRemainder(T a, T b) {
  if constexpr (std::is_floating_point_v<T>) {
    return std::fmod(a, b);
  } else {
    return b == -1 ? 0 : static_cast<T>(a % b);
  }
}

template <class T>
std::optional<T> remainder(const Call& call, T a, T b) {
  if (b != 0) [[likely]] {
    return truncatedRemainder(a, b);
  }
  return rejectZeroDivisor(call, kRemainder, [a] {
    return (std::is_floating_point_v<T> ? formatDouble(static_cast<double>(a))
                                        : formatLong(static_cast<int64_t>(a)))
        .string();
  });
}

/// Spark adds the divisor to a negative remainder in the operands' own type, where it may wrap.
template <class T>
std::optional<T> pmod(const Call& call, T a, T b) {
  const std::optional<T> rest = remainder(call, a, b);
  if (!rest || !(*rest < 0)) return rest;
  if constexpr (std::is_floating_point_v<T>) {
    return truncatedRemainder(*rest + b, b);
  } else {
    return truncatedRemainder(wrappingSum(*rest, b), b);
  }
}

/// Bytes and shorts are computed as ints, as in Java.
template <auto Function>
std::optional<Integer> asInts(const Call& call, Integer a, Integer b) {
  const auto result = Function(call, static_cast<int32_t>(a.value), static_cast<int32_t>(b.value));
  return result ? std::optional(Integer{*result}) : std::nullopt;
}

/// A division whose arguments and result have one type. By a literal such as 100, it cannot fail.
template <auto Bind>
std::optional<Kernel> bindDivision(const Signature& signature) {
  std::optional<Kernel> kernel = division<Bind>(signature);
  if (!kernel || !signature.allArgsAre(signature.type)) return std::nullopt;
  const Column* divisor = signature.args[1]->literal();
  if (divisor && visitNumber(divisor->type, [=]<class T>(T) { return divisor->at<T>(0) > 0; })) {
    kernel->nulls = Nulls::Propagated;
    kernel->mayRaise = false;
  }
  return kernel;
}

template <auto Function>
constexpr auto kDivisionOfRows = bindDivision<fallibleRowKernel<Function>>;

std::optional<Range> rangeOfQuotient(const Signature& signature, std::span<const Range> args) {
  const Range& dividend = args[0];
  const Range& divisor = args[1];
  if (divisor.min <= 0) {
    return rangeOfExact(signature, -largestMagnitude(dividend), largestMagnitude(dividend));
  }
  return Range{std::min(dividend.min / divisor.min, dividend.min / divisor.max),
               std::max(dividend.max / divisor.min, dividend.max / divisor.max)};
}

int64_t largestRemainder(const Range& divisor) {
  return static_cast<int64_t>(std::max<Int128>(largestMagnitude(divisor) - 1, 0));
}

std::optional<Range> rangeOfRemainder(const Signature& /*signature*/, std::span<const Range> args) {
  const int64_t limit = largestRemainder(args[1]);
  return Range{std::clamp<int64_t>(args[0].min, -limit, 0),
               std::clamp<int64_t>(args[0].max, 0, limit)};
}

std::optional<Range> rangeOfPmod(const Signature& signature, std::span<const Range> args) {
  if (args[0].min >= 0) return rangeOfRemainder(signature, args);
  const int64_t limit = largestRemainder(args[1]);
  return Range{args[1].min < 0 ? -limit : 0, limit};
}

constexpr KernelEntry kKernels[] = {
    {"add", bindOperator<Add>, rangeOfOperator<Add>},
    {"subtract", bindOperator<Subtract>, rangeOfOperator<Subtract>},
    {"multiply", bindOperator<Multiply>, rangeOfOperator<Multiply>},
    {"negate", bindOperator<Negate>, rangeOfOperator<Negate>},
    {"abs", bindOperator<Abs>, rangeOfOperator<Abs>},
    {"divide", bindDivision<bindDivide>},
    {"integral_divide", kDivisionOfRows<integralDivide>, rangeOfQuotient},
    {"remainder", kDivisionOfRows<remainder<int64_t>>, rangeOfRemainder},
    {"remainder", kDivisionOfRows<asInts<remainder<int32_t>>>, rangeOfRemainder},
    {"remainder", kDivisionOfRows<remainder<float>>},
    {"remainder", kDivisionOfRows<remainder<double>>},
    {"pmod", kDivisionOfRows<pmod<int64_t>>, rangeOfPmod},
    {"pmod", kDivisionOfRows<asInts<pmod<int32_t>>>, rangeOfPmod},
    {"pmod", kDivisionOfRows<pmod<float>>},
    {"pmod", kDivisionOfRows<pmod<double>>},
};

}  // namespace

KernelTable arithmeticKernels() {
  return kKernels;
}

}  // namespace firesteel

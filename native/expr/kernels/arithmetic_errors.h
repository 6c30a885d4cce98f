// The errors of arithmetic, which its integer, floating and decimal kernels share.
#pragma once

#include "expr/kernel.h"

namespace firesteel {

struct Operation {
  /// Between two arguments, or before one in brackets.
  const char* symbol;
  /// The function that gives null in place of an error, if there is one.
  const char* tolerant;
};

constexpr Operation kAddition{"+", "try_add"};
constexpr Operation kSubtraction{"-", "try_subtract"};
constexpr Operation kMultiplication{"*", "try_multiply"};
constexpr Operation kDivision{"/", "try_divide"};
constexpr Operation kIntegralDivision{"div", nullptr};
constexpr Operation kRemainder{"%", "try_mod"};

/// The last sentence of an error that ANSI mode raises. `tolerant` may be null.
std::string ansiAdvice(const char* tolerant);

/// `computation` is the operation with its values, such as `2147483647 + 1`.
[[noreturn]] void failOverflow(const char* condition, const std::string& computation,
                               const Type* type, const char* tolerant);

/// In ANSI mode it throws. Otherwise the result is null, which it gives for the caller to return.
std::nullopt_t rejectZeroDivisor(const Call& call, const Operation& operation,
                                 FunctionRef<std::string()> describeDividend);

}  // namespace firesteel

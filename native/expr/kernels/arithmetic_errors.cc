#include "expr/kernels/arithmetic_errors.h"

namespace firesteel {

std::string ansiAdvice(const char* tolerant) {
  const std::string setting = "spark.sql.ansi.enabled to false";
  if (!tolerant) return "To go on regardless, set " + setting + ".";
  return std::string("Use ") + tolerant + " to get NULL instead, or set " + setting + ".";
}

void failOverflow(const char* condition, const std::string& computation, const Type* type,
                  const char* tolerant) {
  fail(condition, computation + " overflows " + type->sql() + ". " + ansiAdvice(tolerant));
}

std::nullopt_t rejectZeroDivisor(const Call& call, const Operation& operation,
                                 FunctionRef<std::string()> describeDividend) {
  if (!call.raises()) return std::nullopt;
  const bool isRemainder = std::string_view(operation.symbol) == kRemainder.symbol;
  fail(isRemainder ? "REMAINDER_BY_ZERO" : "DIVIDE_BY_ZERO",
       std::string(isRemainder ? "Remainder" : "Division") + " by zero in " + describeDividend() +
           " " + operation.symbol + " 0. " + ansiAdvice(operation.tolerant));
}

}  // namespace firesteel

// What the files of the `cast` kernel share. Each plans the casts of one family, and gives nothing
// for a pair of types that is not its own.
#pragma once

#include "expr/kernel.h"

namespace firesteel {

struct CastPlan {
  Kernel::Run run;
  /// Whether some value is an error in ANSI mode, or null in another.
  bool mayReject;
};

inline bool isBooleanOrNumber(const Type* type) {
  return type->kind >= TypeKind::Boolean && type->kind <= TypeKind::Decimal;
}

/// From a boolean or a number to another.
std::optional<CastPlan> planNumericCast(const Type* from, const Type* to);
/// From or to a date or a timestamp, but not text.
std::optional<CastPlan> planDatetimeCast(const Type* from, const Type* to);
/// From or to a string or a binary value.
std::optional<CastPlan> planTextCast(const Type* from, const Type* to);

/// Casts a column as one step of `call`.
ColumnPtr castColumn(const Call& call, const ColumnPtr& column, const Type* to);

/// A cast in two steps.
template <TypeKind Between>
ColumnPtr castThrough(const Call& call) {
  return castColumn(call, castColumn(call, call.args[0], atomicType(Between)), call.type);
}

/// Gives the argument's own bytes the call's type.
ColumnPtr runRelabel(const Call& call);
ColumnPtr runDisplay(const Call& call);

enum class CastFault : uint8_t { Malformed, Overflow, DecimalOverflow, TooManyDigits };

/// In ANSI mode it throws. Otherwise the result is null, which it gives for the caller to return.
std::nullopt_t rejectCast(const Call& call, CastFault fault,
                          FunctionRef<std::string()> describeValue);

}  // namespace firesteel

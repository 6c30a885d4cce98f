// The `cast` kernel: chooses the conversion for a pair of types, and takes nested values apart.
#include "expr/kernels/cast.h"

#include "expr/assemble.h"
#include "expr/kernels/arithmetic_errors.h"
#include "expr/kernels/registry.h"

namespace firesteel {
namespace {

ColumnPtr runIdentity(const Call& call) {
  return call.args[0];
}

ColumnPtr runAllNull(const Call& call) {
  return makeConstant(makeNulls(call.type, 1), call.size);
}

/// Without the elements that lie under a null row or under none, which must not be able to raise.
ColumnPtr withoutHiddenElements(const ColumnPtr& lists) {
  const uint32_t* bounds = lists->offsets();
  if (!lists->mayHaveNulls && bounds[0] == 0 && bounds[lists->size] == lists->children[0]->size) {
    return lists;
  }
  Vector<uint32_t> offsets(1, 0);
  Vector<uint32_t> elements;
  for (size_t row = 0; row < lists->size; ++row) {
    const uint32_t end = lists->isNull(row) ? bounds[row] : bounds[row + 1];
    for (uint32_t element = bounds[row]; element < end; ++element) elements.push(element);
    offsets.push(static_cast<uint32_t>(elements.size()));
  }
  std::vector<ColumnPtr> children;
  for (const ColumnPtr& child : lists->children) children.push_back(gather(*child, elements));
  return makeNested(lists->type, lists->size, std::move(offsets).share(), std::move(children),
                    lists->validity);
}

ColumnPtr runNested(const Call& call) {
  const bool isList = call.type->storage == Storage::List;
  const ColumnPtr flat =
      isList ? withoutHiddenElements(flatten(call.args[0])) : flatten(call.args[0]);
  std::vector<ColumnPtr> children;
  for (size_t i = 0; i < flat->children.size(); ++i) {
    const ColumnPtr child = withNulls(flat->children[i], isList ? nullptr : flat->validity);
    children.push_back(flatten(castColumn(call, child, call.type->children[i])));
  }
  if (call.type->kind == TypeKind::Map &&
      countNulls(children[0]->validity.get(), children[0]->size) > 0) {
    fail("NULL_MAP_KEY", "A map's key became null when it was cast to " + children[0]->type->sql() +
                             ". Choose a type that holds every key.");
  }
  return makeNested(call.type, call.size, {flat->data, flat->offsets()}, std::move(children),
                    flat->validity);
}

std::optional<CastPlan> planCast(const Type* from, const Type* to) {
  if (from == to) return CastPlan{runIdentity, false};
  if (from->kind == TypeKind::Null) return CastPlan{runAllNull, false};
  if (from->isNested() && from->kind == to->kind) {
    if (from->children.size() != to->children.size()) return std::nullopt;
    bool mayReject = false;
    for (size_t i = 0; i < from->children.size(); ++i) {
      const std::optional<CastPlan> child = planCast(from->children[i], to->children[i]);
      if (!child) return std::nullopt;
      mayReject |= child->mayReject;
    }
    return CastPlan{runNested, mayReject};
  }
  for (const auto planFamily : {planNumericCast, planDatetimeCast, planTextCast}) {
    if (const std::optional<CastPlan> plan = planFamily(from, to)) return plan;
  }
  return std::nullopt;
}

std::optional<Kernel> bindCast(const Signature& signature) {
  if (signature.args.size() != 1) return std::nullopt;
  const std::optional<CastPlan> plan = planCast(signature.argType(0), signature.type);
  if (!plan) return std::nullopt;
  const Type* from = signature.argType(0);
  const Type* to = signature.type;
  // NaN is null as a decimal, and a date as a number, whatever the mode.
  const bool hasNoValue = from->kind == TypeKind::Null || from->kind == TypeKind::Date ||
                          (isFloating(from) && to->kind == TypeKind::Decimal);
  const bool addsNulls = hasNoValue || (plan->mayReject && !signature.raises());
  // A region's name in a timestamp, and a map's key that turns null, raise in every mode.
  const bool raisesAnyway = to->kind == TypeKind::Timestamp || to->isNested();
  return Kernel{plan->run, addsNulls ? Nulls::Added : Nulls::Propagated,
                plan->mayReject && (signature.raises() || raisesAnyway)};
}

std::optional<Range> rangeOfCast(const Signature& signature, std::span<const Range> args) {
  const Type* from = signature.argType(0);
  const bool keepsValue =
      from == signature.type ||
      (isInteger(signature.type) && (isInteger(from) || from->kind == TypeKind::Boolean));
  return keepsValue ? rangeOfExact(signature, args[0].min, args[0].max) : std::nullopt;
}

std::optional<Kernel> bindDisplay(const Signature& signature) {
  if (signature.args.size() != 1 || !signature.returns(TypeKind::String)) return std::nullopt;
  return Kernel{runDisplay, Nulls::Never};
}

constexpr KernelEntry kKernels[] = {
    {"cast", bindCast, rangeOfCast},
    {"display", bindDisplay},
};

}  // namespace

ColumnPtr castColumn(const Call& call, const ColumnPtr& column, const Type* to) {
  if (column->size == 0) return makeNulls(to, 0);
  const std::optional<CastPlan> plan = planCast(column->type, to);
  check(plan.has_value(), "a cast between the two types");
  return plan->run(call.step(to, {&column, 1}));
}

ColumnPtr runRelabel(const Call& call) {
  const ColumnPtr flat = flatten(call.args[0]);
  return makeFlat(call.type, call.size, flat->data, flat->validity, flat->heap);
}

std::nullopt_t rejectCast(const Call& call, CastFault fault,
                          FunctionRef<std::string()> describeValue) {
  struct Wording {
    const char* condition;
    const char* reason;
  };
  static constexpr std::array<Wording, 4> kByFault{{
      {"CAST_INVALID_INPUT", "it is malformed"},
      {"CAST_OVERFLOW", "it is out of range"},
      {"NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION", "it has too many digits before the point"},
      {"NUMERIC_OUT_OF_SUPPORTED_RANGE", "it has more than 38 digits"},
  }};
  if (!call.raises()) return std::nullopt;
  const Wording& wording = kByFault[static_cast<size_t>(fault)];
  fail(wording.condition, "The " + call.args[0]->type->sql() + " value " + describeValue() +
                              " cannot be cast to " + call.type->sql() + ": " + wording.reason +
                              ". " + ansiAdvice("try_cast"));
}

KernelTable castKernels() {
  return kKernels;
}

}  // namespace firesteel

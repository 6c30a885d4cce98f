#include "plan/expression_plan.h"

#include "plan/column_data.h"

namespace firesteel {

ExpressionPtr readExpression(const Spec& node, std::span<const Type* const> input) {
  const std::string& kind = node["kind"].text();
  const Type* type = node["type"].type();
  if (kind == "column") {
    const uint64_t index = node["index"].count();
    check(index < input.size() && input[index] == type, "a column of the input, with its type");
    return makeColumnReference(type, static_cast<uint32_t>(index));
  }
  if (kind == "literal") return makeLiteral(importColumn(node["value"], type));
  Expressions args;
  for (const Spec& arg : node["args"].list()) args.push_back(readExpression(arg, input));
  if (kind == "call") {
    return makeCall(type, node["kernel"].text(), std::move(args), readErrorMode(node),
                    readContext(node));
  }
  if (kind == "and") return makeAnd(std::move(args));
  if (kind == "or") return makeOr(std::move(args));
  if (kind == "coalesce") return makeCoalesce(type, std::move(args));
  if (kind == "case") return makeCase(type, std::move(args));
  if (kind == "callback") return makeCallback(type, std::move(args), readCallback(node, {type}));
  check(kind == "in" && args.size() == 1, "a known kind of expression");
  return makeIn(args[0], importColumn(node["list"], args[0]->type));
}

ExpressionPtr readCondition(const Spec& node, std::span<const Type* const> input) {
  ExpressionPtr condition = readExpression(node, input);
  check(condition->type->kind == TypeKind::Boolean, "a boolean condition");
  return condition;
}

ErrorMode readErrorMode(const Spec& node) {
  return node["mode"].oneOf<ErrorMode>(
      {{"raise", ErrorMode::Raise}, {"legacy", ErrorMode::Legacy}, {"null", ErrorMode::Null}});
}

std::string readContext(const Spec& node) {
  return node.has("context") ? node["context"].text() : "";
}

BatchFunction readCallback(const Spec& node, std::vector<const Type*> resultTypes) {
  return [call = node["callback"].handle<HostFunction>(),
          types = std::move(resultTypes)](const Batch& input) -> std::optional<Batch> {
    const Spec answer = call(exportBatch(input));
    if (answer.isAbsent()) return std::nullopt;
    return importBatch(answer, types);
  };
}

}  // namespace firesteel

// The plan's expressions.
#pragma once

#include "expr/expression.h"
#include "plan/spec.h"

namespace firesteel {

/// What a plan holds for a function of the host's. It blocks until the host has answered a batch
/// with a batch, or with nothing.
using HostFunction = std::function<Spec(Spec batch)>;

/// Checks each column reference against `input`.
ExpressionPtr readExpression(const Spec& node, std::span<const Type* const> input);
ExpressionPtr readCondition(const Spec& node, std::span<const Type* const> input);

ErrorMode readErrorMode(const Spec& node);
std::string readContext(const Spec& node);
BatchFunction readCallback(const Spec& node, std::vector<const Type*> resultTypes);

}  // namespace firesteel

#include "plan/open_plan.h"

#include "ops/aggregate/aggregate.h"
#include "ops/join/join.h"
#include "ops/join/runtime_filter.h"
#include "ops/limit.h"
#include "ops/project.h"
#include "ops/range.h"
#include "ops/repartition.h"
#include "ops/sort/sort.h"
#include "ops/union.h"
#include "plan/column_data.h"
#include "plan/csv_plan.h"
#include "plan/expression_plan.h"

namespace firesteel {
namespace {

/// Filters on a node's output, which it may hand down, apply or ignore.
using Filters = std::span<const RuntimeFilter>;

SourcePtr open(Query& query, const Spec& node, Filters filters = {});

uint32_t positionIn(const Spec& value) {
  return static_cast<uint32_t>(value.count());
}

/// The filters whose column `inputColumnOf` can trace to the node's input.
template <class Trace>
std::vector<RuntimeFilter> handDown(Filters filters, const Trace& inputColumnOf) {
  std::vector<RuntimeFilter> traced;
  for (const RuntimeFilter& filter : filters) {
    if (const std::optional<uint32_t> column = inputColumnOf(filter.column)) {
      traced.push_back({*column, filter.key});
    }
  }
  return traced;
}

SourcePtr openRange(Query& query, const Spec& node, Filters) {
  return range(query, node["start"].integer(), node["end"].integer(), node["step"].integer(),
               positionIn(node["slices"]));
}

SourcePtr openValues(Query& query, const Spec& node, Filters) {
  Shape shape = Shape::of(node["types"].types());
  std::vector<Batch> batches;
  for (const Spec& data : node["batches"].list()) batches.push_back(importBatch(data, shape.types));
  return scanBatches(query, std::move(shape), std::move(batches));
}

SourcePtr openTable(Query& query, const Spec& node, Filters filters) {
  SourcePtr scan = scanTable(query, node["table"].handle<TablePtr>(), node["columns"].positions(),
                             rangeHintsOf(filters));
  return applyRuntimeFilters(query, std::move(scan), filters);
}

SourcePtr openCallback(Query& query, const Spec& node, Filters filters) {
  const std::vector<const Type*> types = node["types"].types();
  auto read = [call = readCallback(node, types)] { return call({}); };
  return applyRuntimeFilters(query, pulledBatches(query, Shape::of(types), read), filters);
}

SourcePtr openCsv(Query& query, const Spec& node, Filters filters) {
  return applyRuntimeFilters(query, openCsvScan(query, node), filters);
}

SourcePtr openFilter(Query& query, const Spec& node, Filters filters) {
  SourcePtr input = open(query, node["input"], filters);
  ExpressionPtr condition = readCondition(node["condition"], input->shape.types);
  return filter(query, std::move(input), std::move(condition));
}

SourcePtr openProject(Query& query, const Spec& node, Filters filters) {
  const Spec::List& nodes = node["expressions"].list();
  SourcePtr input = open(query, node["input"], handDown(filters, [&](uint32_t column) {
                           const Spec& expression = nodes.at(column);
                           return expression["kind"].text() == "column"
                                      ? std::optional(positionIn(expression["index"]))
                                      : std::nullopt;
                         }));
  Expressions expressions;
  for (const Spec& one : nodes) expressions.push_back(readExpression(one, input->shape.types));
  return project(query, std::move(input), std::move(expressions));
}

SourcePtr openAggregate(Query& query, const Spec& node, Filters filters) {
  const std::vector<uint32_t> keys = node["keys"].positions();
  std::vector<AggregateCall> calls;
  for (const Spec& call : node["aggregates"].list()) {
    calls.push_back({call["function"].text(), call["args"].positions(), call["type"].type(),
                     call["distinct"].flag(), call["ignoreNulls"].flag(), readErrorMode(call),
                     readContext(call)});
  }
  const SourcePtr input =
      open(query, node["input"], handDown(filters, [&](uint32_t column) {
             return column < keys.size() ? std::optional(keys[column]) : std::nullopt;
           }));
  return aggregate(query, *input, keys, calls);
}

JoinSpec readJoin(const Spec& node) {
  using enum JoinKind;
  const auto kind = node["kind"].oneOf<JoinKind>({
      {"inner", Inner},
      {"probeOuter", ProbeOuter},
      {"buildOuter", BuildOuter},
      {"fullOuter", FullOuter},
      {"probeSemi", ProbeSemi},
      {"probeAnti", ProbeAnti},
      {"buildSemi", BuildSemi},
      {"buildAnti", BuildAnti},
  });
  JoinSpec spec{kind, {}, nullptr, node["columns"].positions()};
  for (const Spec& key : node["keys"].list()) {
    spec.keys.push_back(
        {positionIn(key["probe"]), positionIn(key["build"]), key["nullsEqual"].flag()});
  }
  return spec;
}

/// How many columns a node gives, without opening it.
size_t widthOf(const Spec& node) {
  const std::string& op = node["op"].text();
  if (op == "range") return 1;
  if (op == "csvSchema") return 2;
  if (op == "aggregate") return node["keys"].list().size() + node["aggregates"].list().size();
  if (op == "union") return widthOf(node["inputs"].list().at(0));
  for (const char* list : {"columns", "expressions", "types"}) {
    if (node.has(list)) return node[list].list().size();
  }
  return widthOf(node["input"]);
}

SourcePtr openJoin(Query& query, const Spec& node, Filters filters) {
  JoinSpec spec = readJoin(node);
  const size_t probeWidth = filters.empty() ? 0 : widthOf(node["probe"]);
  // Dropping rows of one side is safe unless that would make the other side's rows unmatched.
  const auto towards = [&](bool probeSide) {
    const bool safe = !(probeSide ? padsBuildRows(spec.kind) : padsProbeRows(spec.kind));
    return handDown(filters, [&](uint32_t output) -> std::optional<uint32_t> {
      const uint32_t column = spec.columns.at(output);
      if (!safe || (column < probeWidth) != probeSide) return std::nullopt;
      return probeSide ? column : column - probeWidth;
    });
  };
  const auto build =
      std::make_shared<const Table>(collect(query, *open(query, node["build"], towards(false))));
  std::vector<RuntimeFilter> probeFilters = towards(true);
  for (const JoinKey& key : spec.keys) {
    check(key.build < build->shape.types.size(), "a key of the build side");
    if (query.settings.fastPaths && ignoresUnmatchedProbeRows(spec.kind) && !key.nullsEqual) {
      probeFilters.push_back({key.probe, std::make_shared<BuildKey>(BuildKey{build, key.build})});
    }
  }
  SourcePtr probe = open(query, node["probe"], probeFilters);
  if (node.has("condition")) {
    std::vector<const Type*> both = probe->shape.types;
    both.insert(both.end(), build->shape.types.begin(), build->shape.types.end());
    spec.condition = readCondition(node["condition"], both);
  }
  return join(query, std::move(probe), *build, std::move(spec));
}

SourcePtr openSort(Query& query, const Spec& node, Filters filters) {
  std::vector<SortKey> keys;
  for (const Spec& key : node["keys"].list()) {
    keys.push_back({positionIn(key["column"]), key["descending"].flag(), key["nullsFirst"].flag()});
  }
  if (!node.has("limit")) return sort(query, *open(query, node["input"], filters), keys);
  return topK(query, *open(query, node["input"]), keys, node["limit"].count());
}

SourcePtr openLimit(Query& query, const Spec& node, Filters) {
  return limit(query, *open(query, node["input"]), node["offset"].count(),
               node.has("limit") ? node["limit"].count() : UINT64_MAX);
}

SourcePtr openUnion(Query& query, const Spec& node, Filters filters) {
  std::vector<SourcePtr> inputs;
  for (const Spec& input : node["inputs"].list()) inputs.push_back(open(query, input, filters));
  return unionAll(std::move(inputs));
}

SourcePtr openRepartition(Query& query, const Spec& node, Filters) {
  return repartition(query, *open(query, node["input"]), positionIn(node["partitions"]),
                     node["keys"].positions());
}

SourcePtr open(Query& query, const Spec& node, Filters filters) {
  using Open = SourcePtr (*)(Query&, const Spec&, Filters);
  const Open openNode = node["op"].oneOf<Open>({
      {"range", openRange},
      {"values", openValues},
      {"table", openTable},
      {"callback", openCallback},
      {"csv", openCsv},
      {"csvSchema", [](Query& on, const Spec& it, Filters) { return openCsvSchema(on, it); }},
      {"filter", openFilter},
      {"project", openProject},
      {"aggregate", openAggregate},
      {"join", openJoin},
      {"sort", openSort},
      {"limit", openLimit},
      {"union", openUnion},
      {"repartition", openRepartition},
  });
  return openNode(query, node, filters);
}

}  // namespace

SourcePtr openPlan(Query& query, const Spec& plan) {
  return open(query, plan);
}

}  // namespace firesteel

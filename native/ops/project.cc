#include "ops/project.h"

namespace firesteel {
namespace {

class Filter : public Transform {
 public:
  Filter(Query& query, const Shape& input, ExpressionPtr condition)
      : Transform(input), query_(query), condition_(std::move(condition)) {}

  Step start() const override {
    return [this, evaluation = Evaluation{query_}](Batch batch, Emit emit) mutable {
      const Selection rows = selectWhere(*condition_, batch, evaluation);
      if (rows.size == 0) return Flow::More;
      return emit(rows.size == batch.size ? std::move(batch) : select(batch, rows));
    };
  }

 private:
  Query& query_;
  ExpressionPtr condition_;
};

class Project : public Transform {
 public:
  Project(Query& query, const Shape& input, Expressions expressions)
      : Transform(shapeOf(input, expressions)),
        query_(query),
        expressions_(std::move(expressions)) {}

  Step start() const override {
    return [this, evaluation = Evaluation{query_}](Batch batch, Emit emit) mutable {
      std::vector<ColumnPtr> columns;
      columns.reserve(expressions_.size());
      for (const ExpressionPtr& expression : expressions_) {
        columns.push_back(expression->evaluate(batch, evaluation));
      }
      batch.columns = std::move(columns);
      return emit(std::move(batch));
    };
  }

 private:
  static Shape shapeOf(const Shape& input, const Expressions& expressions) {
    Shape shape{{}, {}, input.maxRows};
    for (const ExpressionPtr& expression : expressions) {
      shape.add(expression->type, expression->statistics(input.statistics));
    }
    return shape;
  }

  Query& query_;
  Expressions expressions_;
};

}  // namespace

SourcePtr filter(Query& query, SourcePtr input, ExpressionPtr condition) {
  auto transform = std::make_unique<Filter>(query, input->shape, std::move(condition));
  return pipe(query, std::move(input), std::move(transform));
}

SourcePtr project(Query& query, SourcePtr input, Expressions expressions) {
  auto transform = std::make_unique<Project>(query, input->shape, std::move(expressions));
  return pipe(query, std::move(input), std::move(transform));
}

}  // namespace firesteel

// CSV files as a source of typed batches. Only the wanted columns are parsed.
//
// As in Spark, that decides what is malformed: a bad value in a column that is not wanted goes
// unnoticed, and so does a row with too few or too many fields unless every column is wanted.
#pragma once

#include "io/csv/options.h"
#include "ops/pipeline.h"

namespace firesteel::csv {

struct Field {
  std::string name;
  const Type* type;
};

/// `fields` is the whole schema, and `columns` are the positions in it to give.
SourcePtr openScan(Query& query, std::vector<std::string> paths, Options options,
                   const std::vector<Field>& fields, Rows columns);

}  // namespace firesteel::csv

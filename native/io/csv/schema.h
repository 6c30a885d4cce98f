// The columns of CSV files: how many, from the first record, and their types, from every record.
// A sample would be quicker, and would turn the one decimal in row ten million into a null.
#pragma once

#include <vector>

#include "io/csv/options.h"
#include "runtime/query.h"

namespace firesteel::csv {

/// The cells of the first record of the first file that has one. A null cell is absent.
std::vector<std::optional<std::string>> readFirstRecord(Query& query,
                                                        std::vector<std::string> paths,
                                                        const Options& options);

/// The type in DDL of each of `width` columns. Runs a phase of the query.
std::vector<std::string> inferTypes(Query& query, std::vector<std::string> paths,
                                    const Options& options, size_t width);

}  // namespace firesteel::csv

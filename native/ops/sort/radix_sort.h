// A stable most-significant-digit radix sort of row numbers by their `SortWords`.
#pragma once

#include "column/select.h"
#include "ops/sort/sort_words.h"
#include "runtime/query.h"

namespace firesteel {

enum class Threads : uint8_t { OfQuery, OnlyThis };

/// The rows from `first` up to `end`, in order. A task of a phase must ask for `OnlyThis`.
Vector<SortEntry> sortRows(Query& query, const SortWords& words, size_t first, size_t end,
                           Threads threads);

Selection selectionOf(std::span<const SortEntry> entries);

}  // namespace firesteel

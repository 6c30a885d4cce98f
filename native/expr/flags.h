// A byte for each row, made from a column's truth values or from its nulls. Bytes combine in vector
// registers, and `positionsOfSet` turns them into a selection.
#pragma once

#include "column/column.h"

namespace firesteel {

using Flags = Vector<int8_t>;

struct TruthCodes {
  int8_t ifTrue = 1;
  int8_t ifFalse = 0;
  int8_t ifNull = 0;
};

/// Of a boolean column in any encoding.
Flags truthFlags(const ColumnPtr& column, TruthCodes codes = {});

/// 1 where the row is null. The column has any type and encoding.
Flags nullFlags(const Column& column);

/// These take flags that are 0 or 1.
void invert(Flags& flags);
void intersect(Flags& flags, const Flags& others);
size_t countSet(const Flags& flags);

}  // namespace firesteel

// The functions that show where Spark puts a row: its hash, and the partition that it is in.
#include "expr/kernels/registry.h"
#include "expr/murmur3.h"

namespace firesteel {
namespace {

ColumnPtr runHash(const Call& call) {
  return makeFlat(call.type, sparkHash(call.args, call.size));
}

std::optional<Kernel> bindHash(const Signature& signature) {
  if (!signature.returns(TypeKind::Integer)) return std::nullopt;
  return Kernel{runHash, Nulls::Never};
}

ColumnPtr runPartitionId(const Call& call) {
  return makeConstant(makeFlat(call.type, Vector<int32_t>(1, call.partition)), call.size);
}

std::optional<Kernel> bindPartitionId(const Signature& signature) {
  if (!signature.args.empty() || !signature.returns(TypeKind::Integer)) return std::nullopt;
  return Kernel{.run = runPartitionId, .nulls = Nulls::Never, .readsPartition = true};
}

constexpr KernelEntry kKernels[] = {
    {"hash", bindHash},
    {"partition_id", bindPartitionId},
};

}  // namespace

KernelTable partitioningKernels() {
  return kKernels;
}

}  // namespace firesteel

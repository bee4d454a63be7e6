#pragma once

#include "base/types.h"

namespace subdiv {

/// How a system is spread over processes. This base class is the case of one process.
///
/// With several, each has the unknowns of its own elements. Matrices and loads are integrals over those alone, so the
/// true entry of a shared unknown is the sum over the processes. A solution has the same value on all of them.
/// All processes must make the same calls in the same order.
class Distribution
{
public:
  virtual ~Distribution() = default;

  virtual int rank() const { return 0; }
  virtual int ranks() const { return 1; }

  /// Replace each value by the sum, or the largest, of those that all processes have in its place.
  virtual void sum(double* /*values*/, Index /*count*/) const {}
  virtual void maximise(double* /*values*/, Index /*count*/) const {}
  /// The halo exchange: adds up the parts of each shared unknown of a load, which has one field or several.
  virtual void accumulate(Vector& /*load*/) const {}

  double total(double value) const
  {
    sum(&value, 1);
    return value;
  }
  double largest(double value) const
  {
    maximise(&value, 1);
    return value;
  }
};

} // namespace subdiv
